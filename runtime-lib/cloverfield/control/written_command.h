// The text of a command, as its script has it.
#pragma once

#include "frontend/cloverfield/text/outline.h"
#include "runtime-lib/cloverfield/values/value.h"

#include <algorithm>
#include <string>

namespace farrier::rt::cloverfield {

/// May stop once it has `enough` bytes. The text is put together in `storage` if lines have to be joined.
inline std::string_view commandText(const syntax::Outline& outline, const syntax::Span& command, std::string& storage,
                                    size_t enough = std::string::npos) {
    std::string_view rest = outline.textOf(command);
    if (!command.joinsLines || rest.substr(0, enough).find('\\') == std::string_view::npos) {
        return rest;
    }
    while (!rest.empty() && storage.size() < enough) {
        if (rest.starts_with("\\\n")) {
            storage += ' ';
            rest.remove_prefix(std::min(rest.find_first_not_of(" \t", 2), rest.size()));
        } else {
            const std::string_view character = rest.substr(0, rest[0] == '\\' ? 2 : 1);
            storage += character;
            rest.remove_prefix(character.size());
        }
    }
    return storage;
}

} // namespace farrier::rt::cloverfield
