// What stands for the file in the errors of text that is run as code. Compiled text is found by this name too.
#pragma once

#include "frontend/source/concat.h"

namespace farrier::whcl {

inline constexpr std::string_view defaultScriptName = "Script constructor";
inline constexpr std::string_view templateScriptName = "tmpl script";

/// For the `eval ->` at this place, whose column counts from 1.
inline std::string nameOfEvaluation(std::string_view file, uint32_t line, uint32_t column) {
    constexpr std::string_view opening = "[eval@";
    // Text within text keeps its name, which would otherwise grow with each level of a recursion.
    return file.starts_with(opening) ? std::string(file) : concat(opening, file, ':', line, ':', column - 1, ']');
}

} // namespace farrier::whcl
