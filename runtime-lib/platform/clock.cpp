// The clocks, which the C++ library reads alike on every target.
#include "runtime-lib/platform/clock.h"

#include <chrono>

namespace farrier::rt::platform {

int64_t wallClockMicroseconds() {
    using namespace std::chrono;
    return duration_cast<microseconds>(system_clock::now().time_since_epoch()).count();
}

int64_t monotonicNanoseconds() {
    using namespace std::chrono;
    return duration_cast<nanoseconds>(steady_clock::now().time_since_epoch()).count();
}

} // namespace farrier::rt::platform
