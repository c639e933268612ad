// Walking, classing and comparing the characters of text.
#include "runtime-lib/cloverfield/text/characters.h"

#include "frontend/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/interpreter/builtin.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

using ::farrier::cloverfield::digitValue;
using ::farrier::cloverfield::isDigit;

/// Unicode's general categories, merged where no class tells them apart.
enum Category : uint8_t {
    Unassigned,
    Control,
    Upper,
    Lower,
    /// Capital and small letters by turns, from a capital.
    Alternating,
    OtherLetter,
    Digit,
    Connector,
    Punctuation,
    Separator,
    OtherGraphic,
};

constexpr unsigned categoryBits = 4;

/// Each is the first character of a run, followed by the run's category as the last hexadecimal digit.
constexpr uint32_t categoryRuns[] = {
#include "runtime-lib/cloverfield/text/category_runs.def"
};

constexpr Category searchCategory(char32_t character) {
    const uint32_t run = *(std::ranges::lower_bound(categoryRuns, (character + 1) << categoryBits) - 1);
    const auto category = static_cast<Category>(run % (1U << categoryBits));
    if (category == Alternating) {
        return (character - (run >> categoryBits)) % 2 == 0 ? Upper : Lower;
    }
    return category;
}

constexpr std::array<Category, 128> asciiCategories = [] {
    std::array<Category, 128> categories{};
    for (char32_t character = 0; character < categories.size(); ++character) {
        categories[character] = searchCategory(character);
    }
    return categories;
}();

template <Category... categories>
bool isOneOf(char32_t character) {
    const Category category = character < 0x80 ? asciiCategories[character] : searchCategory(character);
    return ((category == categories) || ...);
}

bool isSpace(char32_t character) {
    constexpr std::u32string_view others = U"\t\n\v\f\r\u0085\u180E\u200B\u2060\uFEFF";
    return isOneOf<Separator>(character) || (isOneOf<Control>(character) && others.find(character) != others.npos);
}

int signOf(int64_t difference) {
    return difference < 0 ? -1 : static_cast<int>(difference > 0);
}

std::string_view takeDigits(std::string_view& text) {
    const std::string_view digits(text.begin(), std::ranges::find_if_not(text, isDigit));
    text.remove_prefix(digits.size());
    return digits;
}

/// Keeps the last digit.
int64_t dropLeadingZeros(std::string_view& digits) {
    const size_t zeros = std::min(digits.find_first_not_of('0'), digits.size() - 1);
    digits.remove_prefix(zeros);
    return static_cast<int64_t>(zeros);
}

int compareCase(char32_t left, char32_t right) {
    if (isOneOf<Upper>(left) && isOneOf<Lower>(right)) {
        return -1;
    }
    return isOneOf<Lower>(left) && isOneOf<Upper>(right) ? 1 : 0;
}

} // namespace

char32_t titleCase(char32_t character) {
    // The Latin digraphs come in threes, with a form for titles between the capital and the small one.
    for (const char32_t title : {U'\u01C5', U'\u01C8', U'\u01CB', U'\u01F2'}) {
        if (character >= title - 1 && character <= title + 1) {
            return title;
        }
    }
    return upperCase(character);
}

char32_t takeWideCharacter(std::string_view& text) {
    unicode::Character character = unicode::decode(text);
    // A surrogate is no valid UTF-8, but in Tcl it is a character like any other.
    if (!character.isValid && text.size() >= 3 && text[0] == '\xED' && unicode::isContinuation(text[1]) &&
        unicode::isContinuation(text[2])) {
        const auto bitsOf = [&](size_t index) { return static_cast<char32_t>(text[index] & 0x3F); };
        character = {0xD000U | bitsOf(1) << 6U | bitsOf(2), 3, true};
    }
    text.remove_prefix(character.length);
    return character.codePoint;
}

