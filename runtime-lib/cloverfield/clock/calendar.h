// Days and dates. A time is in seconds since 1970 began, and a day is counted from the same moment.
#pragma once

#include <cstdint>
#include <string_view>

namespace farrier::rt::cloverfield::commands::clock {

inline constexpr int64_t secondsInAnHour = 3600;
inline constexpr int64_t secondsInADay = 86400;
/// About two thousand million years, so that no sum or product of times overflows.
inline constexpr int64_t farthestTime = 60'000'000'000'000'000;
inline constexpr int64_t julianDayOf1970 = 2440588;

inline constexpr std::string_view monthNames[] = {"January",   "February", "March",    "April",
                                                  "May",       "June",     "July",     "August",
                                                  "September", "October",  "November", "December"};
inline constexpr std::string_view weekdayNames[] = {"Sunday",   "Monday", "Tuesday", "Wednesday",
                                                    "Thursday", "Friday", "Saturday"};

constexpr int64_t divideDown(int64_t dividend, int64_t divisor) {
    return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

constexpr int64_t modulo(int64_t dividend, int64_t divisor) {
    return dividend - divisor * divideDown(dividend, divisor);
}

/// Sunday is 0.
constexpr int64_t weekdayOf(int64_t day) {
    return modulo(day + 4, 7);
}

/// Monday is 1, and Sunday 7.
constexpr int64_t isoWeekdayOf(int64_t day) {
    return modulo(day + 3, 7) + 1;
}

constexpr int64_t weekdayOnOrAfter(int64_t weekday, int64_t day) {
    return day + modulo(weekday - weekdayOf(day), 7);
}

struct Date {
    /// The year before 1 is 0.
    int64_t year = 1970;
    /// This and the day count from 1. Values beyond their range carry over.
    int64_t month = 1;
    int64_t day = 1;
};

struct IsoWeek {
    int64_t year;
    /// From 1.
    int64_t week;
};

/// Julian up to some day, and Gregorian from then on.
class Calendar {
public:
    /// As Rome changed over, in 1582.
    static constexpr Calendar roman() { return changingOn(2299161); }
    /// As Britain did, in 1752.
    static constexpr Calendar british() { return changingOn(2361222); }
    static constexpr Calendar changingOn(int64_t julianDay) { return Calendar(julianDay - julianDayOf1970); }

    Date dateOf(int64_t day) const;
    int64_t dayOf(const Date& date) const;
    /// From 1. The days that a change of calendar left out are counted too.
    int64_t dayOfYear(int64_t day) const;
    IsoWeek isoWeekOf(int64_t day) const;
    int64_t mondayOf(const IsoWeek& week) const;
    /// A day of the month that the new month lacks becomes its last.
    int64_t addMonths(int64_t day, int64_t count) const;

private:
    constexpr explicit Calendar(int64_t firstGregorianDay) : firstGregorianDay_(firstGregorianDay) {}

    int64_t firstGregorianDay_;
};

/// A star date counts years from this one, and thousandths of a year.
inline constexpr int64_t firstStarYear = 1946;
int64_t daysInGregorianYear(int64_t year);

} // namespace farrier::rt::cloverfield::commands::clock
