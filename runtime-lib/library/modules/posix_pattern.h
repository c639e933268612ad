// POSIX's regular expressions, with GNU's escapes, on the engine that Tcl's run on.
#pragma once

#include "runtime-lib/cloverfield/regex/regex.h"

#include <optional>
#include <string_view>

namespace farrier::rt::library {

namespace engine = cloverfield::commands::regex;

struct PosixOptions {
    /// Otherwise the syntax is the extended one.
    bool isBasic = false;
    bool ignoresCase = false;
    /// `^` and `$` match beside a newline, which `.` and `[^...]` do not match.
    bool knowsLines = false;
    /// Whether `$` matches at the end of the text.
    bool textEndsLine = true;
};

/// Nothing, with an error raised, if the pattern is malformed or too large.
std::optional<engine::Regex> compilePosixPattern(std::string_view pattern, PosixOptions options);

} // namespace farrier::rt::library
