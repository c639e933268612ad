// Turns a text template into a script that prints it.
#include "frontend/source/template_script.h"

#include "frontend/source/concat.h"

#include <algorithm>
#include <array>

namespace farrier {
namespace {

/// A pair of tags changes only as a whole.
Delimiters tagsFrom(const TemplateOptions& options, Delimiters names, Delimiters usual) {
    const auto open = options(names.open);
    const auto close = options(names.close);
    return open && close ? Delimiters{*open, *close} : usual;
}

bool areUsable(Delimiters code, Delimiters value) {
    std::array tags{code.open, code.close, value.open, value.close};
    return std::ranges::all_of(
        tags, [&](std::string_view tag) { return !tag.empty() && std::ranges::count(tags, tag) == 1; });
}

void appendLiteralText(std::string& script, std::string_view text, const TemplateSyntax& syntax) {
    if (text.empty()) {
        return;
    }
    appendAll(script, '\n', syntax.output.open, '"');
    for (const char byte : text) {
        appendAll(script, byte == '"' || byte == '\\' ? "\\" : "", byte);
    }
    appendAll(script, '"', syntax.output.close);
}

TemplateScript unclosedTag(std::string_view before, Delimiters tags) {
    return {.fault = concat("The '", tags.open, "' on line ", std::ranges::count(before, '\n') + 1,
                            " of the template has no closing '", tags.close, "'.")};
}

} // namespace

TemplateScript translateTemplate(std::string_view source, const TemplateOptions& options,
                                 const TemplateSyntax& syntax) {
    const Delimiters code = tagsFrom(options, syntax.codeOptions, {"<?", "?>"});
    const Delimiters value = tagsFrom(options, syntax.valueOptions, {"<%", "%>"});
    if (!areUsable(code, value)) {
        return {.fault = "The tags of a template must differ from each other, and none may be empty."};
    }
    std::string script(syntax.script.open);
    size_t textStart = 0;
    for (size_t position = 0; position < source.size();) {
        const std::string_view rest = source.substr(position);
        // The longer tag wins where one begins with the other.
        const bool isValue =
            rest.starts_with(value.open) && (!rest.starts_with(code.open) || value.open.size() > code.open.size());
        if (!isValue && !rest.starts_with(code.open)) {
            ++position;
            continue;
        }
        const std::string_view text = source.substr(textStart, position - textStart);
        if (textStart != 0 || text.find_first_not_of(" \t\n\v\f\r") != std::string_view::npos) {
            appendLiteralText(script, text, syntax);
        }
        const Delimiters tags = isValue ? value : code;
        const size_t end = rest.find(tags.close, tags.open.size());
        const std::string_view content = rest.substr(0, end).substr(tags.open.size());
        if (!isValue) {
            script += content;
        } else if (end != std::string_view::npos) {
            appendAll(script, '\n', syntax.output.open, syntax.value.open, content, syntax.value.close,
                      syntax.output.close);
        } else {
            return unclosedTag(source.substr(0, position), tags);
        }
        position = textStart = end != std::string_view::npos ? position + end + tags.close.size() : source.size();
    }
    appendLiteralText(script, source.substr(textStart), syntax);
    script += syntax.script.close;
    return {std::move(script)};
}

} // namespace farrier
