// `clock`.
#include "runtime-lib/platform/clock.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/clock/times.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace clock {
namespace {

bool isInRange(int64_t time) {
    return time >= -farthestTime && time <= farthestTime;
}

std::optional<int64_t> toTime(Value word) {
    const std::optional<int64_t> time = toInt(word);
    if (time && !isInRange(*time)) {
        failOutOfRange();
        return std::nullopt;
    }
    return time;
}

/// The words that a subcommand takes.
struct Usage {
    std::string_view synopsis;
    /// Its options are those of `optionNames` from this one on.
    size_t firstOption;
    /// How an error goes on after it has named a bad option.
    std::string_view advice;

    Ref failWrongCount() const {
        return fail(
            {"wrong # args: should be \"clock ", synopsis, " ?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?\""},
            "CLOCK wrongNumArgs");
    }
};

constexpr std::string_view optionNames[] = {"-base", "-format", "-gmt", "-locale", "-timezone"};

constexpr Usage scanUsage{"scan string ?-base seconds? ?-format string?", 0,
                          ", must be -base, -format, -gmt, -locale or -timezone"};
constexpr Usage formatUsage{"format clockval ?-format string?", 1, ": must be -format, -gmt, -locale, or -timezone"};
constexpr Usage addUsage{"add clockval ?number units?...", 2, ", must be -gmt, -locale or -timezone"};

struct ClockOptions {
    std::optional<Value> base, format, gmt, locale, timezone;

    Ref read(Values words, const Usage& usage) {
        std::optional<Value>* const values[] = {&base, &format, &gmt, &locale, &timezone};
        const auto names = std::span(optionNames).subspan(usage.firstOption);
        for (size_t i = 0; i < words.size(); i += 2) {
            const Text word(words[i]);
            const auto found =
                std::ranges::find_if(names, [&](std::string_view name) { return abbreviates(word, name); });
            if (found == names.end()) {
                return fail({"bad option \"", word, "\"", usage.advice}, concat("CLOCK badOption ", word.view()));
            }
            *values[&*found - optionNames] = words[i + 1];
        }
        return {};
    }

