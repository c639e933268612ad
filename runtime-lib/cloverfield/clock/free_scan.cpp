// `clock scan` without a format. The text is a series of phrases, each of which tells a part of the time.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/clock/free_words.h"
#include "runtime-lib/cloverfield/values/errors.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

/// The tokens of one phrase.
using Phrase = std::span<const FreeToken>;

/// A part of the time, which a text may give only once.
template <typename Type>
struct Part {
    Type value{};
    size_t count = 0;

    void set(Type given) {
        value = given;
        ++count;
    }
    explicit operator bool() const { return count > 0; }
};

/// The `ordinal`th weekday or month of that `number` from now.
struct Occurrence {
    int64_t ordinal;
    int64_t number;
};

/// What the phrases have said.
struct Reading {
    /// That of the base time, for a date that leaves it out.
    int64_t year;
    Part<Date> date;
    Part<int64_t> second;
    Part<int64_t> offset;
    Part<Occurrence> weekday;
    Part<Occurrence> month;
    std::optional<Interval> interval;
    bool lacksSeparator = false;

    void setDate(int64_t givenYear, int64_t givenMonth, int64_t day) { date.set({givenYear, givenMonth, day}); }
    void setCompactDate(int64_t digits) { setDate(digits / 10000, digits / 100 % 100, digits % 100); }

    /// Like tclsh, this takes a time that cannot be for the last second of the day before.
    void setTime(int64_t hour, int64_t minute, int64_t seconds, const FreeToken* half = nullptr) {
        const bool isHour = half != nullptr ? hour >= 1 && hour <= 12 : hour >= 0 && hour < 24;
        hour = half != nullptr ? hour % 12 + half->value : hour;
        const bool isTime = isHour && minute >= 0 && minute < 60 && seconds >= 0 && seconds < 60;
        second.set(isTime ? secondsInAnHour * hour + 60 * minute + seconds : -1);
    }

    void setCompactTime(int64_t digits) { setTime(digits / 10000, digits / 100 % 100, digits % 100); }

    /// Hours, then any minutes and seconds, then any `am` or `pm`.
    void setTime(Phrase phrase) {
        const auto valueAt = [&](size_t index) { return index < phrase.size() ? phrase[index].value : 0; };
        setTime(valueAt(0), valueAt(2), valueAt(4), phrase.back().kind == kinds::halfOfDay ? &phrase.back() : nullptr);
    }

    /// The `T` of ISO 8601 is read as the military zone of that letter.
    void expectSeparator(const FreeToken& token) { lacksSeparator |= token.value != offsetOfAbbreviation("t"); }

    /// The phrase ends in the unit, or in that and `ago`, which turns back all the intervals so far.
    void add(int64_t count, Phrase phrase) {
        const int64_t sign = phrase.back().kind == kinds::ago ? -1 : 1;
        const Interval& unit = phrase[phrase.size() - (sign < 0 ? 2 : 1)].interval;
        const Interval sum = interval.value_or(Interval());
        interval = {sign * (sum.months + count * unit.months), sign * (sum.days + count * unit.days),
                    sign * (sum.seconds + count * unit.seconds)};
    }

    /// A year after a date and a time, and otherwise `hh` or `hhmm`.
    void setLoneNumber(const FreeToken& number) {
        if (date && second && !interval) {
            date.value.year = number.value;
        } else if (number.digitCount <= 2) {
            setTime(number.value, 0, 0);
        } else {
            setTime(number.value / 100, number.value % 100, 0);
        }
    }

    void setStarDate(int64_t whole, int64_t tenths) {
        const int64_t starYear = firstStarYear + whole / 1000;
        setDate(starYear, 1, 1);
        setTime(0, 0, 0);
        interval = interval.value_or(Interval());
        interval->days += whole % 1000 * daysInGregorianYear(starYear) / 1000;
        interval->seconds += tenths * secondsInADay / 10;
    }
};

int64_t signedValue(Phrase phrase) {
    return phrase[0].kind == '-' ? -phrase[1].value : phrase[1].value;
}

struct PhraseForm {
    /// The kinds of its tokens, as free_words.h spells them. A space parts the ways to write it.
    std::string_view spellings;
    void (*take)(Reading& reading, Phrase p);
};