int32_t takeCount(std::string_view& text) {
    const std::string_view digits = takeDigits(text);
    int64_t count = 0;
    for (const char digit : digits) {
        count = std::min<int64_t>(count * 10 + digitValue(digit), INT32_MAX);
    }
    return digits.empty() ? -1 : static_cast<int32_t>(count);
}

std::string_view firstCharacters(std::string_view text, int64_t count) {
    std::string_view rest = text;
    for (; count > 0 && !rest.empty(); --count) {
        takeCharacter(rest);
    }
    return text.substr(0, text.size() - rest.size());
}

bool isInClass(char32_t character, CharacterClass wanted) {
    switch (wanted) {
    case CharacterClass::Alnum: return isOneOf<Upper, Lower, OtherLetter, Digit>(character);
    case CharacterClass::Alpha: return isOneOf<Upper, Lower, OtherLetter>(character);
    case CharacterClass::Ascii: return character < 0x80;
    case CharacterClass::Blank: return character == ' ' || character == '\t';
    case CharacterClass::Control: return isOneOf<Control>(character);
    case CharacterClass::Digit: return isOneOf<Digit>(character);
    case CharacterClass::Graph: return !isOneOf<Unassigned, Control, Separator>(character);
    case CharacterClass::Lower: return isOneOf<Lower>(character);
    case CharacterClass::Print: return !isOneOf<Unassigned, Control>(character);
    case CharacterClass::Punct: return isOneOf<Connector, Punctuation>(character);
    case CharacterClass::Space: return isSpace(character);
    case CharacterClass::Upper: return isOneOf<Upper>(character);
    case CharacterClass::Word: return isOneOf<Upper, Lower, OtherLetter, Digit, Connector>(character);
    case CharacterClass::Xdigit: return character < 0x80 && digitValue(static_cast<char>(character)) < 16;
    }
    return false;
}

CharacterChoice::CharacterChoice(std::string_view characters) : characters_(characters) {
    for (const char byte : characters) {
        if (static_cast<unsigned char>(byte) < ascii_.size()) {
            ascii_[static_cast<unsigned char>(byte)] = true;
        }
    }
}

bool CharacterChoice::search(char32_t character) const {
    for (std::string_view rest = characters_; !rest.empty();) {
        if (takeCharacter(rest) == character) {
            return true;
        }
    }
    return false;
}

int compareText(std::string_view left, std::string_view right) {
    return signOf(left.compare(right));
}

int compareIgnoringCase(std::string_view left, std::string_view right) {
    while (!left.empty() && !right.empty()) {
        const char32_t a = lowerCase(takeCharacter(left));
        const char32_t b = lowerCase(takeCharacter(right));
        if (a != b) {
            return a < b ? -1 : 1;
        }
    }
    return signOf(std::ssize(left) - std::ssize(right));
}

bool equalsIgnoringCase(std::string_view left, std::string_view right) {
    return compareIgnoringCase(left, right) == 0;
}

int compareAsDictionary(std::string_view left, std::string_view right) {
    int tieBreak = 0;
    while (!left.empty() && !right.empty()) {
        int order = 0;
        int minorOrder = 0;
        if (isDigit(left[0]) && isDigit(right[0])) {
            std::string_view a = takeDigits(left);
            std::string_view b = takeDigits(right);
            minorOrder = signOf(dropLeadingZeros(a) - dropLeadingZeros(b));
            order = a.size() != b.size() ? signOf(std::ssize(a) - std::ssize(b)) : compareText(a, b);
        } else {
            const char32_t a = takeCharacter(left);
            const char32_t b = takeCharacter(right);
            minorOrder = a == b ? 0 : compareCase(a, b);
            order = signOf(int64_t{lowerCase(a)} - lowerCase(b));
        }
        if (order != 0) {
            return order;
        }
        tieBreak = tieBreak != 0 ? tieBreak : minorOrder;
    }
    return left.empty() && right.empty() ? tieBreak : signOf(std::ssize(left) - std::ssize(right));
}

} // namespace farrier::rt::cloverfield::commands