    std::optional<Setting> setting() const {
        const std::optional<bool> isUniversal = gmt ? toBoolean(*gmt) : false;
        if (!isUniversal) {
            return std::nullopt;
        }
        const std::string name = *isUniversal ? "GMT0" : timezone ? stringOf(*timezone) : "";
        const std::optional<Zone> zone = name.empty() ? Zone::local() : Zone::named(name);
        if (!zone) {
            const std::string_view quote = name.starts_with(':') ? "\"" : "";
            fail({"time zone ", quote, name, quote, " not found"}, "CLOCK badTimeZone " + name);
            return std::nullopt;
        }
        return Setting{*zone, locale ? Locale::named(Text(*locale)) : Locale::root()};
    }
};

/// For the subcommands whose arguments are one word and then options.
Ref readOptions(Arguments arguments, const Usage& usage, ClockOptions& options) {
    if (arguments.size() % 2 == 0) {
        return usage.failWrongCount();
    }
    FARRIER_CHECK(options.read(arguments.subspan(1), usage));
    if (options.gmt && options.timezone) {
        return fail({"cannot use -gmt and -timezone in same call"}, "CLOCK gmtWithTimezone");
    }
    return {};
}

std::optional<Interval> intervalOf(int64_t count, std::string_view unit) {
    static constexpr std::pair<std::string_view, Interval> units[] = {{"years", {.months = 12}},
                                                                      {"months", {.months = 1}},
                                                                      {"weeks", {.days = 7}},
                                                                      {"days", {.days = 1}},
                                                                      {"hours", {.seconds = secondsInAnHour}},
                                                                      {"minutes", {.seconds = 60}},
                                                                      {"seconds", {.seconds = 1}}};
    const auto isMeant = [unit](const auto& candidate) { return candidate.first.starts_with(unit); };
    if (std::ranges::count_if(units, isMeant) != 1) {
        fail({"unknown unit \"", unit, "\", must be  years, months, weeks, days, hours, minutes or seconds"},
             concat("CLOCK badUnit ", unit));
        return std::nullopt;
    }
    const auto [months, days, seconds] = std::ranges::find_if(units, isMeant)->second;
    // A count that is cut short is still far enough to be out of range.
    const int64_t most = 4 * farthestTime / (28 * secondsInADay * months + secondsInADay * days + seconds);
    count = std::clamp(count, -most, most);
    return Interval{count * months, count * days, count * seconds};
}

Ref add(Arguments arguments) {
    if (arguments.size() % 2 == 0) {
        return addUsage.failWrongCount();
    }
    FARRIER_NEED(time, toTime(arguments[0]));
    ClockOptions options;
    std::vector<Values> steps;
    for (size_t i = 1; i < arguments.size(); i += 2) {
        if (probeNumber(arguments[i]).is(Tag::Int)) {
            steps.push_back(arguments.subspan(i, 2));
        } else {
            FARRIER_CHECK(options.read(arguments.subspan(i, 2), addUsage));
        }
    }
    FARRIER_NEED(setting, options.setting());
    for (const Values step : steps) {
        FARRIER_NEED(interval, intervalOf(probeNumber(step[0]).asInt(), Text(step[1])));
        FARRIER_NEED(sum, addToTime(*time, *interval, *setting));
        time = sum;
    }
    return integer(*time);
}

Ref format(Arguments arguments) {
    ClockOptions options;
    FARRIER_CHECK(readOptions(arguments, formatUsage, options));
    FARRIER_NEED(time, toTime(arguments[0]));
    FARRIER_NEED(setting, options.setting());
    return newString(
        formatTime(options.format ? stringOf(*options.format) : "%a %b %d %H:%M:%S %Z %Y", *time, *setting));
}

Ref scan(Arguments arguments) {
    ClockOptions options;
    FARRIER_CHECK(readOptions(arguments, scanUsage, options));
    FARRIER_NEED(base, options.base ? toTime(*options.base) : platform::wallClockMicroseconds() / 1'000'000);
    FARRIER_NEED(setting, options.setting());
    if (options.format) {
        return scanTime(Text(arguments[0]), Text(*options.format), *base, *setting);
    }
    if (options.locale) {
        return fail({"legacy [clock scan] does not support -locale"}, "CLOCK flagWithLegacyFormat");
    }
    return scanFreeTime(Text(arguments[0]), *base, setting->zone);
}

template <int64_t microsecondsInAUnit>
Ref wallClock(Arguments /*arguments*/) {
    return integer(platform::wallClockMicroseconds() / microsecondsInAUnit);
}

Ref clicks(Arguments arguments) {
    static constexpr std::string_view units[] = {"-milliseconds", "-microseconds"};
    FARRIER_NEED(unit, arguments.empty() ? 1 : chooseFrom(units, arguments[0]));
    return *unit == 0 ? wallClock<1000>(arguments) : wallClock<1>(arguments);
}

constexpr Subcommand subcommands[] = {
    {"add", add},
    {"clicks", clicks, 0, 1, "?-switch?"},
    {"format", format},
    {"microseconds", wallClock<1>, 0, 0},
    {"milliseconds", wallClock<1000>, 0, 0},
    {"scan", scan},
    {"seconds", wallClock<1'000'000>, 0, 0},
};

} // namespace

Ref failOutOfRange() {
    return fail({"requested date too large to represent"}, "CLOCK dateTooLarge");
}

std::optional<int64_t> addToTime(int64_t time, const Interval& interval, const Setting& setting) {
    if (interval.months != 0) {
        const auto [day, second] = setting.zone.wallTimeAt(time);
        time = setting.zone.timeOf({setting.locale->calendar.addMonths(day, interval.months), second});
    }
    if (interval.days != 0) {
        const auto [day, second] = setting.zone.wallTimeAt(time);
        time = setting.zone.timeOf({day + interval.days, second});
    }
    if (!isInRange(time + interval.seconds)) {
        failOutOfRange();
        return std::nullopt;
    }
    return time + interval.seconds;
}

} // namespace clock

Subcommands clockSubcommands() {
    return clock::subcommands;
}

Ref clockCommand(Arguments arguments) {
    return runSubcommand("clock", clock::subcommands, arguments);
}

} // namespace farrier::rt::cloverfield::commands
