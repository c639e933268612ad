// The formats of `clock format`, in English.
#include "runtime-lib/cloverfield/commands/characters.h"
#include "runtime-lib/cloverfield/commands/clock/calendar.h"

#include <cstdlib>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

std::string padded(int64_t number, size_t width, char filler = '0') {
    const std::string digits = std::to_string(number);
    return std::string(width - std::min(width, digits.size()), filler) + digits;
}

std::string formatOffset(int32_t offset) {
    const int32_t seconds = std::abs(offset);
    return (offset < 0 ? "-" : "+") + padded(seconds / 3600, 2) + padded(seconds / 60 % 60, 2) +
           (seconds % 60 != 0 ? padded(seconds % 60, 2) : "");
}

class TimeWriter {
public:
    TimeWriter(int64_t time, const Zone& zone)
        : time_(time), zone_(zone.at(time)), civil_(CivilTime::of(time + zone_.offsetSeconds)) {}

    std::string write(std::string_view format) const {
        std::string text;
        while (!format.empty()) {
            if (format.size() == 1 || !takePrefix(format, '%')) {
                text += takeCharacterBytes(format);
                continue;
            }
            // The modifiers choose a locale's own numerals and eras, which English lacks.
            if (format.size() > 1 && !takePrefix(format, 'E')) {
                takePrefix(format, 'O');
            }
            const std::string_view expansion = expansionOf(format[0]);
            text += expansion.empty() ? writeDateField(format[0]) : write(expansion);
            format.remove_prefix(1);
        }
        return text;
    }

private:
    int64_t isoWeekday() const { return (civil_.weekday() + 6) % 7 + 1; }
    /// An ISO week belongs to the year of its Thursday.
    CivilTime thursday() const { return CivilTime::of(civil_.wallTime() + (4 - isoWeekday()) * secondsInADay); }

    std::string writeDateField(char specifier) const {
        switch (specifier) {
        case 'a': return std::string(weekdayNames[civil_.weekday()].substr(0, 3));
        case 'A': return std::string(weekdayNames[civil_.weekday()]);
        case 'b': return std::string(monthNames[civil_.month - 1].substr(0, 3));
        case 'B': return std::string(monthNames[civil_.month - 1]);
        case 'C': return padded(civil_.year / 100, 2);
        case 'd': return padded(civil_.day, 2);
        case 'e': return padded(civil_.day, 2, ' ');
        case 'g': return padded(thursday().year % 100, 2);
        case 'G': return padded(thursday().year, 4);
        case 'j': return padded(civil_.dayOfYear(), 3);
        case 'J': return padded(civil_.dayNumber() + julianDayOf1970, 7);
        case 'm': return padded(civil_.month, 2);
        case 'N': return padded(civil_.month, 2, ' ');
        case 'u': return padded(isoWeekday(), 1);
        case 'U': return padded((civil_.dayOfYear() + 6 - civil_.weekday()) / 7, 2);
        case 'V': return padded((thursday().dayOfYear() + 6) / 7, 2);
        case 'w': return padded(civil_.weekday(), 1);
        case 'W': return padded((civil_.dayOfYear() + 7 - isoWeekday()) / 7, 2);
        case 'y': return padded(civil_.year % 100, 2);
        case 'Y': return padded(civil_.year, 4);
        default: return writeTimeField(specifier);
        }
    }

    std::string writeTimeField(char specifier) const {
        const int64_t hour = civil_.secondOfDay / 3600;
        switch (specifier) {
        case 'H': return padded(hour, 2);
        case 'I': return padded((hour + 11) % 12 + 1, 2);
        case 'k': return padded(hour, 2, ' ');
        case 'l': return padded((hour + 11) % 12 + 1, 2, ' ');
        case 'M': return padded(civil_.secondOfDay / 60 % 60, 2);
        case 'p': return hour < 12 ? "AM" : "PM";
        case 'P': return hour < 12 ? "am" : "pm";
        case 's': return std::to_string(time_);
        case 'S': return padded(civil_.secondOfDay % 60, 2);
        case 'z': return formatOffset(zone_.offsetSeconds);
        case 'Z': return zone_.abbreviation;
        case '%': return "%";
        default: return {'%', specifier};
        }
    }

    int64_t time_;
    platform::TimeZone zone_;
    CivilTime civil_;
};

} // namespace

std::string_view expansionOf(char specifier) {
    switch (specifier) {
    case 'c': return "%a %b %e %H:%M:%S %Y";
    case 'D':
    case 'x': return "%m/%d/%Y";
    case 'h': return "%b";
    case 'n': return "\n";
    case 'r': return "%I:%M:%S %P";
    case 'R': return "%H:%M";
    case 't': return "\t";
    case 'T':
    case 'X': return "%H:%M:%S";
    case '+': return "%a %b %e %H:%M:%S %Z %Y";
    default: return {};
    }
}

std::string formatTime(std::string_view format, int64_t time, const Zone& zone) {
    return TimeWriter(time, zone).write(format);
}

} // namespace farrier::rt::cloverfield::commands::clock
