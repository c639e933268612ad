// The patterns of `string match`. `matchesGlob` is declared with the other helpers of commands, in builtin.h.
#pragma once

#include <algorithm>
#include <string_view>

namespace farrier::rt::cloverfield::commands {

constexpr bool isSpecialInGlob(char byte) {
    return byte == '*' || byte == '?' || byte == '[' || byte == '\\';
}

/// Whether a glob pattern matches only itself.
constexpr bool isLiteralGlob(std::string_view pattern) {
    return std::ranges::none_of(pattern, isSpecialInGlob);
}

} // namespace farrier::rt::cloverfield::commands
