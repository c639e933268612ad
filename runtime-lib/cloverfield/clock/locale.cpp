// Makes a locale from the message catalogues of Tcl's library, and from what the script has added with msgcat.
#include "runtime-lib/cloverfield/clock/locale.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/system/environment.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/variables.h"
#include "runtime-lib/files/file_system.h"

#include <algorithm>
#include <map>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

/// The text of each message, by its key.
using Messages = std::map<std::string, std::string, std::less<>>;

/// The Julian day on which a country took up the Gregorian calendar, where that was later than in Rome.
constexpr std::pair<std::string_view, int32_t> changeovers[] = {
    {"da", 2342032},    {"de_at", 2299527}, {"de_ch", 2361342}, {"de_de", 2342032}, {"el", 2423480},
    {"en", 2361222},    {"fr", 2299227},    {"fr_be", 2299238}, {"fr_ch", 2361342}, {"hu", 2301004},
    {"it_ch", 2361342}, {"nb", 2342032},    {"nl", 2342165},    {"nl_be", 2299238}, {"nn", 2342032},
    {"no", 2342032},    {"ro", 2422063},    {"ru", 2421639},    {"sv", 2361390},
};

struct Shorthand {
    std::string_view specifier;
    /// Empty if every locale has the same.
    std::string_view key;
    std::string_view fallback;
};

/// Each may use those before it.
constexpr Shorthand shorthandRows[] = {
    {"%%", "", "%%"},
    {"%h", "", "%b"},
    {"%D", "", "%m/%d/%Y"},
    {"%+", "", "%a %b %e %H:%M:%S %Z %Y"},
    {"%EY", "LOCALE_YEAR_FORMAT", "%EC%Ey"},
    {"%T", "TIME_FORMAT_24_SECS", "%H:%M:%S"},
    {"%R", "TIME_FORMAT_24", "%H:%M"},
    {"%r", "TIME_FORMAT_12", "%I:%M:%S %P"},
    {"%X", "TIME_FORMAT", "%H:%M:%S"},
    {"%EX", "LOCALE_TIME_FORMAT", "%H:%M:%S"},
    {"%x", "DATE_FORMAT", "%D"},
    {"%Ex", "LOCALE_DATE_FORMAT", "%D"},
    {"%c", "DATE_TIME_FORMAT", "%a %b %e %H:%M:%S %Y"},
    {"%Ec", "LOCALE_DATE_TIME_FORMAT", "%a %b %e %H:%M:%S %Y"},
};

Locale::Names elementsIn(std::string_view list) {
    return syntax::splitList(list).value_or(Locale::Names{});
}

std::string_view messageOr(const Messages& messages, std::string_view key, std::string_view fallback) {
    const auto found = messages.find(key);
    return found != messages.end() ? found->second : fallback;
}

Locale::Names namesOr(const Messages& messages, std::string_view key, std::span<const std::string_view> english,
                      size_t letters = std::string_view::npos) {
    Locale::Names names = elementsIn(messageOr(messages, key, ""));
    for (size_t i = names.size(); i < english.size(); ++i) {
        names.emplace_back(english[i].substr(0, letters));
    }
    return names;
}

std::shared_ptr<const Locale> localeOf(const Messages& messages) {
    const auto text = [&](std::string_view key, std::string_view fallback = "") {
        return std::string(messageOr(messages, key, fallback));
    };
    Locale locale{
        .weekdays = namesOr(messages, "DAYS_OF_WEEK_FULL", weekdayNames),
        .shortWeekdays = namesOr(messages, "DAYS_OF_WEEK_ABBREV", weekdayNames, 3),
        .months = namesOr(messages, "MONTHS_FULL", monthNames),
        .shortMonths = namesOr(messages, "MONTHS_ABBREV", monthNames, 3),
        .halvesOfDay = {text("AM", "am"), text("PM", "pm")},
        .commonEras = {text("CE", "C.E."), text("BCE", "B.C.E.")},
        .numerals = elementsIn(text("LOCALE_NUMERALS")),
    };
    for (size_t number = locale.numerals.size(); number < 100; ++number) {
        locale.numerals.push_back(concat(number / 10, number % 10));
    }
    if (const std::optional<int64_t> day = syntax::parseUsualInteger(text("GREGORIAN_CHANGE_DATE"))) {
        locale.calendar = Calendar::changingOn(std::clamp<int64_t>(*day, INT32_MIN, INT32_MAX));
    }
    for (const std::string& era : elementsIn(text("LOCALE_ERAS"))) {
        const Locale::Names fields = elementsIn(era);
        const int64_t yearZero = syntax::parseUsualInteger(nameAt(fields, 2)).value_or(0);
        locale.eras.push_back({syntax::parseUsualInteger(nameAt(fields, 0)).value_or(INT64_MIN), nameAt(fields, 1),
                               std::clamp<int64_t>(yearZero, INT32_MIN, INT32_MAX)});
    }
    for (const auto& [specifier, key, fallback] : shorthandRows) {
        locale.shorthands.emplace_back(specifier, locale.expand(messageOr(messages, key, fallback)));
    }
    return std::make_shared<const Locale>(std::move(locale));
}

