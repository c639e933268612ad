// `clock scan` with a format: the time that the fields of a text stand for.
#include "frontend/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/clock/fields.h"
#include "runtime-lib/cloverfield/clock/times.h"
#include "runtime-lib/cloverfield/values/errors.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

/// Fields that together tell a day, or a time of day.
struct FieldGroup {
    /// A group that leaves less to the base time has a lower rank.
    int rank;
    /// Filled up with Ignored.
    std::array<Field, 5> members;

    bool has(Field field) const { return std::ranges::count(members, field) > 0; }
};

using enum Field;

constexpr FieldGroup dayGroups[] = {
    {1, {JulianDay}},
    {2, {Era, Century, YearOfCentury, Month, DayOfMonth}},
    {2, {Era, Century, YearOfCentury, DayOfYear}},
    {3, {Century, YearOfCentury, Month, DayOfMonth}},
    {3, {Century, YearOfCentury, DayOfYear}},
    {3, {IsoCentury, IsoYearOfCentury, Field::IsoWeek, Weekday}},
    {4, {YearOfCentury, Month, DayOfMonth}},
    {4, {YearOfCentury, DayOfYear}},
    {4, {IsoYearOfCentury, Field::IsoWeek, Weekday}},
    {5, {Month, DayOfMonth}},
    {5, {DayOfYear}},
    {5, {Field::IsoWeek, Weekday}},
    {6, {DayOfMonth}},
    {7, {Weekday}},
    {8, {}},
};

constexpr FieldGroup timeGroups[] = {
    {1, {HourOfHalfDay, HalfOfDay, Minute, Second}},
    {1, {Hour, Minute, Second}},
    {2, {HourOfHalfDay, HalfOfDay, Minute}},
    {2, {Hour, Minute}},
    {3, {HourOfHalfDay, HalfOfDay}},
    {3, {Hour}},
    {4, {}},
};

/// Of the complete groups of the lowest rank, the one that stands furthest right in the format.
const FieldGroup& chooseGroup(std::span<const FieldGroup> groups, const Fields& fields) {
    const auto placesOf = [&](const FieldGroup& group) {
        std::array<size_t, 5> places{};
        std::ranges::transform(group.members, places.begin(),
                               [&](Field field) { return field == Ignored ? 0 : fields[field].place; });
        std::ranges::sort(places, std::greater());
        return places;
    };
    const FieldGroup* chosen = &groups.back();
    for (const FieldGroup& group : groups) {
        const bool isComplete =
            std::ranges::all_of(group.members, [&](Field field) { return field == Ignored || fields.has(field); });
        if (isComplete &&
            (group.rank < chosen->rank || (group.rank == chosen->rank && placesOf(group) > placesOf(*chosen)))) {
            chosen = &group;
        }
    }
    return *chosen;
}

int64_t dayOfFields(const Fields& fields, int64_t baseDay, const Calendar& calendar) {
    const FieldGroup& group = chooseGroup(dayGroups, fields);
    const auto valueOr = [&](Field field, int64_t fallback) {
        return group.has(field) ? fields.valueOf(field) : fallback;
    };
    const auto yearOr = [&](Field century, Field yearOfCentury, int64_t fallback) {
        const int64_t year = fields.valueOf(yearOfCentury);
        return group.has(yearOfCentury) ? 100 * valueOr(century, year < 38 ? 20 : 19) + year : fallback;
    };
    if (group.has(JulianDay)) {
        return fields.valueOf(JulianDay) - julianDayOf1970;
    }
    if (group.has(Weekday)) {
        const auto [year, week] = calendar.isoWeekOf(baseDay);
        return calendar.mondayOf({yearOr(IsoCentury, IsoYearOfCentury, year), valueOr(Field::IsoWeek, week)}) +
               modulo(fields.valueOf(Weekday) - 1, 7);
    }
    const Date base = calendar.dateOf(baseDay);
    const int64_t yearOfEra = yearOr(Century, YearOfCentury, base.year);
    const int64_t year = valueOr(Era, 0) == 0 ? yearOfEra : 1 - yearOfEra;
    return calendar.dayOf(group.has(DayOfYear) ? Date{year, 1, fields.valueOf(DayOfYear)}
                                               : Date{year, valueOr(Month, base.month), valueOr(DayOfMonth, base.day)});
}

int64_t secondOfFields(const Fields& fields) {
    const FieldGroup& group = chooseGroup(timeGroups, fields);
    const auto valueOf = [&](Field field) { return group.has(field) ? fields.valueOf(field) : 0; };
    const int64_t hour =
        valueOf(Hour) + (valueOf(HourOfHalfDay) == 12 ? 0 : valueOf(HourOfHalfDay)) + 12 * valueOf(HalfOfDay);
    return secondsInAnHour * hour + 60 * valueOf(Minute) + valueOf(Second);
}

Ref timeOfStarDate(int64_t tenths) {
    const int64_t year = firstStarYear + tenths / 10'000;
    if (std::abs(year) > INT32_MAX) {
        return failOutOfRange();
    }
    const int64_t day =
        Calendar::roman().dayOf({year}) + std::abs(tenths) / 10 % 1000 * daysInGregorianYear(year) / 1000;
    return Value::integer(day * secondsInADay + std::abs(tenths) % 10 * secondsInADay / 10);
}

std::optional<Zone> zoneOfText(std::string_view text) {
    std::string word;
    std::ranges::transform(text, std::back_inserter(word), ::farrier::cloverfield::toLower);
    std::optional<int64_t> offset = takeOffset(text);
    offset = offset ? offset : offsetOfAbbreviation(word);
    if (!offset) {
        fail({"time zone \"", word, "\" not found"}, "CLOCK badTZName " + word);
        return std::nullopt;
    }
    return Zone::fixed(*offset, "");
}

} // namespace

Ref scanTime(std::string_view text, std::string_view format, int64_t base, const Setting& setting) {
    const std::optional<Fields> found = findFields(text, format, *setting.locale);
    if (!found) {
        return fail({"input string does not match supplied format"}, "CLOCK badInputString");
    }
    const Fields& fields = *found;
    if (fields.valueOf(Weekday) > 7) {
        return fail({"day of week is greater than 7"}, "CLOCK badDayOfWeek");
    }
    if ((fields.has(Seconds) && !fields[Seconds].number) || (fields.has(JulianDay) && !fields[JulianDay].number)) {
        return fail({"integer value too large to represent"}, "CLOCK integervalueTooLarge");
    }
    FARRIER_NEED(zone, fields.has(Field::ZoneName) ? zoneOfText(fields[Field::ZoneName].text) : setting.zone);
    if (fields.has(Seconds) || fields.has(StarDate)) {
        return fields.has(Seconds) ? Value::integer(fields.valueOf(Seconds)) : timeOfStarDate(fields.valueOf(StarDate));
    }
    const int64_t day = dayOfFields(fields, zone->wallTimeAt(base).day, setting.locale->calendar);
    if (day >= setting.locale->calendar.dayOf({10'000})) {
        return failOutOfRange();
    }
    return Value::integer(zone->timeOf({day, secondOfFields(fields)}));
}

} // namespace farrier::rt::cloverfield::commands::clock
