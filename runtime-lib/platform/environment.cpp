// The part of environment.h that is the same on every target.
#include "runtime-lib/platform/environment.h"

#include "runtime-lib/platform/clock.h"

namespace farrier::rt::platform {

uint64_t randomSeed() {
    constexpr uint64_t goldenRatio = 0x9E3779B97F4A7C15;
    const auto time = static_cast<uint64_t>(wallClockMicroseconds()) + static_cast<uint64_t>(monotonicNanoseconds());
    return (time ^ static_cast<uint64_t>(processId()) << 40) * goldenRatio;
}

} // namespace farrier::rt::platform
