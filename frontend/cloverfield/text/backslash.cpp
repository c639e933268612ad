// Decodes backslash sequences.
#include "frontend/cloverfield/text/backslash.h"

#include "frontend/cloverfield/text/characters.h"
#include "frontend/source/utf8.h"

namespace farrier::cloverfield {
namespace {

using unicode::lastCodePoint;

struct Digits {
    char32_t value = 0;
    size_t count = 0;
};

/// Reads at most `most` digits, and stops before the value would pass `limit`.
Digits readDigits(std::string_view text, unsigned base, size_t most, char32_t limit) {
    Digits digits;
    for (const char c : text.substr(0, most)) {
        const char32_t next = (digits.value * base) + digitValue(c);
        if (digitValue(c) >= base || next > limit) {
            break;
        }
        digits = {next, digits.count + 1};
    }
    return digits;
}

/// The digits after `\x`, `\u` or `\U`.
Digits readHexadecimal(char letter, std::string_view text, Dialect dialect) {
    if (letter == 'u') {
        return readDigits(text, 16, 4, lastCodePoint);
    }
    if (dialect == Dialect::Tcl) {
        return readDigits(text, 16, letter == 'x' ? 2 : 8, lastCodePoint);
    }
    if (letter == 'U') {
        return {};
    }
    Digits digits = readDigits(text, 16, text.size(), ~char32_t{0});
    digits.value &= 0xFF;
    return digits;
}

/// Joins `\uD83D\uDE00` into the one character that the pair spells.
void joinSurrogates(Digits& high, std::string_view rest) {
    if (high.value < 0xD800 || high.value > 0xDBFF || !rest.starts_with("\\u")) {
        return;
    }
    const Digits low = readDigits(rest.substr(2), 16, 4, lastCodePoint);
    if (low.value >= 0xDC00 && low.value <= 0xDFFF) {
        high = {0x10000 + ((high.value - 0xD800) << 10) + (low.value - 0xDC00), high.count + 2 + low.count};
    }
}

char controlCharacter(char letter) {
    constexpr std::string_view letters = "abfnrtv";
    constexpr std::string_view controls = "\a\b\f\n\r\t\v";
    const size_t index = letters.find(letter);
    return index == std::string_view::npos ? letter : controls[index];
}

} // namespace

size_t lineContinuationLength(std::string_view text) {
    if (!text.starts_with("\\\n")) {
        return 0;
    }
    return std::min(text.find_first_not_of(" \t", 2), text.size());
}

size_t decodeBackslash(std::string_view text, Dialect dialect, std::string& out) {
    if (text.size() < 2) {
        out += '\\';
        return 1;
    }
    if (const size_t length = lineContinuationLength(text)) {
        out += ' ';
        return length;
    }
    const char letter = text[1];
    if (digitValue(letter) < 8) {
        const Digits digits = readDigits(text.substr(1), 8, 3, dialect == Dialect::Tcl ? 0377 : 0777);
        unicode::append(out, digits.value & 0xFF);
        return 1 + digits.count;
    }
    if (letter == 'x' || letter == 'u' || letter == 'U') {
        if (Digits digits = readHexadecimal(letter, text.substr(2), dialect); digits.count > 0) {
            joinSurrogates(digits, text.substr(2 + digits.count));
            unicode::append(out, digits.value);
            return 2 + digits.count;
        }
    }
    out += controlCharacter(letter);
    return 2;
}

} // namespace farrier::cloverfield
