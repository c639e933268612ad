// Turning a text template into a script that prints it.
#pragma once

#include "runtime-lib/library/bytes.h"

namespace farrier::rt::library {

struct Delimiters {
    std::string_view open;
    std::string_view close;
};

/// How one language spells the options and the script.
struct TemplateSyntax {
    /// The names of the options that change the tags.
    Delimiters codeOptions;
    Delimiters valueOptions;
    /// Starts each statement that prints.
    std::string_view output;
    /// Stands round the expression of a value tag, which follows `output`.
    Delimiters value;
    /// Ends each statement that prints.
    std::string_view terminator;
};

/// The string that `options` has under this name, or an empty one.
std::string_view templateOption(Value options, std::string_view name);

/// `text` is a string or buffer. `options` is an object, or anything else for none.
Ref appendTemplateScript(Bytes& script, Value text, Value options, const TemplateSyntax& syntax);

} // namespace farrier::rt::library
