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
    enum class Kind : uint8_t { Character, Space, Digits, SignedDigits, StarDate, Name, Zone };

    Kind kind;
    Field field = Field::Ignored;
    /// How many digits or spaces it takes.
    size_t least = 0;
    size_t most = anyLength;
    char32_t character = 0;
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
    case 'Z': return {{Zone, Field::Zone}};
    default: break;
    }
    const NumberSpecifier* number = findNumberSpecifier(letter);
    return number != nullptr ? Items{padding, {Digits, number->field, number->leastDigits, number->mostDigits}}
                             : Items();
}

/// The same after `%E` or `%O`, which ask for the eras and numerals of a locale.
Items itemsOfModifiedSpecifier(char modifier, char letter) {
    if (modifier == 'E' && letter == 'E') {
        return {{Item::Kind::Name, Field::Era}};
    }
    const std::string_view letters = modifier == 'E' ? "Cy" : "deHIklmMSuwy";
    if (letters.find(letter) == std::string_view::npos) {
        return {};
    }
    return {{Item::Kind::Digits, findNumberSpecifier(letter)->field, 2, 2}};
}

/// Space around the text is allowed.
Items itemsOf(std::string_view format) {
    Items items{{Item::Kind::Space}};
    while (!format.empty()) {
        const bool isModified = format.size() > 2 && (format.starts_with("%E") || format.starts_with("%O"));
        const Items specified = isModified                              ? itemsOfModifiedSpecifier(format[1], format[2])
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

/// The value of the one name that `start` begins, whatever its case.
std::optional<int64_t> valueOfName(Field field, std::string_view start) {
    static constexpr std::string_view halves[] = {"am", "pm"};
    static constexpr std::string_view eras[] = {"c.e.", "b.c.e.", "a.d."};
    using Names = std::span<const std::string_view>;
    const Names names = field == Field::Month     ? Names(monthNames)
                        : field == Field::Weekday ? Names(weekdayNames)
                        : field == Field::Era     ? Names(eras)
                                                  : Names(halves);
    const auto begins = [&](std::string_view name) {
        return std::ranges::equal(name.substr(0, start.size()), start, {}, syntax::toLower, syntax::toLower);
    };
    if (start.empty() || std::ranges::count_if(names, begins) != 1) {
        return std::nullopt;
    }
    const int64_t position = std::ranges::find_if(names, begins) - names.begin();
    return field == Field::Month ? position + 1 : field == Field::Era ? position % 2 : position;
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

/// The most that an item could take of `text`.
size_t longestFit(const Item& item, std::string_view text) {
    constexpr size_t longestWords = 24;
    const size_t signSize = text.starts_with('+') || text.starts_with('-') ? 1 : 0;
    switch (item.kind) {
    case Item::Kind::Character: return text.empty() ? 0 : takeCharacterBytes(text).size();
    case Item::Kind::Space: return lengthOfRun(text, syntax::isSpace);
    case Item::Kind::Digits: return lengthOfRun(text, syntax::isDigit, item.most);
    case Item::Kind::SignedDigits: return signSize + lengthOfRun(text.substr(signSize), syntax::isDigit);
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
    case Item::Kind::Name: return valueOfName(item.field, text).has_value();
    case Item::Kind::Zone: break;
    }
    constexpr size_t longestAbbreviation = 4;
    const auto isAlphanumeric = [](char c) { return syntax::isLetter(c) || syntax::isDigit(c); };
    return takeOffset(text) ? text.empty()
                            : !text.empty() && text.size() == lengthOfRun(text, isAlphanumeric, longestAbbreviation);
}

std::optional<int64_t> valueOf(const Item& item, std::string_view text) {
    switch (item.kind) {
    case Item::Kind::Name: return valueOfName(item.field, text);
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

std::optional<Fields> findFields(std::string_view text, std::string_view format) {
    const Items items = itemsOf(expandFormat(format));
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
