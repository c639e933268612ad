// Fits a format of `clock scan` to a text. Each item takes as much as it can, and less if the rest does not fit then:
// under `%d%m%Y`, the text `1122020` is the 11th of February.
#include "runtime-lib/cloverfield/clock/fields.h"

#include "frontend/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/clock/times.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <algorithm>
#include <charconv>
#include <set>

namespace farrier::rt::cloverfield::commands::clock {
namespace {

namespace syntax = ::farrier::cloverfield;

constexpr size_t anyLength = SIZE_MAX;

struct Item {
    enum class Kind : uint8_t { Character, Space, Digits, SignedDigits, StarDate, Name, Numeral, Zone };

    Kind kind;
    Field field = Field::Ignored;
    /// How many digits or spaces it takes.
    size_t least = 0;
    size_t most = anyLength;
    char32_t character = 0;
    /// For a name or a numeral.
    const Locale* locale = nullptr;
};

using Items = std::vector<Item>;

struct NumberSpecifier {
    std::string_view letters;
    Field field;
    size_t leastDigits;
    size_t mostDigits;
};

constexpr NumberSpecifier numberSpecifiers[] = {
    {"C", Field::Century, 1, 2},
    {"de", Field::DayOfMonth, 1, 2},
    {"g", Field::IsoYearOfCentury, 2, 2},
    {"Hk", Field::Hour, 1, 2},
    {"Il", Field::HourOfHalfDay, 1, 2},
    {"j", Field::DayOfYear, 1, 3},
    {"J", Field::JulianDay, 1, anyLength},
    {"mN", Field::Month, 1, 2},
    {"M", Field::Minute, 1, 2},
    {"S", Field::Second, 1, 2},
    {"uw", Field::Weekday, 1, 1},
    {"UW", Field::Ignored, 1, 2},
    {"V", Field::IsoWeek, 1, 2},
    {"y", Field::YearOfCentury, 1, 2},
};

const NumberSpecifier* findNumberSpecifier(char letter) {
    const auto* found = std::ranges::find_if(numberSpecifiers, [&](const NumberSpecifier& specifier) {
        return specifier.letters.find(letter) != std::string_view::npos;
    });
    return found != std::end(numberSpecifiers) ? found : nullptr;
}

Item characterItem(char32_t character) {
    return {.kind = Item::Kind::Character, .character = lowerCase(character)};
}

/// Empty if `letter` is no specifier.
Items itemsOfSpecifier(char letter) {
    using enum Item::Kind;
    constexpr Item padding{Space};
    switch (letter) {
    case ' ': return {padding};
    case '%': return {characterItem('%')};
    case 'a':
    case 'A': return {{Name, Field::Weekday}};
    case 'b':
    case 'B': return {{Name, Field::Month}};
    case 'G': return {padding, {Digits, Field::IsoCentury, 2, 2}, {Digits, Field::IsoYearOfCentury, 2, 2}};
    case 'n': return {characterItem('\n')};
    case 'p':
    case 'P': return {{Name, Field::HalfOfDay}};
    case 'Q': return {{StarDate, Field::StarDate}};
    case 's': return {padding, {SignedDigits, Field::Seconds}};
    case 't': return {characterItem('\t')};
    case 'Y': return {padding, {Digits, Field::Century, 2, 2}, {Digits, Field::YearOfCentury, 2, 2}};
    case 'z':
    case 'Z': return {{Zone, Field::ZoneName}};
    default: break;
    }
    const NumberSpecifier* number = findNumberSpecifier(letter);
    return number != nullptr ? Items{padding, {Digits, number->field, number->leastDigits, number->mostDigits}}
                             : Items();
}

/// The same after `%E` or `%O`, which ask for the eras and numerals of a locale.
Items itemsOfModifiedSpecifier(char modifier, char letter, const Locale& locale) {
    if (modifier == 'E' && locale.eras.empty() && (letter == 'C' || letter == 'y')) {
        return {{letter == 'C' ? Item::Kind::Digits : Item::Kind::Numeral, findNumberSpecifier(letter)->field, 2, 2}};
    }
    if (modifier == 'E' && (letter == 'E' || letter == 'C')) {
        return {{Item::Kind::Name, letter == 'E' ? Field::Era : Field::Ignored}};
    }
    const std::string_view letters = modifier == 'E' ? "y" : "deHIklmMSuwy";
    if (letters.find(letter) == std::string_view::npos) {
        return {};
    }
    // As in Tcl, the year of a locale's era is read but does not count.
    return {{Item::Kind::Numeral, modifier == 'E' ? Field::Ignored : findNumberSpecifier(letter)->field}};
}

/// Space around the text is allowed.
Items itemsOf(std::string_view format, const Locale& locale) {
    Items items{{Item::Kind::Space}};
    while (!format.empty()) {
        const bool isModified = format.size() > 2 && (format.starts_with("%E") || format.starts_with("%O"));
        const Items specified = isModified ? itemsOfModifiedSpecifier(format[1], format[2], locale)
                                : format.size() > 1 && format[0] == '%' ? itemsOfSpecifier(format[1])
                                                                        : Items();
        if (!specified.empty()) {
            items.insert(items.end(), specified.begin(), specified.end());
            format.remove_prefix(isModified ? 3 : 2);
        } else if (syntax::isSpace(format[0])) {
            items.push_back({.kind = Item::Kind::Space, .least = 1});
            format.remove_prefix(
                static_cast<size_t>(std::ranges::find_if_not(format, syntax::isSpace) - format.begin()));
        } else {
            items.push_back(characterItem(takeCharacter(format)));
        }
    }
    items.push_back({Item::Kind::Space});
    for (Item& item : items) {
        item.locale = &locale;
    }
    return items;
}

size_t lengthOfRun(std::string_view text, bool (*belongs)(char), size_t most = anyLength) {
    text = text.substr(0, most);
    return static_cast<size_t>(std::ranges::find_if_not(text, belongs) - text.begin());
}

std::optional<int64_t> numberOf(std::string_view digits) {
    takePrefix(digits, '+');
    int64_t number = 0;
    const std::errc fault = std::from_chars(digits.data(), digits.data() + digits.size(), number).ec;
    return fault == std::errc() ? std::optional(number) : std::nullopt;
}

/// Calls `visit` with each name that the field may have, and its value.
template <typename Visit>
void forEachName(Field field, const Locale& locale, Visit visit) {
    const auto visitAll = [&](const auto& names, int64_t first, size_t count) {
        for (size_t i = 0; i < count; ++i) {
            visit(names[i], first + static_cast<int64_t>(i));
        }
    };
    switch (field) {
    case Field::Month:
        visitAll(locale.months, 1, std::size(monthNames));
        return visitAll(locale.shortMonths, 1, std::size(monthNames));
    case Field::Weekday:
        visitAll(locale.weekdays, 0, std::size(weekdayNames));
        return visitAll(locale.shortWeekdays, 0, std::size(weekdayNames));
    case Field::HalfOfDay: return visitAll(locale.halvesOfDay, 0, 2);
    case Field::Era:
        visitAll(locale.commonEras, 0, 2);
        visitAll(std::array{"c.e.", "b.c.e."}, 0, 2);
        return visitAll(std::array{"a.d.", "b.c."}, 0, 2);
    default: std::ranges::for_each(locale.eras, [&](const LocalEra& era) { visit(era.name, era.yearZero); });
    }
}

/// The value of the name that `start` is, or else of those that it begins if they have only one. Case plays no part.
std::optional<int64_t> valueOfName(const Item& item, std::string_view start) {
    std::optional<int64_t> whole;
    std::optional<int64_t> begun;
    bool isAmbiguous = start.empty();
    forEachName(item.field, *item.locale, [&](std::string_view name, int64_t value) {
        for (std::string_view rest = start; !rest.empty();) {
            if (name.empty() || lowerCase(takeCharacter(name)) != lowerCase(takeCharacter(rest))) {
                return;
            }
        }
        whole = name.empty() ? value : whole;
        isAmbiguous |= begun && begun != value;
        begun = value;
    });
    return whole || isAmbiguous ? whole : begun;
}

std::optional<int64_t> valueOfNumeral(const Item& item, std::string_view text) {
    const Locale::Names& numerals = item.locale->numerals;
    const auto found = std::ranges::find(numerals, text);
    return found != numerals.end() ? std::optional<int64_t>(found - numerals.begin()) : std::nullopt;
}

/// `Stardate 41153.7`, as 411537.
std::optional<int64_t> valueOfStarDate(std::string_view text) {
    constexpr std::string_view opening = "stardate ";
    const bool fits = text.size() > opening.size() + 5 && text[text.size() - 2] == '.' &&
                      syntax::isDigit(text.back()) &&
                      syntax::equalsIgnoringCase(text.substr(0, opening.size()), opening);
    if (!fits) {
        return std::nullopt;
    }
    const std::string_view whole = syntax::trimSpace(text.substr(opening.size(), text.size() - opening.size() - 2));
    const bool isNumber = whole.find_first_not_of("0123456789", 1) == std::string_view::npos;
    return isNumber ? numberOf(std::string(whole) + text.back()) : std::nullopt;
}

/// How far the text agrees with any of the item's names.
size_t longestName(const Item& item, std::string_view text) {
    size_t longest = 0;
    const auto measure = [&](std::string_view name, int64_t /*value*/ = 0) {
        for (std::string_view rest = text;
             !name.empty() && !rest.empty() && lowerCase(takeCharacter(name)) == lowerCase(takeCharacter(rest));) {
            longest = std::max(longest, text.size() - rest.size());
        }
    };
    if (item.kind == Item::Kind::Numeral) {
        std::ranges::for_each(item.locale->numerals, measure);
    } else {
        forEachName(item.field, *item.locale, measure);
    }
    return longest;
}

/// The most that an item could take of `text`.
size_t longestFit(const Item& item, std::string_view text) {
    constexpr size_t longestWords = 24;
    const size_t signSize = text.starts_with('+') || text.starts_with('-') ? 1 : 0;
    switch (item.kind) {
    case Item::Kind::Character: return text.empty() ? 0 : takeCharacterBytes(text).size();
    case Item::Kind::Space: return lengthOfRun(text, syntax::isSpace);
    case Item::Kind::Digits: return lengthOfRun(text, syntax::isDigit, item.most);
    case Item::Kind::SignedDigits: return signSize + lengthOfRun(text.substr(signSize), syntax::isDigit);
    case Item::Kind::Name:
    case Item::Kind::Numeral: return longestName(item, text);
    default: return std::min(text.size(), longestWords);
    }
}

/// Whether an item can be all of `text`, which is no longer than its longest fit.
bool fits(const Item& item, std::string_view text) {
    switch (item.kind) {
    case Item::Kind::Character: return !text.empty() && lowerCase(takeCharacter(text)) == item.character;
    case Item::Kind::Space:
    case Item::Kind::Digits: return text.size() >= item.least;
    case Item::Kind::SignedDigits: return !text.empty() && syntax::isDigit(text.back());
    case Item::Kind::StarDate: return valueOfStarDate(text).has_value();
    case Item::Kind::Name: return valueOfName(item, text).has_value();
    case Item::Kind::Numeral: return valueOfNumeral(item, text).has_value();
    case Item::Kind::Zone: break;
    }
    constexpr size_t longestAbbreviation = 4;
    const auto isAlphanumeric = [](char c) { return syntax::isLetter(c) || syntax::isDigit(c); };
    return takeOffset(text) ? text.empty()
                            : !text.empty() && text.size() == lengthOfRun(text, isAlphanumeric, longestAbbreviation);
}

std::optional<int64_t> valueOf(const Item& item, std::string_view text) {
    switch (item.kind) {
    case Item::Kind::Name: return valueOfName(item, text);
    case Item::Kind::Numeral: return valueOfNumeral(item, text);
    case Item::Kind::StarDate: return valueOfStarDate(text);
    default: return numberOf(text);
    }
}

/// Where each item starts, and then where the text ends. Empty if the items do not fit it.
std::vector<size_t> fitItems(const Items& items, std::string_view text) {
    // Remembering the dead ends keeps the search from growing exponentially.
    std::set<std::pair<size_t, size_t>> deadEnds;
    std::vector<size_t> starts{0};
    // The item at hand must take less than this, once the search has come back to it.
    size_t tried = anyLength;
    while (starts.size() <= items.size() || starts.back() != text.size()) {
        const size_t index = starts.size() - 1;
        const size_t start = starts.back();
        bool hasFit = false;
        if (index < items.size() && !deadEnds.contains({index, start})) {
            tried = std::min(tried, longestFit(items[index], text.substr(start)) + 1);
            while (!hasFit && tried > 0) {
                hasFit = fits(items[index], text.substr(start, --tried));
            }
        }
        if (hasFit) {
            starts.push_back(start + std::exchange(tried, anyLength));
            continue;
        }
        deadEnds.emplace(index, start);
        starts.pop_back();
        if (starts.empty()) {
            break;
        }
        tried = start - starts.back();
    }
    return starts;
}

} // namespace

std::optional<Fields> findFields(std::string_view text, std::string_view format, const Locale& locale) {
    const Items items = itemsOf(locale.expand(format), locale);
    const std::vector<size_t> starts = fitItems(items, text);
    if (starts.empty()) {
        return std::nullopt;
    }
    Fields fields;
    for (size_t index = 0; index < items.size(); ++index) {
        const std::string_view part = text.substr(starts[index], starts[index + 1] - starts[index]);
        fields[items[index].field] = {valueOf(items[index], part), part, index + 1};
    }
    return fields;
}

} // namespace farrier::rt::cloverfield::commands::clock
