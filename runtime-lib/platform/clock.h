// Clocks, sleep and the local time zone.
#pragma once

#include <cstdint>
#include <string>

namespace farrier::rt::platform {

/// Since 1970 began in UTC.
int64_t wallClockMicroseconds();

/// Since some fixed moment. It never goes back.
int64_t monotonicNanoseconds();

/// Flushes standard output first.
void sleepMilliseconds(int64_t milliseconds);

struct TimeZone {
    /// Local time less UTC.
    int32_t offsetSeconds = 0;
    bool isDaylightSaving = false;
    std::string abbreviation = "UTC";
};

/// The local zone at a time given in seconds since 1970. WASI knows only UTC.
TimeZone localTimeZone(int64_t time);

} // namespace farrier::rt::platform
