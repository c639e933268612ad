// Walking, classing and comparing the characters of text.
#include "runtime-lib/cloverfield/text/characters.h"

#include "frontend/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/text/byte_search.h"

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

constexpr CharacterClasses classesOfCategory(Category category) {
    using enum CharacterClass;
    constexpr CharacterClasses graphic = bitOf(Graph) | bitOf(Print);
    constexpr CharacterClasses alphanumeric = graphic | bitOf(Alnum) | bitOf(Word);
    switch (category) {
    case Category::Control: return bitOf(Control);
    case Category::Upper: return alphanumeric | bitOf(Alpha) | bitOf(Upper);
    case Category::Lower: return alphanumeric | bitOf(Alpha) | bitOf(Lower);
    case Category::OtherLetter: return alphanumeric | bitOf(Alpha);
    case Category::Digit: return alphanumeric | bitOf(Digit);
    case Category::Connector: return graphic | bitOf(Punct) | bitOf(Word);
    case Category::Punctuation: return graphic | bitOf(Punct);
    case Category::Separator: return bitOf(Print) | bitOf(Space);
    case Category::OtherGraphic: return graphic;
    default: return 0;
    }
}

constexpr CharacterClasses searchClasses(char32_t character) {
    const auto bitIfAmong = [=](std::u32string_view members, CharacterClass member) {
        return members.find(character) != std::u32string_view::npos ? bitOf(member) : 0;
    };
    const Category category = searchCategory(character);
    CharacterClasses classes = classesOfCategory(category);
    if (category == Control) {
        classes |= bitIfAmong(U"\t\n\v\f\r\u0085\u180E\u200B\u2060\uFEFF", CharacterClass::Space);
    }
    if (character < 0x80) {
        classes |= bitOf(CharacterClass::Ascii) | bitIfAmong(U" \t", CharacterClass::Blank) |
                   bitIfAmong(U"0123456789abcdefABCDEF", CharacterClass::Xdigit);
    }
    return classes;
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
    if (isInClass(left, CharacterClass::Upper) && isInClass(right, CharacterClass::Lower)) {
        return -1;
    }
    return isInClass(left, CharacterClass::Lower) && isInClass(right, CharacterClass::Upper) ? 1 : 0;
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

[[gnu::noinline]] WideCharacter firstWideCharacter(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const auto continues = [&](size_t index) { return index < text.size() && unicode::isContinuation(text[index]); };
    const auto bitsAt = [&](size_t index) { return static_cast<char32_t>(text[index] & 0x3F); };
    if (lead >= 0xC2 && lead <= 0xDF && continues(1)) {
        return {(lead & 0x1FU) << 6U | bitsAt(1), 2};
    }
    // These include the surrogates, which are no valid UTF-8, but in Tcl are characters like any other.
    if (lead >= 0xE1 && lead <= 0xEF && continues(1) && continues(2)) {
        return {(lead & 0x0FU) << 12U | bitsAt(1) << 6U | bitsAt(2), 3};
    }
    const unicode::Character character = unicode::decode(text);
    return {character.codePoint, character.length};
}

[[gnu::noinline]] WideCharacter lastWideCharacter(std::string_view text) {
    size_t size = 1;
    while (size < std::min<size_t>(text.size(), unicode::maxSequenceLength) &&
           unicode::isContinuation(text[text.size() - size])) {
        ++size;
    }
    const WideCharacter whole = firstWideCharacter(text.substr(text.size() - size));
    // If the sequence is damaged, its last byte is a character by itself.
    return whole.size == size ? whole : WideCharacter{static_cast<unsigned char>(text.back()), 1};
}

int32_t takeCount(std::string_view& text) {
    if (text.empty() || !isDigit(text[0])) {
        return -1;
    }
    int64_t count = 0;
    for (const char digit : takeDigits(text)) {
        count = std::min<int64_t>(count * 10 + digitValue(digit), INT32_MAX);
    }
    return static_cast<int32_t>(count);
}

std::string_view firstCharacters(std::string_view text, int64_t count) {
    std::string_view rest = text;
    for (; count > 0 && !rest.empty(); --count) {
        takeCharacter(rest);
    }
    return text.substr(0, text.size() - rest.size());
}

constexpr std::array<CharacterClasses, 256> classesOfLatin1 = [] {
    std::array<CharacterClasses, 256> classes{};
    for (char32_t character = 0; character < classes.size(); ++character) {
        classes[character] = searchClasses(character);
    }
    return classes;
}();

CharacterClasses classesBeyondLatin1(char32_t character) {
    return searchClasses(character);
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
    size_t same = 0;
    while (same < std::min(left.size(), right.size()) && static_cast<unsigned char>(left[same]) < 0x80 &&
           lowerAsciiCase(left[same]) == lowerAsciiCase(right[same])) {
        ++same;
    }
    left.remove_prefix(same);
    right.remove_prefix(same);
    while (!left.empty() && !right.empty()) {
        const char32_t a = takeCharacter(left);
        const char32_t b = takeCharacter(right);
        if (a != b && lowerCase(a) != lowerCase(b)) {
            return lowerCase(a) < lowerCase(b) ? -1 : 1;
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
