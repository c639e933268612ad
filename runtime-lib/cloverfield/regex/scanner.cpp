// Reads the smallest parts of a regular expression.
#include "runtime-lib/cloverfield/regex/scanner.h"

#include "frontend/cloverfield/text/characters.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands::regex {
namespace {

using ::farrier::cloverfield::digitValue;

/// In the order of `CharacterClass`. Words have no name.
constexpr std::string_view classNames[] = {"alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph",
                                           "lower", "print", "punct", "space", "upper", ":]",    "xdigit"};

/// POSIX's names for the characters of ASCII, in their order. Letters have none.
constexpr std::string_view characterNames =
    "NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab FF/form-feed "
    "CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4/FS IS3/GS IS2/RS IS1/US space "
    "exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe left-parenthesis "
    "right-parenthesis asterisk plus-sign comma hyphen/hyphen-minus period/full-stop slash/solidus zero one two three "
    "four five six seven eight nine colon semicolon less-than-sign equals-sign greater-than-sign question-mark "
    "commercial-at A B C D E F G H I J K L M N O P Q R S T U V W X Y Z left-square-bracket backslash/reverse-solidus "
    "right-square-bracket circumflex/circumflex-accent underscore/low-line grave-accent a b c d e f g h i j k l m n o "
    "p q r s t u v w x y z left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL ";

std::optional<char32_t> characterNamed(std::string_view name) {
    char32_t character = 0;
    for (std::string_view rest = characterNames; !rest.empty();) {
        const size_t end = rest.find_first_of(" /");
        if (rest.substr(0, end) == name) {
            return character;
        }
        character += rest[end] == ' ' ? 1 : 0;
        rest.remove_prefix(end + 1);
    }
    return std::nullopt;
}

} // namespace

bool Scanner::take(std::string_view text) {
    const bool isThere = rest.starts_with(text);
    rest.remove_prefix(isThere ? text.size() : 0);
    return isThere;
}

void Scanner::reject(const Mistake& found) {
    mistake = mistake != nullptr ? mistake : &found;
    rest = {};
}

void Scanner::skipLayout() {
    while (flags.isExpanded && !rest.empty()) {
        std::string_view after = rest;
        const char32_t character = takeCharacter(after);
        if (character == '#') {
            after.remove_prefix(std::min(after.find('\n'), after.size()));
        } else if (!isInClass(character, CharacterClass::Space)) {
            return;
        }
        rest = after;
    }
}

void Scanner::skipIgnored() {
    for (skipLayout(); take("(?#"); skipLayout()) {
        rest.remove_prefix(std::min(rest.find(')'), rest.size()));
        take(")");
    }
}

char32_t Scanner::takeDigits(unsigned base, size_t most, char32_t largest) {
    char32_t value = 0;
    size_t count = 0;
    for (; count < std::min(most, rest.size()); ++count) {
        const unsigned digit = digitValue(rest[count]);
        if (digit >= base || value * base + digit > largest) {
            break;
        }
        value = value * base + digit;
    }
    rest.remove_prefix(count);
    if (count == 0) {
        reject(mistakes::escape);
    }
    return value;
}

char32_t Scanner::takeEscapedCharacter() {
    constexpr std::u32string_view letters = U"abBefnrtv";
    constexpr std::u32string_view meanings = U"\a\b\\\033\f\n\r\t\v";
    if (rest.empty() || digitValue(rest[0]) < 10) {
        return takeDigits(8, 3, 0xFF);
    }
    const char32_t letter = takeCharacter(rest);
    if (letter == 'x' || letter == 'u' || letter == 'U') {
        return takeDigits(16, letter == 'x' ? 2 : (letter == 'u' ? 4 : 8), unicode::lastCodePoint);
    }
    if (letter == 'c' && !rest.empty()) {
        return takeCharacter(rest) % 32;
    }
    if (const size_t position = letters.find(letter); position != std::u32string_view::npos) {
        return meanings[position];
    }
    if (isInClass(letter, CharacterClass::Alnum)) {
        reject(mistakes::escape);
    }
    return letter;
}

std::optional<CharacterClass> Scanner::takeClassEscape(std::string_view letters) {
    constexpr CharacterClass classes[] = {CharacterClass::Digit, CharacterClass::Space, CharacterClass::Word};
    for (size_t i = 0; i < letters.size(); ++i) {
        if (takePrefix(rest, letters[i])) {
            return classes[i];
        }
    }
    return std::nullopt;
}

std::string_view Scanner::takeName(std::string_view closer) {
    const std::string_view name = rest.substr(0, rest.find(closer));
    rest.remove_prefix(name.size());
    if (!take(closer)) {
        reject(mistakes::brackets);
    }
    return name;
}

char32_t Scanner::takeNamedCharacter(std::string_view closer) {
    std::string_view name = takeName(closer);
    if (unicode::countCharacters(name) == 1) {
        return takeCharacter(name);
    }
    const std::optional<char32_t> character = characterNamed(name);
    if (!character) {
        reject(mistakes::collation);
    }
    return character.value_or(0);
}

std::optional<CharacterClass> Scanner::takeBracketClass() {
    if (rest.starts_with("\\d") || rest.starts_with("\\s") || rest.starts_with("\\w")) {
        take("\\");
        return takeClassEscape("dsw");
    }
    if (!take("[:")) {
        return std::nullopt;
    }
    const auto* name = std::ranges::find(classNames, takeName(":]"));
    if (name == std::end(classNames)) {
        reject(mistakes::className);
        return std::nullopt;
    }
    const bool isACase = *name == "lower" || *name == "upper";
    return isACase && flags.ignoresCase ? CharacterClass::Alnum : static_cast<CharacterClass>(name - classNames);
}

char32_t Scanner::takeBracketCharacter() {
    if (rest.empty()) {
        reject(mistakes::brackets);
        return 0;
    }
    if (take("[.")) {
        return takeNamedCharacter(".]");
    }
    if (take("[=")) {
        return takeNamedCharacter("=]");
    }
    if (take("\\")) {
        // A lone digit would be a back reference.
        if (std::string_view digits = rest; !rest.starts_with('0') && takeCount(digits) / 10 == 0 && digits != rest) {
            reject(mistakes::escape);
        }
        return takeEscapedCharacter();
    }
    return takeCharacter(rest);
}

void Scanner::takeBracketItem(CharacterSet& set) {
    if (const std::optional<CharacterClass> members = takeBracketClass()) {
        set.add(*members);
    } else {
        const char32_t first = takeBracketCharacter();
        char32_t last = first;
        if (atRangeDash()) {
            take("-");
            if (takeBracketClass()) {
                reject(mistakes::range);
            }
            last = takeBracketCharacter();
        }
        if (last < first) {
            reject(rest.empty() ? mistakes::brackets : mistakes::range);
        }
        set.add(first, last);
    }
    if (atRangeDash()) {
        reject(mistakes::range);
    }
}

CharacterSet Scanner::takeBrackets() {
    const bool isInverted = take("^");
    CharacterSet set;
    do {
        takeBracketItem(set);
    } while (mistake == nullptr && !take("]"));
    return finished(std::move(set), isInverted);
}

CharacterSet Scanner::finished(CharacterSet set, bool isInverted) const {
    if (isInverted && flags.stopsAtLines) {
        set.add('\n', '\n');
    }
    if (flags.ignoresCase) {
        set.ignoreCase();
    }
    if (isInverted) {
        set.invert();
    }
    return set;
}

} // namespace farrier::rt::cloverfield::commands::regex
