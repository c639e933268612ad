// The formats of `clock format`.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/clock/times.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <algorithm>
#include <cstdlib>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

std::string inCapitals(std::string_view text) {
    std::string capitals;
    while (!text.empty()) {
        unicode::append(capitals, upperCase(takeCharacter(text)));
    }
    return capitals;
}

std::string padded(int64_t number, size_t width, char filler = '0') {
    const std::string digits = std::to_string(number);
    return std::string(width - std::min(width, digits.size()), filler) + digits;
}

class TimeWriter {
public:
    TimeWriter(int64_t time, const Setting& setting)
        : time_(time), locale_(*setting.locale), calendar_(setting.locale->calendar), period_(setting.zone.at(time)),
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
        case 'a': return nameAt(locale_.shortWeekdays, weekdayOf(wall_.day));
        case 'A': return nameAt(locale_.weekdays, weekdayOf(wall_.day));
        case 'b': return nameAt(locale_.shortMonths, date_.month - 1);
        case 'B': return nameAt(locale_.months, date_.month - 1);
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
        case 'p': return inCapitals(nameAt(locale_.halvesOfDay, hour / 12));
        case 'P': return nameAt(locale_.halvesOfDay, hour / 12);
        case 's': return std::to_string(time_);
        case 'S': return padded(wall_.second % 60, 2);
        case 't': return "\t";
        case 'z': return formatOffset(period_.offset);
        case 'Z': return period_.abbreviation;
        case '%': return "%";
        default: return {'%', specifier};
        }
    }

    /// After `%E`. Where the locale has no era of its own, the century stands in for one.
    std::string eraField(char specifier) const {
        const auto hasBegun = [&](const LocalEra& era) { return era.start <= time_ + period_.offset; };
        const auto era = std::find_if(locale_.eras.rbegin(), locale_.eras.rend(), hasBegun);
        const bool isInEra = era != locale_.eras.rend();
        switch (specifier) {
        case 'C': return isInEra ? era->name : dateField('C');
        case 'E': return nameAt(locale_.commonEras, date_.year > 0 ? 0 : 1);
        case 'y': return numeral(isInEra ? year() - era->yearZero : year() % 100);
        default: return concat("%E", specifier);
        }
    }

    /// After `%O`.
    std::string numeralField(char specifier) const {
        const bool hasNumeral = std::string_view("deHIklmMSuwy").find(specifier) != std::string_view::npos;
        return hasNumeral ? numeral(std::atoi(dateField(specifier).c_str())) : concat("%O", specifier);
    }

    std::string numeral(int64_t number) const {
        return number >= 0 && number < 100 ? nameAt(locale_.numerals, number) : std::to_string(number);
    }

    std::string starDate() const {
        return concat("Stardate ", padded(year() - firstStarYear, 2),
                      padded(1000 * (dayOfYear() - 1) / daysInGregorianYear(date_.year), 3), '.',
                      10 * wall_.second / secondsInADay);
    }

    int64_t time_;
    const Locale& locale_;
    Calendar calendar_;
    Period period_;
    WallTime wall_;
    Date date_;
};

} // namespace

std::string formatTime(std::string_view format, int64_t time, const Setting& setting) {
    return TimeWriter(time, setting).write(setting.locale->expand(format));
}

} // namespace farrier::rt::cloverfield::commands::clock
