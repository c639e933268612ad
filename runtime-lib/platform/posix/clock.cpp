// Sleep and the time zone on Linux and WASI.
#include "runtime-lib/platform/clock.h"

#include "runtime-lib/platform/output.h"

#include <cerrno>
#include <ctime>

namespace farrier::rt::platform {

void sleepMilliseconds(int64_t milliseconds) {
    flushOutput();
    timespec left{.tv_sec = milliseconds / 1000, .tv_nsec = static_cast<long>(milliseconds % 1000) * 1'000'000};
    while (nanosleep(&left, &left) != 0 && errno == EINTR) {
    }
}

TimeZone localTimeZone([[maybe_unused]] int64_t time) {
#ifndef __wasi__
    const time_t seconds = time;
    tzset();
    if (tm local{}; localtime_r(&seconds, &local) != nullptr) {
        return {static_cast<int32_t>(local.tm_gmtoff), local.tm_isdst > 0, local.tm_zone};
    }
#endif
    return {};
}

} // namespace farrier::rt::platform
