// Turning a text template into a script that prints it.
#include "runtime-lib/library/templates.h"

#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/strings.h"
#include "runtime-lib/library/text.h"

#include <algorithm>
#include <array>
#include <string>

namespace farrier::rt::library {
namespace {

std::optional<std::string_view> findOption(Value options, std::string_view name) {
    const Slot* slot = options.isObject() ? options.as<Object>().find(intern(name)) : nullptr;
    return slot != nullptr ? bytesOf(slot->value()) : std::nullopt;
}

/// A pair of tags changes only as a whole.
Delimiters tagsFrom(Value options, Delimiters names, Delimiters usual) {
    const auto open = findOption(options, names.open);
    const auto close = findOption(options, names.close);
    return open && close ? Delimiters{*open, *close} : usual;
}

bool areUsable(Delimiters code, Delimiters value) {
    std::array tags{code.open, code.close, value.open, value.close};
    return std::ranges::all_of(
        tags, [&](std::string_view tag) { return !tag.empty() && std::ranges::count(tags, tag) == 1; });
}

void appendLiteralText(Bytes& script, std::string_view text, const TemplateSyntax& syntax) {
    if (text.empty()) {
        return;
    }
    script.append('\n');
    script.append(syntax.output);
    script.append('"');
    for (const char byte : text) {
        if (byte == '"' || byte == '\\') {
            script.append('\\');
        }
        script.append(byte);
    }
    script.append('"');
    script.append(syntax.terminator);
}

void appendValueTag(Bytes& script, std::string_view expression, const TemplateSyntax& syntax) {
    for (const std::string_view part : {std::string_view("\n"), syntax.output, syntax.value.open, expression,
                                        syntax.value.close, syntax.terminator}) {
        script.append(part);
    }
}

Ref raiseUnclosedTag(std::string_view before, Delimiters tags) {
    const std::string line = std::to_string(std::ranges::count(before, '\n') + 1);
    return raise(ErrorCode::Range,
                 {"The '", tags.open, "' on line ", line, " of the template has no closing '", tags.close, "'."});
}

Ref appendSegments(Bytes& script, std::string_view source, Delimiters code, Delimiters value,
                   const TemplateSyntax& syntax) {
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
        if (textStart != 0 || !trimmed(text, Ends::Left).empty()) {
            appendLiteralText(script, text, syntax);
        }
        const Delimiters tags = isValue ? value : code;
        const size_t end = rest.find(tags.close, tags.open.size());
        const std::string_view content = rest.substr(0, end).substr(tags.open.size());
        if (!isValue) {
            script.append(content);
        } else if (end != std::string_view::npos) {
            appendValueTag(script, content, syntax);
        } else {
            return raiseUnclosedTag(source.substr(0, position), tags);
        }
        position = textStart = end != std::string_view::npos ? position + end + tags.close.size() : source.size();
    }
    appendLiteralText(script, source.substr(textStart), syntax);
    return {};
}

} // namespace

std::string_view templateOption(Value options, std::string_view name) {
    return findOption(options, name).value_or("");
}

Ref appendTemplateScript(Bytes& script, Value text, Value options, const TemplateSyntax& syntax) {
    const auto source = bytesOf(text);
    if (!source) {
        return raiseMisuse("a template in a string or buffer");
    }
    const Delimiters code = tagsFrom(options, syntax.codeOptions, {"<?", "?>"});
    const Delimiters value = tagsFrom(options, syntax.valueOptions, {"<%", "%>"});
    if (!areUsable(code, value)) {
        return raise(ErrorCode::Range, "The tags of a template must differ from each other, and none may be empty.");
    }
    return appendSegments(script, *source, code, value, syntax);
}

} // namespace farrier::rt::library
