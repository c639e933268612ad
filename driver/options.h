// The table of options, which both the parser and `--help` read.
#pragma once

#include "driver/request.h"

#include <span>

namespace farrier::driver {

/// The commands that take an option. Each of these includes the one before.
enum class TakenBy : uint8_t { Build, BuildAndRun, All };

struct Option {
    /// With its dashes.
    std::string_view name;
    /// Empty for a switch.
    std::string_view valueName;
    TakenBy takenBy;
    std::string_view help;
    /// Throws a `Failure` if the value is wrong.
    void (*apply)(Request& request, const std::string& value);
    /// It may also be given without its value, which is then empty.
    bool isValueOptional = false;
};

std::span<const Option> options();

} // namespace farrier::driver
