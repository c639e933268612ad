// The formats of `clock format`, in English.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/clock/times.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

constexpr std::pair<std::string_view, std::string_view> shorthands[] = {
    {"%%", "%%"},
    {"%+", "%a %b %e %H:%M:%S %Z %Y"},
    {"%c", "%a %b %e %H:%M:%S %Y"},
    {"%D", "%m/%d/%Y"},
    {"%Ec", "%a %b %e %H:%M:%S %Y"},
    {"%Ex", "%m/%d/%Y"},
    {"%EX", "%H:%M:%S"},
    {"%EY", "%EC%Ey"},
    {"%h", "%b"},
    {"%r", "%I:%M:%S %P"},
    {"%R", "%H:%M"},
    {"%T", "%H:%M:%S"},
    {"%x", "%m/%d/%Y"},
    {"%X", "%H:%M:%S"},
};

std::string padded(int64_t number, size_t width, char filler = '0') {
    const std::string digits = std::to_string(number);
    return std::string(width - std::min(width, digits.size()), filler) + digits;
}

class TimeWriter {
public:
    TimeWriter(int64_t time, const Setting& setting)
        : time_(time), calendar_(setting.calendar), period_(setting.zone.at(time)),
          wall_(setting.zone.wallTimeAt(time)), date_(calendar_.dateOf(wall_.day)) {}

    std::string write(std::string_view format) const {
        std::string text;
        for (size_t i = 0; i < format.size(); ++i) {
            if (format[i] != '%' || i + 1 == format.size()) {
                text += format[i];
            } else if (const char specifier = format[++i]; specifier != 'E' && specifier != 'O') {
                text += dateField(specifier);
            } else if (++i < format.size()) {
                text += specifier == 'E' ? eraField(format[i]) : numeralField(format[i]);
            }
        }
        return text;
    }

private:
    /// The year before 1 is shown as 1 B.C.E.
    static int64_t withinEra(int64_t year) { return year > 0 ? year : 1 - year; }
    int64_t year() const { return withinEra(date_.year); }
    int64_t dayOfYear() const { return calendar_.dayOfYear(wall_.day); }

    std::string dateField(char specifier) const {
        switch (specifier) {
        case 'a': return std::string(weekdayNames[weekdayOf(wall_.day)].substr(0, 3));
        case 'A': return std::string(weekdayNames[weekdayOf(wall_.day)]);
        case 'b': return std::string(monthNames[date_.month - 1].substr(0, 3));
        case 'B': return std::string(monthNames[date_.month - 1]);
        case 'C': return padded(year() / 100, 2);
        case 'd': return padded(date_.day, 2);
        case 'e': return padded(date_.day, 2, ' ');
        case 'g': return padded(withinEra(calendar_.isoWeekOf(wall_.day).year) % 100, 2);
        case 'G': return padded(withinEra(calendar_.isoWeekOf(wall_.day).year), 2);
        case 'j': return padded(dayOfYear(), 3);
        case 'J': return padded(wall_.day + julianDayOf1970, 7);
        case 'm': return padded(date_.month, 2);
        case 'N': return padded(date_.month, 2, ' ');
        case 'Q': return starDate();
        case 'u': return padded(isoWeekdayOf(wall_.day), 1);
        case 'U': return padded((dayOfYear() + 6 - weekdayOf(wall_.day)) / 7, 2);
        case 'V': return padded(calendar_.isoWeekOf(wall_.day).week, 2);
        case 'w': return padded(weekdayOf(wall_.day), 1);
        case 'W': return padded((dayOfYear() + 7 - isoWeekdayOf(wall_.day)) / 7, 2);
        case 'y': return padded(year() % 100, 2);
        case 'Y': return padded(year(), 4);
        default: return timeField(specifier);
        }
    }

    std::string timeField(char specifier) const {
        const int64_t hour = wall_.second / secondsInAnHour;
        switch (specifier) {
        case 'H': return padded(hour, 2);
        case 'I': return padded((hour + 11) % 12 + 1, 2);
        case 'k': return padded(hour, 2, ' ');
        case 'l': return padded((hour + 11) % 12 + 1, 2, ' ');
        case 'M': return padded(wall_.second / 60 % 60, 2);
        case 'n': return "\n";
        case 'p': return hour < 12 ? "AM" : "PM";
        case 'P': return hour < 12 ? "am" : "pm";
        case 's': return std::to_string(time_);
        case 'S': return padded(wall_.second % 60, 2);
        case 't': return "\t";
        case 'z': return formatOffset(period_.offset);
        case 'Z': return period_.abbreviation;
        case '%': return "%";
        default: return {'%', specifier};
        }
    }

    /// After `%E`. English has no eras of its own, so its centuries stand in for them.
    std::string eraField(char specifier) const {
        if (specifier == 'E') {
            return date_.year > 0 ? "C.E." : "B.C.E.";
        }
        return specifier == 'C' || specifier == 'y' ? dateField(specifier) : concat("%E", specifier);
    }

    /// After `%O`. The numerals of English have two digits.
    std::string numeralField(char specifier) const {
        if (std::string_view("deHIklmMSuwy").find(specifier) == std::string_view::npos) {
            return concat("%O", specifier);
        }
        const std::string digits = dateField(specifier);
        return digits.size() == 1 || digits[0] == ' ' ? std::string{'0', digits.back()} : digits;
    }

    std::string starDate() const {
        return concat("Stardate ", padded(year() - firstStarYear, 2),
                      padded(1000 * (dayOfYear() - 1) / daysInGregorianYear(date_.year), 3), '.',
                      10 * wall_.second / secondsInADay);
    }

    int64_t time_;
    Calendar calendar_;
    Period period_;
    WallTime wall_;
    Date date_;
};

} // namespace

std::string expandFormat(std::string_view format) {
    std::string expanded;
    while (!format.empty()) {
        const auto isHere = [&](const auto& shorthand) { return format.starts_with(shorthand.first); };
        const auto* found = format[0] == '%' ? std::ranges::find_if(shorthands, isHere) : std::end(shorthands);
        const bool isShorthand = found != std::end(shorthands);
        expanded += isShorthand ? found->second : format.substr(0, 1);
        format.remove_prefix(isShorthand ? found->first.size() : 1);
    }
    return expanded;
}

std::string formatTime(std::string_view format, int64_t time, const Setting& setting) {
    return TimeWriter(time, setting).write(expandFormat(format));
}

} // namespace farrier::rt::cloverfield::commands::clock
