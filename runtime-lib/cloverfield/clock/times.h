// Writing, reading and shifting times.
#pragma once

#include "runtime-lib/cloverfield/clock/locale.h"
#include "runtime-lib/cloverfield/clock/zone.h"
#include "runtime-lib/core/value.h"

namespace farrier::rt::cloverfield::commands::clock {

/// How a time is shown.
struct Setting {
    Zone zone;
    std::shared_ptr<const Locale> locale = Locale::root();
};

std::string formatTime(std::string_view format, int64_t time, const Setting& setting);

// These yield a time, and take what the text leaves out from `base`.
Ref scanTime(std::string_view text, std::string_view format, int64_t base, const Setting& setting);
Ref scanFreeTime(std::string_view text, int64_t base, const Zone& zone);

/// Months and days keep the time that a wall clock shows.
struct Interval {
    int64_t months = 0;
    int64_t days = 0;
    int64_t seconds = 0;
};

/// Adds each part in turn. Fails if the sum is out of range.
std::optional<int64_t> addToTime(int64_t time, const Interval& interval, const Setting& setting);

[[gnu::cold]] Ref failOutOfRange();

} // namespace farrier::rt::cloverfield::commands::clock
