// `tcl_precision`, which all the interpreters of a process share.
#pragma once

#include <cstdint>

namespace farrier::cloverfield {

struct Precision {
    static constexpr uint8_t mostDigits = 17;

    /// How many significant digits a real is printed with, or 0 for as few as read back.
    uint8_t digits = 0;
    /// The program may set it. Text such as `3.14159` is then kept as text, since as a real it would be rounded.
    bool mayChange = false;
    /// A quicker `%.*e`, which gives the end. Only a program that sets `digits` has it, since it needs large tables.
    char* (*writeRounded)(char* first, char* limit, double value, int decimals) = nullptr;
};

inline constinit Precision precision;

} // namespace farrier::cloverfield