/// A catalogue is a run of `mcset LOCALE KEY VALUE`, where the value is a quoted word or a `[list ...]` of them.
void addCatalogue(std::string_view locale, Messages& messages) {
    constexpr std::string_view command = "::msgcat::mcset ";
    constexpr std::string_view listOpening = "[list";
    std::string script = files::readFile(syntax::libraryPath(concat("msgs/", locale, ".msg"))).value;
    for (size_t at = 0; (at = script.find("\\\n", at)) != std::string::npos;) {
        script.replace(at, 2, " ");
    }
    for (size_t at = 0; (at = script.find(command, at)) != std::string::npos;) {
        at += command.size();
        const std::string_view line = std::string_view(script).substr(at, script.find('\n', at) - at);
        const size_t list = line.ends_with(']') ? line.find(listOpening) : std::string_view::npos;
        Locale::Names words = elementsIn(line.substr(0, list));
        if (list != std::string_view::npos) {
            words.emplace_back(line.substr(0, line.size() - 1).substr(list + listOpening.size()));
        }
        messages[nameAt(words, 1)] = nameAt(words, 2);
    }
}

/// Absent unless the script has loaded msgcat.
Ref variableOfMsgcat(std::string_view name) {
    Ref value = probeVariable(intern(concat("::msgcat::", name)));
    return value.isAbsent() || value.isFailed() ? Ref(Value::absent()) : plain(value);
}

const Dict* dictAt(const Dict* outer, std::string_view key) {
    const Slot* slot = outer != nullptr ? outer->find(*newString(key)) : nullptr;
    return slot != nullptr ? knownDict(slot->value()) : nullptr;
}

/// What msgcat has chosen, or would choose: `de_AT_euro` for a LANG of `de_AT.UTF-8@euro`.
std::string currentLocaleName() {
    const Ref preferences = variableOfMsgcat("Loclist");
    if (!preferences.isAbsent() && !preferences.isFailed()) {
        return nameAt(elementsIn(Text(preferences)), 0);
    }
    for (const char* variable : {"LC_ALL", "LC_MESSAGES", "LANG"}) {
        if (const std::string value = environmentValue(variable).value_or(""); !value.empty()) {
            const size_t modifier = value.find('@');
            return concat(value.substr(0, value.find_first_of(".@")), '_',
                          modifier != std::string::npos ? value.substr(modifier + 1) : "");
        }
    }
    return "";
}

std::shared_ptr<const Locale> readLocale(const std::vector<std::string>& lineage, const Dict* added) {
    Messages messages;
    for (const std::string& name : lineage) {
        for (const auto& [country, day] : changeovers) {
            if (country == name) {
                messages["GREGORIAN_CHANGE_DATE"] = concat(day);
            }
        }
        addCatalogue(name, messages);
        if (const Dict* own = dictAt(added, name)) {
            own->forEach([&](Value key, Value text) { messages[std::string(Text(key).view())] = Text(text).view(); });
        }
    }
    return localeOf(messages);
}

} // namespace

std::shared_ptr<const Locale> Locale::root() {
    static const auto& locale = *new std::shared_ptr(localeOf({}));
    return locale;
}

std::shared_ptr<const Locale> Locale::named(std::string_view name) {
    std::vector<std::string> lineage = syntax::localeAndItsParents(name);
    if (lineage.size() == 1 && (lineage[0] == "current" || lineage[0] == "system")) {
        lineage = syntax::localeAndItsParents(currentLocaleName());
    }
    const Ref all = variableOfMsgcat("Msgs");
    if (const Dict* added = dictAt(knownDict(all), "::tcl::clock")) {
        return readLocale(lineage, added);
    }
    constexpr size_t mostKept = 32;
    static auto& kept = *new std::map<std::vector<std::string>, std::shared_ptr<const Locale>>;
    if (!kept.contains(lineage)) {
        if (kept.size() == mostKept) {
            kept.clear();
        }
        kept.emplace(lineage, readLocale(lineage, nullptr));
    }
    return kept[lineage];
}

std::string Locale::expand(std::string_view format) const {
    std::string expanded;
    while (!format.empty()) {
        const auto isHere = [&](const auto& shorthand) { return format.starts_with(shorthand.first); };
        const auto found = format[0] == '%' ? std::ranges::find_if(shorthands, isHere) : shorthands.end();
        const bool isShorthand = found != shorthands.end();
        expanded += isShorthand ? found->second : format.substr(0, 1);
        format.remove_prefix(isShorthand ? found->first.size() : 1);
    }
    return expanded;
}

} // namespace farrier::rt::cloverfield::commands::clock
