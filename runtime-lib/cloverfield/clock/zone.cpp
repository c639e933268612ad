// Time zones, and finding one by its name.
#include "runtime-lib/cloverfield/clock/zone.h"

#include "frontend/cloverfield/text/characters.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/system/environment.h"
#include "runtime-lib/platform/clock.h"
#include "runtime-lib/platform/files.h"

#include <algorithm>
#include <map>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

struct Abbreviations {
    /// With a space on each side of each.
    std::string_view words;
    int64_t minutes;
};

/// The single letters are the military zones.
constexpr Abbreviations abbreviations[] = {
    {" idlw y ", -720},
    {" nt x ", -660},
    {" ahst cat hst w ", -600},
    {" hdt yst v ", -540},
    {" pst ydt u ", -480},
    {" mst pdt t ", -420},
    {" cst mdt s ", -360},
    {" cdt est r ", -300},
    {" ast edt q ", -240},
    {" nft nst ", -210},
    {" adt p ", -180},
    {" ndt ", -150},
    {" at o ", -120},
    {" wat n ", -60},
    {" gmt uct ut utc wet z ", 0},
    {" bst cet fwt met mewt swt a ", 60},
    {" cest eet fst mest sst b ", 120},
    {" bt eest c ", 180},
    {" it ", 210},
    {" zp4 d ", 240},
    {" zp5 e ", 300},
    {" ist ", 330},
    {" zp6 f ", 360},
    {" wast g ", 420},
    {" jt ", 450},
    {" cct wadt h ", 480},
    {" jst kst i ", 540},
    {" cast ", 570},
    {" east gst jdt kdt k ", 600},
    {" cadt eadt ", 630},
    {" l ", 660},
    {" idle nzst nzt m ", 720},
    {" nzdt ", 780},
};

std::optional<int64_t> takeTwoDigits(std::string_view& text) {
    if (text.size() < 2 || !::farrier::cloverfield::isDigit(text[0]) || !::farrier::cloverfield::isDigit(text[1])) {
        return std::nullopt;
    }
    const int64_t number = 10 * (text[0] - '0') + (text[1] - '0');
    text.remove_prefix(2);
    return number;
}

Periods periodsOfPath(const std::string& path) {
    const platform::Result<std::string> file = platform::readFile(path);
    return file ? periodsOfZoneFile(file.value) : Periods();
}

/// The machine's database comes first, since it is kept up to date.
Periods periodsOfPlace(std::string_view name) {
    const auto mayBeInName = [](char c) {
        return ::farrier::cloverfield::isNameCharacter(c) || c == '/' || c == '-' || c == '+';
    };
    if (name.empty() || !std::ranges::all_of(name, mayBeInName)) {
        return {};
    }
    Periods periods = periodsOfPath(concat("/usr/share/zoneinfo/", name));
    return periods.empty() ? periodsOfKnownZone(name) : periods;
}

Periods periodsNamed(const std::string& name) {
    if (name.starts_with(':')) {
        return periodsOfPlace(std::string_view(name).substr(1));
    }
    std::string_view rest = name;
    if (const std::optional<int64_t> offset = takeOffset(rest)) {
        return {{.offset = *offset, .abbreviation = name}};
    }
    for (const auto read : {periodsOfRule, periodsOfPlace}) {
        if (Periods periods = read(name); !periods.empty()) {
            return periods;
        }
    }
    std::string word;
    std::ranges::transform(name, std::back_inserter(word), ::farrier::cloverfield::toLower);
    const std::optional<int64_t> offset = offsetOfAbbreviation(word);
    return offset ? Periods{{.offset = *offset, .abbreviation = name}} : Periods();
}

} // namespace

Zone Zone::of(Periods periods) {
    Zone zone;
    if (!periods.empty()) {
        zone.periods_ = std::make_shared<const Periods>(std::move(periods));
    }
    return zone;
}

Zone Zone::fixed(int64_t offset, std::string abbreviation) {
    return of({{.offset = offset, .abbreviation = std::move(abbreviation)}});
}

Zone Zone::ofMachine() {
    [[clang::no_destroy]] static const Zone zone = of(periodsOfPath("/etc/localtime"));
    return zone;
}

std::optional<Zone> Zone::named(const std::string& name) {
    constexpr size_t mostRemembered = 64;
    [[clang::no_destroy]] static std::map<std::string, Zone> remembered;
    if (name == ":localtime") {
        return local();
    }
    auto found = remembered.find(name);
    if (found == remembered.end()) {
        if (remembered.size() == mostRemembered) {
            remembered.clear();
        }
        found = remembered.emplace(name, of(periodsNamed(name))).first;
    }
    return found->second.periods_ ? std::optional(found->second) : std::nullopt;
}

Zone Zone::local() {
    for (const char* variable : {"TCL_TZ", "TZ"}) {
        const std::string name = environmentValue(variable).value_or("");
        if (!name.empty() && name != ":localtime") {
            // The C library may know what this does not, such as a zone that is given by its path.
            return named(name).value_or(Zone());
        }
    }
    return ofMachine();
}

Period Zone::at(int64_t time) const {
    if (!periods_) {
        platform::TimeZone zone = platform::localTimeZone(time);
        return {.offset = zone.offsetSeconds, .abbreviation = std::move(zone.abbreviation)};
    }
    return *(std::ranges::upper_bound(*periods_, time, {}, &Period::start) - 1);
}

WallTime Zone::wallTimeAt(int64_t time) const {
    const int64_t shown = time + at(time).offset;
    return {divideDown(shown, secondsInADay), modulo(shown, secondsInADay)};
}

/// Each guess at the offset gives a time, whose own offset is the next guess, until one comes up again.
int64_t Zone::timeOf(WallTime wallTime) const {
    const int64_t shown = wallTime.day * secondsInADay + wallTime.second;
    const int64_t first = at(shown).offset;
    const int64_t second = at(shown - first).offset;
    return shown - (second == first ? first : at(shown - second).offset);
}

std::optional<int64_t> takeOffset(std::string_view& text) {
    if (!text.starts_with('+') && !text.starts_with('-')) {
        return std::nullopt;
    }
    const int64_t sign = text[0] == '-' ? -1 : 1;
    std::optional<int64_t> offset;
    std::string_view rest = text.substr(1);
    for (int64_t unit = secondsInAnHour; unit > 0; unit /= 60) {
        const std::optional<int64_t> count = takeTwoDigits(rest);
        if (!count) {
            break;
        }
        offset = offset.value_or(0) + sign * unit * *count;
        text = rest;
        rest.remove_prefix(rest.starts_with(':') ? 1 : 0);
    }
    return offset;
}

std::string formatOffset(int64_t offset) {
    const auto twoDigits = [](int64_t number) { return concat(number < 10 ? "0" : "", number); };
    const int64_t seconds = std::abs(offset);
    return concat(offset < 0 ? '-' : '+', twoDigits(seconds / secondsInAnHour), twoDigits(seconds / 60 % 60),
                  seconds % 60 != 0 ? twoDigits(seconds % 60) : "");
}

std::optional<int64_t> offsetOfAbbreviation(std::string_view word) {
    const std::string wanted = concat(' ', word, ' ');
    for (const auto& [words, minutes] : abbreviations) {
        if (words.find(wanted) != std::string_view::npos && word.find(' ') == std::string_view::npos) {
            return 60 * minutes;
        }
    }
    return std::nullopt;
}

} // namespace farrier::rt::cloverfield::commands::clock
