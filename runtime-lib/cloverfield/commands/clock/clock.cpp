// `clock`.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/commands/clock/calendar.h"
#include "runtime-lib/cloverfield/commands/support.h"

namespace farrier::rt::cloverfield::commands {
namespace clock {
namespace {

Ref failOutOfRange() {
    return fail({"requested date too large to represent"}, "CLOCK dateTooLarge");
}

std::optional<int64_t> toTime(Value word) {
    const std::optional<int64_t> time = toInt(word);
    if (time && (*time > farthestTime || *time < -farthestTime)) {
        failOutOfRange();
        return std::nullopt;
    }
    return time;
}

int64_t now() {
    return platform::wallClockMicroseconds() / 1'000'000;
}

struct ClockOptions {
    Zone zone;
    std::optional<std::string> format;
    int64_t base = now();

    Ref read(Values words, std::span<const std::string_view> names, std::string_view usage) {
        if (words.size() % 2 != 0) {
            return failUsage(concat("clock ", usage, " ?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?"));
        }
        for (size_t i = 0; i < words.size(); i += 2) {
            FARRIER_NEED(option, chooseFrom(names, words[i]));
            FARRIER_CHECK(set(names[*option], words[i + 1]));
        }
        return {};
    }

private:
    Ref set(std::string_view option, Value value) {
        if (option == "-format") {
            format = stringOf(value);
        } else if (option == "-base") {
            FARRIER_NEED(time, toTime(value));
            base = *time;
        } else if (option == "-gmt") {
            FARRIER_NEED(isUniversal, toBoolean(value));
            zone = *isUniversal ? Zone::fixed(0, "GMT") : zone;
        } else if (option == "-timezone") {
            const std::optional<Zone> named = Zone::named(Text(value));
            zone = named.value_or(zone);
            return named ? Ref() : fail({"time zone \"", Text(value), "\" not found"}, "CLOCK badTimeZone");
        }
        return {};
    }
};

constexpr std::string_view optionNames[] = {"-base", "-format", "-gmt", "-locale", "-timezone"};

Ref add(Arguments arguments) {
    FARRIER_NEED(time, toTime(arguments[0]));
    std::vector<Value> optionWords;
    std::vector<Values> steps;
    for (size_t i = 1; i < arguments.size(); i += 2) {
        const Values pair = arguments.subspan(i, std::min<size_t>(2, arguments.size() - i));
        if (pair.size() == 2 && probeNumber(pair[0]).is(Tag::Int)) {
            steps.push_back(pair);
        } else {
            optionWords.insert(optionWords.end(), pair.begin(), pair.end());
        }
    }
    ClockOptions options;
    FARRIER_CHECK(options.read(optionWords, std::span(optionNames).subspan(2), "add clockval ?number units?..."));
    for (const Values step : steps) {
        time = addToTime(*time, probeNumber(step[0]).asInt(), Text(step[1]), options.zone);
        if (!time) {
            return fail({"unknown unit \"", Text(step[1]),
                         "\", must be  years, months, weeks, days, hours, minutes or seconds"},
                        "CLOCK badUnit");
        }
        if (std::abs(*time) > farthestTime) {
            return failOutOfRange();
        }
    }
    return integer(*time);
}

Ref format(Arguments arguments) {
    ClockOptions options;
    FARRIER_CHECK(
        options.read(arguments.subspan(1), std::span(optionNames).subspan(1), "format clockval ?-format string?"));
    FARRIER_NEED(time, toTime(arguments[0]));
    return newString(formatTime(options.format.value_or("%a %b %d %H:%M:%S %Z %Y"), *time, options.zone));
}

Ref scan(Arguments arguments) {
    ClockOptions options;
    FARRIER_CHECK(options.read(arguments.subspan(1), optionNames, "scan string ?-base seconds? ?-format string?"));
    const Text text(arguments[0]);
    if (options.format) {
        const std::optional<int64_t> time = scanTime(text, *options.format, options.base, options.zone);
        return time ? integer(*time) : fail({"input string does not match supplied format"}, "CLOCK badInputString");
    }
    const std::optional<int64_t> time = scanFreeTime(text, options.base, options.zone);
    return time ? integer(*time) : fail({"unable to convert date-time string \"", text, "\""}, "TCL VALUE DATE PARSE");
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
    {"add", add, 1, Subcommand::many, "clockval ?number units?... ?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?"},
    {"clicks", clicks, 0, 1, "?-switch?"},
    {"format", format, 1, Subcommand::many,
     "clockval ?-format string? ?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?"},
    {"microseconds", wallClock<1>, 0, 0},
    {"milliseconds", wallClock<1000>, 0, 0},
    {"scan", scan, 1, Subcommand::many,
     "string ?-base seconds? ?-format string? ?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?"},
    {"seconds", wallClock<1'000'000>, 0, 0},
};

} // namespace
} // namespace clock

Ref clockCommand(Arguments arguments) {
    return runSubcommand("clock", clock::subcommands, arguments);
}

} // namespace farrier::rt::cloverfield::commands
