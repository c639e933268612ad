// The tokens of a time that is written freely, such as `next friday 7 p.m.`.
#pragma once

#include "runtime-lib/cloverfield/clock/times.h"

namespace farrier::rt::cloverfield::commands::clock {

/// Each is a letter, so that a phrase can be written as a string. Punctuation stands for itself.
namespace kinds {
inline constexpr char number = 'n';
/// Six digits or more.
inline constexpr char compactNumber = 'c';
inline constexpr char month = 'M';
inline constexpr char weekday = 'W';
/// `am` is 0, and `pm` 12.
inline constexpr char halfOfDay = 'h';
inline constexpr char unit = 'u';
inline constexpr char zone = 'z';
inline constexpr char dst = 'D';
inline constexpr char next = 'N';
inline constexpr char ago = 'A';
inline constexpr char epoch = 'E';
inline constexpr char starDate = 'S';
inline constexpr char unknown = '?';
} // namespace kinds

struct FreeToken {
    char kind;
    int64_t value = 0;
    /// For a unit.
    Interval interval{};
    /// For a number.
    size_t digitCount = 0;
    /// Where it ends in the text.
    size_t end = 0;
};

std::vector<FreeToken> freeTokensOf(std::string_view text);

} // namespace farrier::rt::cloverfield::commands::clock
