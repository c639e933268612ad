// What the fuzzer can be pointed at. No target runs its input as a script.
#pragma once

#include <span>
#include <string_view>

namespace farrier::fuzz {

struct Target {
    std::string_view name;
    void (*consume)(std::string_view input);
};

std::span<const Target> decoderTargets();
std::span<const Target> frontEndTargets();
std::span<const Target> libraryTargets();

} // namespace farrier::fuzz
