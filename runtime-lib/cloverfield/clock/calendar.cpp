// Days and dates. std::chrono's calendar is only Gregorian, and ends after 32,767 years.
#include "runtime-lib/cloverfield/clock/calendar.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

enum class LeapYears : uint8_t { Julian, Gregorian };

/// Years are counted from March here, which puts the leap day last.
int64_t dayUnder(LeapYears rule, const Date& date) {
    const int64_t year = date.year + divideDown(date.month - 3, 12);
    const int64_t monthsSinceMarch = modulo(date.month - 3, 12);
    const int64_t julianDay = 365 * year + divideDown(year, 4) + (153 * monthsSinceMarch + 2) / 5 + date.day;
    const int64_t leftOut = rule == LeapYears::Gregorian ? divideDown(year, 100) - divideDown(year, 400) - 2 : 0;
    constexpr int64_t daysBefore1970 = 719471;
    return julianDay - leftOut - daysBefore1970;
}

Date dateUnder(LeapYears rule, int64_t day) {
    // The guess is off by a year at most.
    const int64_t daysIn400Years = rule == LeapYears::Gregorian ? 146097 : 146100;
    int64_t year = 1971 + divideDown(400 * day, daysIn400Years);
    while (dayUnder(rule, {year, 3}) > day) {
        --year;
    }
    const int64_t month = 3 + (5 * (day - dayUnder(rule, {year, 3})) + 2) / 153;
    const int64_t dayOfMonth = day - dayUnder(rule, {year, month}) + 1;
    return month <= 12 ? Date{year, month, dayOfMonth} : Date{year + 1, month - 12, dayOfMonth};
}

LeapYears leapYearsOn(int64_t day, int64_t firstGregorianDay) {
    return day < firstGregorianDay ? LeapYears::Julian : LeapYears::Gregorian;
}

} // namespace

Date Calendar::dateOf(int64_t day) const {
    return dateUnder(leapYearsOn(day, firstGregorianDay_), day);
}

int64_t Calendar::dayOf(const Date& date) const {
    return dayUnder(leapYearsOn(dayUnder(LeapYears::Gregorian, date), firstGregorianDay_), date);
}

int64_t Calendar::dayOfYear(int64_t day) const {
    return day - dayUnder(leapYearsOn(day, firstGregorianDay_), {dateOf(day).year}) + 1;
}

/// A week belongs to the year of its Thursday.
IsoWeek Calendar::isoWeekOf(int64_t day) const {
    const int64_t year = dateOf(day + 4 - isoWeekdayOf(day)).year;
    return {year, (day - mondayOf({year, 1})) / 7 + 1};
}

/// The fourth of January lies in the first week.
int64_t Calendar::mondayOf(const IsoWeek& week) const {
    const int64_t fourth = dayOf({week.year, 1, 4});
    return fourth + 1 - isoWeekdayOf(fourth) + 7 * (week.week - 1);
}

int64_t Calendar::addMonths(int64_t day, int64_t count) const {
    const LeapYears rule = leapYearsOn(day, firstGregorianDay_);
    Date date = dateUnder(rule, day);
    date.month += count;
    date.day =
        std::min(date.day, dayUnder(rule, {date.year, date.month + 1}) - dayUnder(rule, {date.year, date.month}));
    return dayOf(date);
}

int64_t daysInGregorianYear(int64_t year) {
    return dayUnder(LeapYears::Gregorian, {year + 1}) - dayUnder(LeapYears::Gregorian, {year});
}

} // namespace farrier::rt::cloverfield::commands::clock