constexpr PhraseForm phraseForms[] = {
    {"n", [](Reading& r, Phrase p) { r.setLoneNumber(p[0]); }},
    {"nh n:n n:nh n:n:n n:n:nh", [](Reading& r, Phrase p) { r.setTime(p); }},

    {"z", [](Reading& r, Phrase p) { r.offset.set(p[0].value); }},
    {"zD", [](Reading& r, Phrase p) { r.offset.set(p[0].value + secondsInAnHour); }},
    {"+n -n",
     [](Reading& r, Phrase p) { r.offset.set(signedValue(p) / 100 * secondsInAnHour + signedValue(p) % 100 * 60); }},

    {"W W,", [](Reading& r, Phrase p) { r.weekday.set({1, p[0].value}); }},
    {"nW", [](Reading& r, Phrase p) { r.weekday.set({p[0].value, p[1].value}); }},
    {"+nW -nW", [](Reading& r, Phrase p) { r.weekday.set({signedValue(p), p[2].value}); }},
    {"NW", [](Reading& r, Phrase p) { r.weekday.set({2, p[1].value}); }},
    {"NM", [](Reading& r, Phrase p) { r.month.set({1, p[1].value}); }},
    {"NnM", [](Reading& r, Phrase p) { r.month.set({p[1].value, p[2].value}); }},

    {"n/n", [](Reading& r, Phrase p) { r.setDate(r.year, p[0].value, p[2].value); }},
    {"n/n/n", [](Reading& r, Phrase p) { r.setDate(p[4].value, p[0].value, p[2].value); }},
    {"n-n-n", [](Reading& r, Phrase p) { r.setDate(p[0].value, p[2].value, p[4].value); }},
    {"n-M-n", [](Reading& r, Phrase p) { r.setDate(p[4].value, p[2].value, p[0].value); }},
    {"Mn", [](Reading& r, Phrase p) { r.setDate(r.year, p[0].value, p[1].value); }},
    {"Mn,n", [](Reading& r, Phrase p) { r.setDate(p[3].value, p[0].value, p[1].value); }},
    {"nM", [](Reading& r, Phrase p) { r.setDate(r.year, p[1].value, p[0].value); }},
    {"nMn", [](Reading& r, Phrase p) { r.setDate(p[2].value, p[1].value, p[0].value); }},
    {"c", [](Reading& r, Phrase p) { r.setCompactDate(p[0].value); }},
    {"E", [](Reading& r, Phrase) { r.setDate(1970, 1, 1); }},
    {"Sn.n", [](Reading& r, Phrase p) { r.setStarDate(p[1].value, p[3].value); }},

    {"cc",
     [](Reading& r, Phrase p) {
         r.setCompactDate(p[0].value);
         r.setCompactTime(p[1].value);
     }},
    {"czc czn:n:n",
     [](Reading& r, Phrase p) {
         r.setCompactDate(p[0].value);
         r.expectSeparator(p[1]);
         p.size() == 3 ? r.setCompactTime(p[2].value) : r.setTime(p.subspan(2));
     }},
    {"n-n-nzn:n:n",
     [](Reading& r, Phrase p) {
         r.setDate(p[0].value, p[2].value, p[4].value);
         r.expectSeparator(p[5]);
         r.setTime(p.subspan(6));
     }},

    {"u uA Nu NuA", [](Reading& r, Phrase p) { r.add(1, p); }},
    {"nu nuA", [](Reading& r, Phrase p) { r.add(p[0].value, p); }},
    {"+nu +nuA -nu -nuA Nnu NnuA", [](Reading& r, Phrase p) { r.add(signedValue(p), p); }},
};

struct PhraseMatch {
    /// How many tokens begin some phrase.
    size_t length = 0;
    /// Null unless they are all of one.
    const PhraseForm* form = nullptr;
};

