// Lays out the lines of a syntax tree.
#include "frontend/source/tree_text.h"

#include <utility>

namespace farrier {

void TreeText::addLine(std::string_view heading) {
    text_.append(2 * depth_, ' ');
    if (const std::string_view role = std::exchange(role_, {}); !role.empty()) {
        appendAll(text_, role, ": ");
    }
    text_ += heading;
    if (const Location place = std::exchange(place_, {}); place.file != nullptr) {
        const auto [line, column] = place.position();
        appendAll(text_, " <", line, ':', column, '>');
    }
    text_ += '\n';
}

std::string inDoubleQuotes(std::string_view text) {
    std::string result = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') {
            appendAll(result, '\\', c);
        } else if (c == '\n') {
            result += "\\n";
        } else if (static_cast<unsigned char>(c) < ' ') {
            appendAll(result, "\\u", hexadecimal(static_cast<unsigned char>(c), 4));
        } else {
            result += c;
        }
    }
    return result + '"';
}

} // namespace farrier
