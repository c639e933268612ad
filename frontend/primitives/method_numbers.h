// Numbers for the names of built-in methods, by which the runtime notes which of them a script has replaced.
#pragma once

#include <cstdint>
#include <string_view>

namespace farrier {

inline constexpr uint32_t methodNumberCount = 1021;

/// Two names may share one. Replacing either then makes calls of both take the long way.
constexpr uint32_t numberOfMethod(std::string_view name) {
    uint32_t number = 0;
    for (const char byte : name) {
        number = (number * 131 + static_cast<unsigned char>(byte)) % methodNumberCount;
    }
    return number;
}

} // namespace farrier
