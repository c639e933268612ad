// Reads times for `clock scan`. Free-form text is tried against a list of formats.
#include "frontend/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/commands/characters.h"
#include "runtime-lib/cloverfield/commands/clock/calendar.h"

#include <charconv>
#include <span>
#include <vector>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

namespace syntax = ::farrier::cloverfield;

using Field = std::optional<int64_t>;

/// Gathers the fields of a time. It is copied to try a format that may not fit.
class TimeReader {
public:
    TimeReader(std::string_view text, Zone zone) : rest_(syntax::trimSpace(text)), zone_(std::move(zone)) {}

    bool isAtEnd() const { return rest_.empty(); }
    /// Reads the start of the text.
    bool read(std::string_view format);
    /// Reads a date, a time of day, a zone or an interval.
    bool readFreePhrase();
    Field resolve(int64_t base) const;

private:
    struct Interval {
        int64_t count;
        std::string unit;
    };

    void skipSpace() { rest_ = syntax::trimSpace(rest_); }
    bool readField(char specifier);
    bool readNumber(Field& field, size_t fewestDigits, size_t mostDigits);
    std::string takeWord();
    bool readName(Field& field, std::span<const std::string_view> names, int64_t first);
    bool readZone();
    bool readInterval();
    CivilTime resolveDate(CivilTime base) const;

    std::string_view rest_;
    Zone zone_;
    Field time_, julianDay_, century_, year_, shortYear_, month_, day_, dayOfYear_, isoYear_, isoWeek_, weekday_;
    Field hour_, minute_, second_, halfOfDay_;
    std::vector<Interval> intervals_;
    bool isFreeForm_ = false;
};

bool TimeReader::read(std::string_view format) {
    while (!format.empty()) {
        const bool isField = format.size() > 1 && takePrefix(format, '%');
        const char next = format[0];
        format.remove_prefix(1);
        if (isField && next != '%') {
            if (expansionOf(next).empty() ? !readField(next) : !read(expansionOf(next))) {
                return false;
            }
        } else if (syntax::isSpace(next)) {
            skipSpace();
        } else if (!takePrefix(rest_, next) && !takePrefix(rest_, syntax::toLower(next))) {
            return false;
        }
    }
    return true;
}

bool TimeReader::readField(char specifier) {
    static constexpr std::string_view halves[] = {"am", "pm"};
    switch (specifier) {
    case 'a':
    case 'A': return readName(weekday_, weekdayNames, 0);
    case 'b':
    case 'B': return readName(month_, monthNames, 1);
    case 'C': return readNumber(century_, 1, 2);
    case 'd':
    case 'e': return readNumber(day_, 1, 2);
    case 'G': return readNumber(isoYear_, 4, 4);
    case 'H':
    case 'I':
    case 'k':
    case 'l': return readNumber(hour_, 1, 2);
    case 'j': return readNumber(dayOfYear_, 1, 3);
    case 'J': return readNumber(julianDay_, 1, 7);
    case 'm':
    case 'N': return readNumber(month_, 1, 2);
    case 'M': return readNumber(minute_, 1, 2);
    case 'p':
    case 'P': return readName(halfOfDay_, halves, 0);
    case 's': {
        const bool isNegative = takePrefix(rest_, '-');
        const bool isThere = readNumber(time_, 1, 18);
        time_ = isNegative ? -time_.value_or(0) : time_;
        return isThere;
    }
    case 'S': return readNumber(second_, 1, 2);
    case 'u':
    case 'w': return readNumber(weekday_, 1, 1);
    case 'V': return readNumber(isoWeek_, 1, 2);
    case 'y': return readNumber(shortYear_, 1, 2);
    case 'Y': return readNumber(year_, 4, 4);
    case 'z':
    case 'Z': return readZone();
    default: return false;
    }
}

bool TimeReader::readNumber(Field& field, size_t fewestDigits, size_t mostDigits) {
    skipSpace();
    const std::string_view digits = rest_.substr(0, std::min(rest_.find_first_not_of("0123456789"), mostDigits));
    std::from_chars(digits.data(), digits.data() + digits.size(), field.emplace());
    rest_.remove_prefix(digits.size());
    return digits.size() >= fewestDigits;
}

/// In small letters.
std::string TimeReader::takeWord() {
    std::string word;
    for (skipSpace(); !rest_.empty() && syntax::isLetter(rest_[0]); rest_.remove_prefix(1)) {
        word += syntax::toLower(rest_[0]);
    }
    return word;
}

bool TimeReader::readName(Field& field, std::span<const std::string_view> names, int64_t first) {
    const std::string word = takeWord();
    size_t matchCount = 0;
    for (size_t i = 0; i < names.size(); ++i) {
        if (syntax::equalsIgnoringCase(names[i].substr(0, word.size()), word)) {
            field = first + static_cast<int64_t>(i);
            ++matchCount;
        }
    }
    return matchCount == 1 && (word.size() > 1 || !isFreeForm_);
}

