// Dates in the Gregorian calendar, and time zones.
#include "runtime-lib/cloverfield/commands/clock/calendar.h"

#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/command.h"
#include "runtime-lib/cloverfield/commands/characters.h"
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/file_system.h"

#include <algorithm>
#include <chrono>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

namespace chrono = std::chrono;

constexpr int32_t hour = 3600;

constexpr std::pair<std::string_view, int32_t> hoursOfAbbreviations[] = {
    {"GMT", 0}, {"UTC", 0},  {"UT", 0},   {"Z", 0},    {"BST", 1},  {"CET", 1},  {"CEST", 2}, {"EET", 2},  {"EEST", 3},
    {"JST", 9}, {"EST", -5}, {"EDT", -4}, {"CST", -6}, {"CDT", -5}, {"MST", -7}, {"MDT", -6}, {"PST", -8}, {"PDT", -7}};

int64_t divideDown(int64_t dividend, int64_t divisor) {
    return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

/// `+hh`, `+hhmm` or `+hhmmss`, with or without colons.
std::optional<int32_t> parseOffset(std::string_view text) {
    const bool isNegative = takePrefix(text, '-');
    if ((!isNegative && !takePrefix(text, '+')) || text.empty()) {
        return std::nullopt;
    }
    int32_t seconds = 0;
    for (int32_t unit = hour; unit > 0 && !text.empty(); unit /= 60) {
        std::string_view digits = text.substr(0, 2);
        text.remove_prefix(digits.size());
        seconds += takeCount(digits) * unit;
        if (!digits.empty()) {
            return std::nullopt;
        }
        takePrefix(text, ':');
    }
    return text.empty() ? std::optional(isNegative ? -seconds : seconds) : std::nullopt;
}

} // namespace

CivilTime CivilTime::of(int64_t wallTime) {
    const int64_t days = divideDown(wallTime, secondsInADay);
    const chrono::year_month_day date{chrono::sys_days(chrono::days(days))};
    return {int{date.year()}, unsigned{date.month()}, unsigned{date.day()}, wallTime - days * secondsInADay};
}

int64_t CivilTime::dayNumber() const {
    const int64_t years = divideDown(month - 1, 12);
    const chrono::year wholeYear(static_cast<int>(std::clamp<int64_t>(year + years, -32000, 32000)));
    const chrono::sys_days first = wholeYear / static_cast<int>(month - 12 * years) / 1;
    return first.time_since_epoch().count() + day - 1;
}

int64_t CivilTime::weekday() const {
    return chrono::weekday(chrono::sys_days(chrono::days(dayNumber()))).c_encoding();
}

void CivilTime::addMonths(int64_t count) {
    month += count;
    day = std::min(day, CivilTime{year, month + 1}.dayNumber() - CivilTime{year, month}.dayNumber());
}

Zone Zone::fixed(int32_t offsetSeconds, std::string abbreviation) {
    Zone zone;
    zone.fixed_ = {.offsetSeconds = offsetSeconds, .abbreviation = std::move(abbreviation)};
    return zone;
}

std::optional<Zone> Zone::named(std::string_view name) {
    takePrefix(name, ':');
    if (name.empty() || name == "localtime") {
        return Zone();
    }
    if (const std::optional<int32_t> offset = parseOffset(name)) {
        return fixed(*offset, std::string(name));
    }
    for (const auto& [abbreviation, hours] : hoursOfAbbreviations) {
        if (equalsIgnoringCase(name, abbreviation)) {
            return fixed(hours * hour, std::string(abbreviation));
        }
    }
    const auto entry = platform::fileInfo(concat("/usr/share/zoneinfo/", name));
    Zone zone;
    zone.databaseName_ = concat(":", name);
    return entry && entry.value.kind == platform::FileKind::Regular ? std::optional(zone) : std::nullopt;
}

platform::TimeZone Zone::at(int64_t time) const {
    if (databaseName_.empty()) {
        return fixed_ ? *fixed_ : platform::localTimeZone(time);
    }
    // The C library looks up no zone but the one that TZ names.
    const std::optional<std::string> local = platform::getEnvironment("TZ");
    platform::setEnvironment("TZ", databaseName_);
    platform::TimeZone found = platform::localTimeZone(time);
    local ? platform::setEnvironment("TZ", *local) : platform::unsetEnvironment("TZ");
    return found;
}

int64_t Zone::timeOf(const CivilTime& civil) const {
    const int64_t wallTime = civil.wallTime();
    const int64_t before = at(wallTime - secondsInADay).offsetSeconds;
    const int64_t then = at(wallTime - before).offsetSeconds;
    return wallTime - (at(wallTime - then).offsetSeconds == then ? then : before);
}

std::optional<int64_t> addToTime(int64_t time, int64_t count, std::string_view unit, const Zone& zone) {
    struct Unit {
        std::string_view name;
        int64_t months;
        int64_t days;
        int64_t seconds;
    };
    static constexpr Unit units[] = {{"years", 12, 0, 0}, {"months", 1, 0, 0},   {"weeks", 0, 7, 0},
                                     {"days", 0, 1, 0},   {"hours", 0, 0, hour}, {"minutes", 0, 0, 60},
                                     {"seconds", 0, 0, 1}};
    const auto isMeant = [unit](const Unit& candidate) { return candidate.name.starts_with(unit); };
    if (std::ranges::count_if(units, isMeant) != 1) {
        return std::nullopt;
    }
    const Unit& meant = *std::ranges::find_if(units, isMeant);
    count = std::clamp(count, -2 * farthestTime, 2 * farthestTime);
    if (meant.seconds != 0) {
        return time + count * meant.seconds;
    }
    CivilTime civil = zone.civilTimeAt(time);
    civil.addMonths(count * meant.months);
    civil.day += count * meant.days;
    return zone.timeOf(civil);
}

} // namespace farrier::rt::cloverfield::commands::clock
