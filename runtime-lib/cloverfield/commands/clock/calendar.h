// Dates in the Gregorian calendar, and time zones. A time is in seconds since 1970 began.
#pragma once

#include "runtime-lib/platform/clock.h"

#include <optional>
#include <string_view>

namespace farrier::rt::cloverfield::commands::clock {

inline constexpr int64_t secondsInADay = 86400;
/// About 30,000 years, which is as far as std::chrono's calendar goes.
inline constexpr int64_t farthestTime = 900'000'000'000;
inline constexpr int64_t julianDayOf1970 = 2440588;

inline constexpr std::string_view monthNames[] = {"January",   "February", "March",    "April",
                                                  "May",       "June",     "July",     "August",
                                                  "September", "October",  "November", "December"};
inline constexpr std::string_view weekdayNames[] = {"Sunday",   "Monday", "Tuesday", "Wednesday",
                                                    "Thursday", "Friday", "Saturday"};

/// A time as a wall clock shows it.
struct CivilTime {
    int64_t year = 1970;
    /// This and the day count from 1. Values beyond their range carry over.
    int64_t month = 1;
    int64_t day = 1;
    int64_t secondOfDay = 0;

    static CivilTime of(int64_t wallTime);
    int64_t dayNumber() const;
    int64_t wallTime() const { return dayNumber() * secondsInADay + secondOfDay; }
    /// Sunday is 0.
    int64_t weekday() const;
    int64_t dayOfYear() const { return dayNumber() - CivilTime{year}.dayNumber() + 1; }
    /// A day that the new month lacks becomes its last.
    void addMonths(int64_t count);
};

class Zone {
public:
    /// The local one.
    Zone() = default;
    static Zone fixed(int32_t offsetSeconds, std::string abbreviation);
    /// `+hhmm` and the like, a common abbreviation, or a name in the system's database.
    static std::optional<Zone> named(std::string_view name);

    platform::TimeZone at(int64_t time) const;
    CivilTime civilTimeAt(int64_t time) const { return CivilTime::of(time + at(time).offsetSeconds); }
    /// A wall time that occurs twice is taken as the earlier.
    int64_t timeOf(const CivilTime& civil) const;

private:
    std::optional<platform::TimeZone> fixed_;
    std::string databaseName_;
};

/// What a specifier such as `%T` is short for, or nothing.
std::string_view expansionOf(char specifier);
std::string formatTime(std::string_view format, int64_t time, const Zone& zone);

// These take what the text leaves out from `base`, and give nothing if it does not fit.
std::optional<int64_t> scanTime(std::string_view text, std::string_view format, int64_t base, Zone zone);
std::optional<int64_t> scanFreeTime(std::string_view text, int64_t base, const Zone& zone);

/// Gives nothing if no unit is or uniquely starts with `unit`.
std::optional<int64_t> addToTime(int64_t time, int64_t count, std::string_view unit, const Zone& zone);

} // namespace farrier::rt::cloverfield::commands::clock