bool TimeReader::readZone() {
    std::string name = takeWord();
    if (name.empty()) {
        name = rest_.substr(0, rest_.find_first_not_of("0123456789:", 1));
        rest_.remove_prefix(name.size());
    }
    const std::optional<Zone> zone = name.empty() ? std::nullopt : Zone::named(name);
    zone_ = zone.value_or(zone_);
    return zone.has_value();
}

/// `+3 days`, `2 weeks ago`, `next month`, `tomorrow` and the like.
bool TimeReader::readInterval() {
    const int64_t sign = !takePrefix(rest_, '+') && takePrefix(rest_, '-') ? -1 : 1;
    Field count;
    const bool isCounted = readNumber(count, 1, 9);
    std::string unit = takeWord();
    if (!isCounted && (unit == "next" || unit == "last")) {
        count = unit == "next" ? 1 : -1;
        unit = takeWord();
    } else if (!isCounted && (unit == "tomorrow" || unit == "yesterday")) {
        count = unit == "tomorrow" ? 1 : -1;
        unit = "days";
    } else if (!isCounted && unit == "ago") {
        for (Interval& interval : intervals_) {
            interval.count = -interval.count;
        }
        return !intervals_.empty();
    } else if (!isCounted) {
        return unit == "now" || unit == "today";
    }
    intervals_.push_back({sign * *count, unit});
    return addToTime(0, 0, unit, zone_).has_value();
}

bool TimeReader::readFreePhrase() {
    // The empty one stands for an interval.
    static constexpr std::string_view formats[] = {"%Y-%m-%dT%T", "%Y%m%dT%T", "%Y%m%dT%H%M%S",
                                                   "%Y-%m-%d",    "%Y/%m/%d",  "%m/%d/%Y",
                                                   "%m/%d/%y",    "%m/%d",     "%d-%b-%Y",
                                                   "%d %b %Y",    "%d %b",     "%b %d, %Y",
                                                   "%b %d %Y",    "%b %d",     "%T %p",
                                                   "%R %p",       "%H %p",     "%T",
                                                   "%R",          "",          "%a",
                                                   "%z",          "%Y%m%d",    "%Y"};
    constexpr size_t mostIntervals = 100;
    isFreeForm_ = true;
    for (const std::string_view format : formats) {
        TimeReader trial = *this;
        const bool fits = format.empty() ? trial.readInterval() : trial.read(format);
        if (fits && (trial.isAtEnd() || !syntax::isDigit(trial.rest_[0])) && trial.intervals_.size() < mostIntervals) {
            *this = std::move(trial);
            takePrefix(rest_, ',');
            skipSpace();
            return true;
        }
    }
    return false;
}

CivilTime TimeReader::resolveDate(CivilTime base) const {
    int64_t year = year_.value_or(base.year);
    if (shortYear_) {
        year = 100 * century_.value_or(*shortYear_ < 38 ? 20 : 19) + *shortYear_;
    }
    if (julianDay_) {
        return {.day = 1 + *julianDay_ - julianDayOf1970};
    }
    if (day_) {
        return {year, month_.value_or(base.month), *day_};
    }
    if (dayOfYear_) {
        return {year, 1, *dayOfYear_};
    }
    if (weekday_) {
        // The fourth of January lies in the first ISO week.
        base = isoWeek_ ? CivilTime{isoYear_.value_or(year), 1, 4 + 7 * (*isoWeek_ - 1)} : base;
        const int64_t ahead = (*weekday_ + 6) % 7 - (base.weekday() + 6) % 7;
        base.day += ahead < 0 && isFreeForm_ ? ahead + 7 : ahead;
    }
    return base;
}

Field TimeReader::resolve(int64_t base) const {
    if (time_) {
        return time_;
    }
    CivilTime civil = resolveDate(zone_.civilTimeAt(base));
    const int64_t hour = halfOfDay_ ? hour_.value_or(0) % 12 + 12 * *halfOfDay_ : hour_.value_or(0);
    const bool movesDate = std::ranges::any_of(intervals_, [](const Interval& interval) {
        return addToTime(0, 1, interval.unit, Zone::fixed(0, "")) >= secondsInADay;
    });
    if (hour_ || day_ || weekday_ || movesDate || !isFreeForm_) {
        civil.secondOfDay = 3600 * hour + 60 * minute_.value_or(0) + second_.value_or(0);
    }
    Field time = zone_.timeOf(civil);
    for (const Interval& interval : intervals_) {
        time =
            time && std::abs(*time) <= farthestTime ? addToTime(*time, interval.count, interval.unit, zone_) : Field();
    }
    return time;
}

} // namespace

std::optional<int64_t> scanTime(std::string_view text, std::string_view format, int64_t base, Zone zone) {
    TimeReader reader(text, std::move(zone));
    return reader.read(format) && reader.isAtEnd() ? reader.resolve(base) : std::nullopt;
}

std::optional<int64_t> scanFreeTime(std::string_view text, int64_t base, const Zone& zone) {
    TimeReader reader(text, zone);
    while (!reader.isAtEnd()) {
        if (!reader.readFreePhrase()) {
            return std::nullopt;
        }
    }
    return reader.resolve(base);
}

} // namespace farrier::rt::cloverfield::commands::clock
