// A zone as the TZ variable of POSIX describes it, such as `CET-1CEST,M3.5.0,M10.5.0/3`.
#include "frontend/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/clock/zone.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

/// When in each year the clocks are changed.
struct YearlyChange {
    /// Zero if the day is counted from the start of the year.
    int64_t month = 0;
    /// The fifth is the last.
    int64_t week = 0;
    /// Of the week, or else of the year.
    int64_t day = 0;
    int64_t second = 2 * secondsInAnHour;
    bool skipsLeapDay = false;

    int64_t wallTimeIn(int64_t year) const { return dayIn(year) * secondsInADay + second; }

    int64_t dayIn(int64_t year) const {
        constexpr Calendar calendar = Calendar::roman();
        constexpr int64_t daysBeforeMarch = 59;
        if (month != 0) {
            return weekdayOnOrAfter(
                day, calendar.dayOf(week < 5 ? Date{year, month, 7 * week - 6} : Date{year, month + 1, -6}));
        }
        return calendar.dayOf(skipsLeapDay && day > daysBeforeMarch ? Date{year, 3, day - daysBeforeMarch}
                                                                    : Date{year, 1, day});
    }
};

/// After a fault it reads on, and `isWellFormed` tells.
class RuleReader {
public:
    explicit RuleReader(std::string_view text) : rest_(text) {}

    bool isAtEnd() const { return rest_.empty(); }
    bool isWellFormed() const { return isAtEnd() && !hasFault_; }
    bool isAt(char character) const { return rest_.starts_with(character); }

    /// `CET` or `<+01>`
    std::string name() {
        const bool isQuoted = takePrefix(rest_, '<');
        const auto end = std::ranges::find_if_not(
            rest_, [&](char c) { return isQuoted ? c != '>' : ::farrier::cloverfield::isLetter(c); });
        std::string text(rest_.begin(), end);
        rest_.remove_prefix(text.size());
        hasFault_ |= text.empty() || (isQuoted && !takePrefix(rest_, '>'));
        return text;
    }

    /// `-1` or `5:30:00`, in seconds.
    int64_t duration() {
        const int64_t sign = !takePrefix(rest_, '+') && takePrefix(rest_, '-') ? -1 : 1;
        int64_t seconds = secondsInAnHour * number();
        for (int64_t unit = 60; unit > 0 && takePrefix(rest_, ':'); unit /= 60) {
            seconds += unit * number();
        }
        return sign * seconds;
    }

    /// `,M3.5.0`, `,J60` or `,60`, with an optional time.
    YearlyChange change() {
        YearlyChange change;
        expect(',');
        if (takePrefix(rest_, 'M')) {
            change.month = number();
            expect('.');
            change.week = number();
            expect('.');
        } else {
            change.skipsLeapDay = takePrefix(rest_, 'J');
        }
        change.day = number();
        change.second = takePrefix(rest_, '/') ? duration() : change.second;
        return change;
    }

private:
    void expect(char character) { hasFault_ |= !takePrefix(rest_, character); }

    int64_t number() {
        constexpr int32_t largest = 366;
        const int32_t count = takeCount(rest_);
        hasFault_ |= count < 0 || count > largest;
        return count;
    }

    std::string_view rest_;
    bool hasFault_ = false;
};

/// For a rule that names no days: those of Europe for a zone to the east, and of the United States for any other.
std::pair<YearlyChange, YearlyChange> usualChanges(int64_t standardOffset) {
    const int64_t hoursEast = standardOffset / secondsInAnHour;
    if (hoursEast < 0 || hoursEast > 12) {
        return {{.month = 3, .week = 2}, {.month = 11, .week = 1}};
    }
    const int64_t start = secondsInAnHour * (hoursEast > 2 ? 2 : hoursEast + 1);
    return {{.month = 3, .week = 5, .second = start}, {.month = 10, .week = 5, .second = start + secondsInAnHour}};
}

} // namespace

Periods periodsOfRule(std::string_view rule) {
    RuleReader reader(rule);
    Period standard{.abbreviation = reader.name()};
    // POSIX counts offsets westwards.
    standard.offset = -reader.duration();
    if (reader.isAtEnd()) {
        return reader.isWellFormed() ? Periods{standard} : Periods();
    }
    Period summer{.offset = standard.offset + secondsInAnHour, .abbreviation = reader.name()};
    if (!reader.isAtEnd() && !reader.isAt(',')) {
        summer.offset = -reader.duration();
    }
    auto [start, end] = usualChanges(standard.offset);
    if (!reader.isAtEnd()) {
        start = reader.change();
        end = reader.change();
    }
    if (!reader.isWellFormed()) {
        return {};
    }

    constexpr int64_t firstYearOfSummerTime = 1916;
    Periods periods{standard};
    for (int64_t year = firstYearOfSummerTime; year <= lastYearOfRules; ++year) {
        summer.start = start.wallTimeIn(year) - standard.offset;
        standard.start = end.wallTimeIn(year) - summer.offset;
        // In the south, summer time ends before it starts.
        const bool isSouthern = standard.start < summer.start;
        for (const Period& period : {isSouthern ? standard : summer, isSouthern ? summer : standard}) {
            if (period.start >= periods.back().start) {
                periods.push_back(period);
            }
        }
    }
    return periods;
}

} // namespace farrier::rt::cloverfield::commands::clock
