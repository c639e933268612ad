// The zones that are built in, for a machine that has no database: the text of tzdata.zi, which zic(8) describes.
//
//     R E 1981 ma - Mar lastSu 1u 1 S      a rule of the set E: its years, month, day, time, saving and letter
//     Z Europe/Paris 0:9:21 - LMT 1891     a zone's first era: its offset, rules, abbreviation, and when it ended
//     1 E CE%sT                            a further era
//     L Europe/Paris Europe/Monaco         another name for a zone
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/clock/zone.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <algorithm>
#include <span>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

constexpr char databaseBytes[] = {
#ifdef FARRIER_ZONE_DATABASE
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wc23-extensions"
#embed FARRIER_ZONE_DATABASE suffix(, )
#pragma clang diagnostic pop
#endif
    '\n'};
constexpr std::string_view database(databaseBytes, sizeof databaseBytes);

using Words = std::vector<std::string_view>;

Words takeLine(std::string_view& text) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    Words words;
    while (!line.empty()) {
        words.push_back(line.substr(0, line.find(' ')));
        line.remove_prefix(std::min(words.back().size() + 1, line.size()));
    }
    return words;
}

int64_t positionOfName(std::span<const std::string_view> names, std::string_view start) {
    return std::ranges::find_if(names, [&](std::string_view name) { return name.starts_with(start); }) - names.begin();
}

/// `-0:25:21`, in seconds. A lone `-` is zero.
int64_t secondsOf(std::string_view word) {
    const int64_t sign = takePrefix(word, '-') ? -1 : 1;
    int64_t seconds = 0;
    for (int64_t unit = secondsInAnHour; unit > 0; unit /= 60) {
        seconds += unit * std::max(takeCount(word), 0);
        takePrefix(word, ':');
    }
    return sign * seconds;
}

/// `5`, `lastSu`, `Su>=8` or `F<=1`
int64_t dayOfMonth(int64_t year, int64_t month, std::string_view word) {
    constexpr Calendar calendar = Calendar::roman();
    if (word.starts_with("last")) {
        return weekdayOnOrAfter(positionOfName(weekdayNames, word.substr(4)), calendar.dayOf({year, month + 1, -6}));
    }
    const size_t relation = word.find_first_of("<>");
    std::string_view digits = word.substr(relation == std::string_view::npos ? 0 : relation + 2);
    const int64_t day = calendar.dayOf({year, month, takeCount(digits)});
    if (relation == std::string_view::npos) {
        return day;
    }
    return weekdayOnOrAfter(positionOfName(weekdayNames, word.substr(0, relation)),
                            word[relation] == '>' ? day : day - 6);
}

/// A time as some clock shows it.
struct Moment {
    int64_t shown;
    /// `u` for UTC, `s` for standard time, and anything else for the wall clock.
    char clock;

    /// `words` are the month, the day and the time, or the first of those.
    Moment(int64_t year, std::span<const std::string_view> words) : clock(words.size() > 2 ? words[2].back() : 'w') {
        const int64_t month = words.empty() ? 1 : 1 + positionOfName(monthNames, words[0]);
        shown = secondsInADay * dayOfMonth(year, month, words.size() > 1 ? words[1] : "1") +
                (words.size() > 2 ? secondsOf(words[2]) : 0);
    }

    int64_t time(int64_t standardOffset, int64_t saving) const {
        return clock == 'u' ? shown : shown - standardOffset - (clock == 's' ? 0 : saving);
    }
};

struct ClockChange {
    Moment moment;
    int64_t saving;
    std::string_view letters;
};

/// What a set of rules does in all its years, in order. None if `name` is no set.
std::vector<ClockChange> changesUnder(std::string_view name) {
    std::vector<ClockChange> changes;
    const std::string opening = concat("\nR ", name, ' ');
    for (size_t at = database.find(opening); at != std::string_view::npos; at = database.find(opening, at + 1)) {
        std::string_view rest = database.substr(at + opening.size());
        Words words = takeLine(rest);
        const int64_t first = takeCount(words[0]);
        const int64_t last = words[1][0] == 'o' ? first : words[1][0] == 'm' ? lastYearOfRules : takeCount(words[1]);
        for (int64_t year = first; year <= last; ++year) {
            changes.push_back(
                {Moment(year, std::span(words).subspan(3, 3)), secondsOf(words[6]), words[7] == "-" ? "" : words[7]});
        }
    }
    std::ranges::sort(changes, {}, [](const ClockChange& change) { return change.moment.shown; });
    return changes;
}

/// `format` is as `CE%sT`, `%z` or `GMT/BST`.
std::string abbreviationOf(std::string_view format, int64_t offset, int64_t saving, std::string_view letters) {
    if (format == "%z") {
        return formatOffset(offset).substr(0, offset % secondsInAnHour == 0 ? 3 : std::string::npos);
    }
    if (const size_t slash = format.find('/'); slash != std::string_view::npos) {
        return std::string(saving == 0 ? format.substr(0, slash) : format.substr(slash + 1));
    }
    const size_t gap = format.find("%s");
    return gap == std::string_view::npos ? std::string(format)
                                         : concat(format.substr(0, gap), letters, format.substr(gap + 2));
}

/// Adds the periods of an era, and gives the time of its end.
int64_t addEra(Periods& periods, Words era, int64_t start) {
    const int64_t standardOffset = secondsOf(era[0]);
    const std::vector<ClockChange> changes = changesUnder(era[1]);
    const auto until =
        era.size() > 3 ? std::optional(Moment(takeCount(era[3]), std::span(era).subspan(4))) : std::nullopt;

    int64_t saving = changes.empty() ? secondsOf(era[1]) : 0;
    const auto end = [&] { return until ? until->time(standardOffset, saving) : INT64_MAX; };
    const auto begin = [&](int64_t time, std::string_view letters) {
        // A change that comes before the wall clock has passed the last one takes its place, as it does in zic.
        const size_t count = periods.size();
        if (time == start && count > 0 && periods.back().start == start) {
            periods.pop_back();
        } else if (count > 1 && time + periods.back().offset <= periods.back().start + periods[count - 2].offset) {
            time = periods.back().start;
            periods.pop_back();
        }
        periods.push_back(
            {time, standardOffset + saving, abbreviationOf(era[2], standardOffset + saving, saving, letters)});
    };
    const auto firstStandard = std::ranges::find(changes, 0, &ClockChange::saving);
    begin(start, firstStandard != changes.end() ? firstStandard->letters : "");
    for (const ClockChange& change : changes) {
        const int64_t time = change.moment.time(standardOffset, saving);
        if (time >= end()) {
            break;
        }
        saving = change.saving;
        begin(std::max(time, start), change.letters);
    }
    return end();
}

/// The zone that `name` is a link to, or else `name`.
std::string_view zoneBehind(std::string_view name) {
    const size_t links = database.find("\nL ");
    const size_t end = database.find(concat(' ', name, '\n'), links);
    if (end == std::string_view::npos) {
        return name;
    }
    const size_t start = database.rfind(' ', end - 1) + 1;
    return database.substr(start, end - start);
}

} // namespace

Periods periodsOfKnownZone(std::string_view name) {
    const std::string opening = concat("\nZ ", zoneBehind(name), ' ');
    const size_t found = database.find(opening);
    if (found == std::string_view::npos) {
        return {};
    }
    std::string_view rest = database.substr(found + opening.size());
    Periods periods;
    for (int64_t start = INT64_MIN; start != INT64_MAX;) {
        start = addEra(periods, takeLine(rest), start);
    }
    return periods;
}

} // namespace farrier::rt::cloverfield::commands::clock