/// As in tclsh, a token that could go on with a phrase does so, even if the phrase then stays unfinished.
PhraseMatch matchPhrase(Phrase tokens) {
    PhraseMatch best;
    for (const PhraseForm& form : phraseForms) {
        for (std::string_view rest = form.spellings; !rest.empty();) {
            const std::string_view spelling = rest.substr(0, rest.find(' '));
            rest.remove_prefix(std::min(spelling.size() + 1, rest.size()));
            const auto length = static_cast<size_t>(
                std::ranges::mismatch(spelling, tokens, {}, {}, &FreeToken::kind).in1 - spelling.begin());
            if (length > best.length || (length == best.length && length == spelling.size())) {
                best = {length, length == spelling.size() ? &form : nullptr};
            }
        }
    }
    return best;
}

/// Gives what is wrong with the text, or nothing.
std::string readPhrases(std::string_view text, Reading& reading) {
    const std::vector<FreeToken> tokens = freeTokensOf(text);
    for (size_t first = 0; first < tokens.size();) {
        const auto [length, form] = matchPhrase(std::span(tokens).subspan(first));
        const size_t next = first + length;
        if (form != nullptr) {
            form->take(reading, std::span(tokens).subspan(first, length));
        }
        if (form == nullptr || reading.lacksSeparator) {
            return concat("syntax error (characters ", next > 0 ? tokens[next - 1].end : 0, '-',
                          next < tokens.size() ? tokens[next].end - 1 : text.size(), ')');
        }
        first = next;
    }
    const std::pair<size_t, std::string_view> counts[] = {{reading.date.count, "date"},
                                                          {reading.second.count, "time of day"},
                                                          {reading.offset.count, "time zone"},
                                                          {reading.weekday.count, "weekday"},
                                                          {reading.month.count, "ordinal month"}};
    for (const auto& [count, what] : counts) {
        if (count > 1) {
            return concat("more than one ", what, " in string");
        }
    }
    return {};
}

/// The time before any interval, weekday or month moves it.
WallTime startOf(const Reading& reading, WallTime base, const Calendar& calendar) {
    if (reading.date) {
        Date date = reading.date.value;
        date.year += date.year >= 100 ? 0 : date.year >= 39 ? 1900 : 2000;
        base.day = calendar.dayOf(date);
    }
    const Interval interval = reading.interval.value_or(Interval());
    const bool namesADay =
        reading.date || reading.weekday || reading.month || interval.months != 0 || interval.days != 0;
    return {base.day, reading.second || namesADay ? reading.second.value : base.second};
}

Interval intervalToMonth(const Occurrence& wanted, int64_t month) {
    if (wanted.ordinal > 0) {
        return {.months = 12 * (wanted.ordinal - 1) + modulo(wanted.number - month - 1, 12) + 1};
    }
    return {.months = 12 * (wanted.ordinal + 1) - modulo(wanted.number - month - 1, 12) - 1};
}

} // namespace

Ref scanFreeTime(std::string_view text, int64_t base, const Zone& zone) {
    constexpr Calendar calendar = Calendar::british();
    const WallTime wallBase = zone.wallTimeAt(base);
    const Date baseDate = calendar.dateOf(wallBase.day);
    Reading reading{.year = baseDate.year};
    if (const std::string fault = readPhrases(text, reading); !fault.empty()) {
        return fail({"unable to convert date-time string \"", text, "\": ", fault});
    }
    const Setting setting{reading.offset ? Zone::fixed(reading.offset.value, "") : zone};
    const WallTime start = startOf(reading, wallBase, calendar);
    FARRIER_NEED(time, addToTime(setting.zone.timeOf(start), reading.interval.value_or(Interval()), setting));
    // A weekday beside a date only repeats it.
    if (reading.weekday && !reading.date) {
        const auto [ordinal, weekday] = reading.weekday.value;
        const int64_t day = weekdayOnOrAfter(weekday, setting.zone.wallTimeAt(*time).day);
        time = setting.zone.timeOf({day + 7 * (ordinal > 0 ? ordinal - 1 : ordinal), start.second});
    }
    if (reading.month) {
        const int64_t month = reading.date ? reading.date.value.month : baseDate.month;
        time = addToTime(*time, intervalToMonth(reading.month.value, month), setting);
    }
    return time ? Ref(Value::integer(*time)) : Ref::failed();
}

} // namespace farrier::rt::cloverfield::commands::clock
