// `std::from_chars` for doubles, which libc++ 19 lacks. The WASI pack includes this before every source.
#pragma once

#include <charconv>

namespace std {

// NOLINTNEXTLINE(readability-identifier-naming)
from_chars_result from_chars(const char* first, const char* last, double& value,
                             chars_format format = chars_format::general);

} // namespace std
