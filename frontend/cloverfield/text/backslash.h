// Backslash sequences, in words and in lists.
#pragma once

#include "frontend/cloverfield/text/dialect.h"

#include <string>
#include <string_view>

namespace farrier::cloverfield {

/// Appends what the sequence at the start of `text` stands for, and gives the number of bytes it takes up.
size_t decodeBackslash(std::string_view text, Dialect dialect, std::string& out);

/// The length of a backslash, newline and indentation at the start of `text`, or 0.
size_t lineContinuationLength(std::string_view text);

} // namespace farrier::cloverfield
