// The text of `--emit=ast` on one line, for tests to compare.
#pragma once

#include <string>
#include <string_view>

namespace farrier {

/// Drops the places, and puts the children of a node in parentheses after it: `binary +(integer 1, integer 2)`.
inline std::string folded(std::string_view tree) {
    std::string result;
    size_t depth = 0;
    for (size_t end = 0; (end = tree.find('\n')) != std::string_view::npos; tree.remove_prefix(end + 1)) {
        const size_t indent = tree.find_first_not_of(' ');
        const std::string_view line = tree.substr(indent, end - indent);
        if (!result.empty()) {
            result += indent / 2 > depth ? "(" : std::string(depth - (indent / 2), ')') + ", ";
        }
        const bool hasPlace = line.ends_with('>') && line.find(':') != std::string_view::npos;
        result += hasPlace ? line.substr(0, line.rfind(" <")) : line;
        depth = indent / 2;
    }
    return result.append(depth, ')');
}

} // namespace farrier
