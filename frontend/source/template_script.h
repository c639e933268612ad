// Turns a text template into a script that prints it: at build time where the template is known, or else at run time.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace farrier {

struct Delimiters {
    std::string_view open;
    std::string_view close;
};

/// How one language spells the options and the script.
struct TemplateSyntax {
    /// The names of the options that change the tags.
    Delimiters codeOptions;
    Delimiters valueOptions;
    /// Stands round the whole script.
    Delimiters script;
    /// Stands round the operand of each statement that prints.
    Delimiters output;
    /// Stands round the expression of a value tag, to make an operand of it.
    Delimiters value;
};

/// Gives the text of the option with a name, if it is set.
using TemplateOptions = std::function<std::optional<std::string_view>(std::string_view name)>;

struct TemplateScript {
    std::string text;
    /// Why there is no text, or else empty.
    std::string fault;
};

TemplateScript translateTemplate(std::string_view source, const TemplateOptions& options, const TemplateSyntax& syntax);

} // namespace farrier
