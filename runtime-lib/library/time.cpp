// The clock, and times as text.
#include "runtime-lib/core/primitives.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/strings.h"
#include "runtime-lib/library/system.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/platform/clock.h"

#include <algorithm>
#include <chrono>

namespace farrier::rt::library {
namespace {

namespace chrono = std::chrono;

constexpr std::string_view weekdayNames[] = {"Sunday",   "Monday", "Tuesday", "Wednesday",
                                             "Thursday", "Friday", "Saturday"};
constexpr std::string_view monthNames[] = {"January", "February", "March",     "April",   "May",      "June",
                                           "July",    "August",   "September", "October", "November", "December"};
/// The start of the year 30,000, within which std::chrono's years stay.
constexpr int64_t latestTime = 884'541'340'800;

int daysIntoYear(chrono::sys_days day) {
    return static_cast<int>((day - chrono::sys_days(chrono::year_month_day(day).year() / 1 / 1)).count());
}

class TimeFormatter {
public:
    explicit TimeFormatter(chrono::sys_seconds time)
        : day_(chrono::floor<chrono::days>(time)), date_(day_), weekday_(day_), clock_(time - day_) {}

    void write(std::string_view format) {
        for (size_t index = 0; index < format.size(); ++index) {
            if (format[index] != '%' || index + 1 == format.size()) {
                text_ += format[index];
                continue;
            }
            ++index;
            // The locale's alternative forms are the usual ones.
            if ((format[index] == 'E' || format[index] == 'O') && index + 1 < format.size()) {
                ++index;
            }
            writeField(format[index]);
        }
    }

    std::string take() { return std::move(text_); }

private:
    void writeNumber(int64_t number, size_t width, char padding = '0') {
        const std::string digits = std::to_string(number);
        text_.append(width - std::min(width, digits.size()), padding).append(digits);
    }

    void writeField(char field) {
        const int year = static_cast<int>(date_.year());
        const auto month = static_cast<unsigned>(date_.month());
        const auto hour = clock_.hours().count();
        const auto weekday = static_cast<int>(weekday_.c_encoding());
        const auto isoWeekday = static_cast<int>(weekday_.iso_encoding());
        switch (field) {
        case '%': text_ += '%'; break;
        case 'n': text_ += '\n'; break;
        case 't': text_ += '\t'; break;
        case 'a': text_ += weekdayNames[weekday].substr(0, 3); break;
        case 'A': text_ += weekdayNames[weekday]; break;
        case 'b':
        case 'h': text_ += monthNames[month - 1].substr(0, 3); break;
        case 'B': text_ += monthNames[month - 1]; break;
        case 'p': text_ += hour < 12 ? "AM" : "PM"; break;
        case 'C': return writeNumber(year / 100, 2);
        case 'y': return writeNumber(year % 100, 2);
        case 'Y': return writeNumber(year, 1);
        case 'm': return writeNumber(month, 2);
        case 'd':
        case 'e': return writeNumber(static_cast<unsigned>(date_.day()), 2, field == 'd' ? '0' : ' ');
        case 'j': return writeNumber(daysIntoYear(day_) + 1, 3);
        case 'H':
        case 'k': return writeNumber(hour, 2, field == 'H' ? '0' : ' ');
        case 'I':
        case 'l': return writeNumber((hour + 11) % 12 + 1, 2, field == 'I' ? '0' : ' ');
        case 'M': return writeNumber(clock_.minutes().count(), 2);
        case 'S': return writeNumber(clock_.seconds().count(), 2);
        case 'u': return writeNumber(isoWeekday, 1);
        case 'w': return writeNumber(weekday, 1);
        case 'U': return writeNumber((daysIntoYear(day_) + 7 - weekday) / 7, 1);
        case 'W': return writeNumber((daysIntoYear(day_) + 8 - isoWeekday) / 7, 1);
        // An ISO week belongs to the year of its Thursday.
        case 'V': return writeNumber(daysIntoYear(day_ + chrono::days(4 - isoWeekday)) / 7 + 1, 1);
        case 'c': return write("%a %b %e %T %Y");
        case 'D': return write("%m/%d/%y");
        case 'r': return write("%I:%M:%S %p");
        case 'R': return write("%H:%M");
        case 'T':
        case 'X': return write("%H:%M:%S");
        case 'x': return write("%a %b %e %Y");
        case 'v':
            write("%e-");
            text_ += stringToUpper(*newString(monthNames[month - 1].substr(0, 3))).as<String>().view();
            return write("-%Y");
        default: text_.append({'%', field});
        }
    }

    chrono::sys_days day_;
    chrono::year_month_day date_;
    chrono::weekday weekday_;
    chrono::hh_mm_ss<chrono::seconds> clock_;
    std::string text_;
};

int64_t secondsNow() {
    return platform::wallClockMicroseconds() / 1'000'000;
}

Ref currentSeconds(const Invocation&) {
    return Value::integer(secondsNow());
}

Ref currentMilliseconds(const Invocation&) {
    return Value::integer(platform::wallClockMicroseconds() / 1000);
}

Ref sleepFor(const Invocation& call, int64_t millisecondsEach) {
    if (call.size() == 0) {
        return raiseMisuse("a time to sleep for");
    }
    const int64_t count = toInteger(call[0]);
    if (count < 0) {
        return raise(ErrorCode::Range, "The time to sleep for may not be negative.");
    }
    platform::sleepMilliseconds(std::min<int64_t>(count, INT32_MAX) * millisecondsEach);
    return {};
}

Ref sleepSeconds(const Invocation& call) {
    FARRIER_CHECK(sleepFor(call, 1000));
    return Value::integer(0);
}

Ref sleepMilliseconds(const Invocation& call) {
    return sleepFor(call, 1);
}

Ref timeAsText(const Invocation& call) {
    const auto format = bytesOf(call[0]);
    if (!format) {
        return raiseMisuse("a format string");
    }
    return formatTime(*format, call.size() > 1 ? toInteger(call[1]) : -1, prim::isTruthy(call[2]));
}

} // namespace

Ref formatTime(std::string_view format, int64_t time, bool isLocal) {
    time = time >= 0 ? time : secondsNow();
    if (time > latestTime) {
        return raiseTooLarge("a time");
    }
    if (isLocal) {
        time += platform::localTimeZone(time).offsetSeconds;
    }
    TimeFormatter formatter{chrono::sys_seconds(chrono::seconds(time))};
    formatter.write(format);
    return Bytes(formatter.take()).toString();
}

std::span<const Method> timeFunctions() {
    static constexpr Method functions[] = {
        {"mssleep", entryOf<sleepMilliseconds>}, {"mstime", entryOf<currentMilliseconds>},
        {"sleep", entryOf<sleepSeconds>},        {"strftime", entryOf<timeAsText>},
        {"time", entryOf<currentSeconds>},
    };
    return functions;
}

} // namespace farrier::rt::library
