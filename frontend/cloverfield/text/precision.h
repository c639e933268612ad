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
};

inline constinit Precision precision;

} // namespace farrier::cloverfield
