// The numbers, strings and heredocs that whcl and s2 spell alike.
#include "frontend/source/literals.h"

#include "frontend/source/concat.h"
#include "frontend/source/utf8.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>

namespace farrier::literals {
namespace {

struct Digits {
    bool isNegative = false;
    unsigned base = 10;
    std::string_view text;
};

Digits splitNumber(std::string_view text) {
    Digits digits{.isNegative = text.starts_with('-'), .text = text};
    if (digits.isNegative || text.starts_with('+')) {
        digits.text.remove_prefix(1);
    }
    const std::string_view prefix = digits.text.substr(0, 2);
    if (prefix == "0x" || prefix == "0X") {
        digits.base = 16;
    } else if (prefix == "0o") {
        digits.base = 8;
    } else if (prefix == "0b") {
        digits.base = 2;
    }
    digits.text.remove_prefix(digits.base == 10 ? 0 : 2);
    return digits;
}

/// Beyond every base for a character that is no digit.
unsigned digitValue(char c) {
    if (c >= '0' && c <= '9') {
        return c - '0';
    }
    const char lower = static_cast<char>(c | 0x20);
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : 16;
}

std::optional<std::string_view> findDigitsFault(const Digits& digits) {
    const std::string_view text = digits.text;
    const bool isDecimal = digits.base == 10;
    const auto stray = std::ranges::find_if(
        text, [&](char c) { return digitValue(c) >= digits.base && c != '_' && !(isDecimal && c == '.'); });
    if (stray != text.end()) {
        return isDecimal && (*stray | 0x20) == 'e' ? "there is no exponent notation"
                                                   : "it holds a character that is not one of its digits";
    }
    if (text.empty() || text.ends_with('_')) {
        return "it must end with a digit";
    }
    if (isDecimal && text.size() > 1 && text[0] == '0' && text[1] != '.') {
        return "only a fraction and the prefixes 0x, 0o and 0b may follow a leading zero";
    }
    if (text.find('.') != std::string_view::npos && text.find('_') != std::string_view::npos) {
        return "'_' is not legal in floating-point literals";
    }
    return std::nullopt;
}

std::string_view nameOfBase(unsigned base) {
    switch (base) {
    case 2: return "binary";
    case 8: return "octal";
    case 16: return "hexadecimal";
    default: return "numeric";
    }
}

std::optional<char> simpleEscape(char letter) {
    constexpr std::string_view letters = "btnrfv0\\\"'";
    constexpr char meanings[] = {'\b', '\t', '\n', '\r', '\f', '\v', '\0', '\\', '"', '\''};
    const size_t found = letters.find(letter);
    return found == std::string_view::npos ? std::nullopt : std::optional(meanings[found]);
}

std::optional<char32_t> escapedCodePoint(std::string_view text, size_t digitCount) {
    if (text.size() < digitCount) {
        return std::nullopt;
    }
    uint32_t codePoint = 0;
    const char* end = text.data() + digitCount;
    if (std::from_chars(text.data(), end, codePoint, 16).ptr != end || codePoint > unicode::lastCodePoint) {
        return std::nullopt;
    }
    return codePoint;
}

} // namespace

std::optional<std::string> findNumberFault(std::string_view text) {
    const Digits digits = splitNumber(text);
    if (const auto fault = findDigitsFault(digits)) {
        return concat("Malformed ", nameOfBase(digits.base), " literal ", quote(text), ": ", *fault);
    }
    return std::nullopt;
}

int64_t integerValue(std::string_view text) {
    const Digits digits = splitNumber(text);
    uint64_t value = 0;
    for (const char c : digits.text) {
        if (c != '_') {
            value = value * digits.base + digitValue(c);
        }
    }
    return static_cast<int64_t>(digits.isNegative ? 0 - value : value);
}

double doubleValue(std::string_view text) {
    return std::strtod(std::string(text).c_str(), nullptr);
}

std::optional<std::string> quotedStringValue(std::string_view text, Surrogates surrogates) {
    text = text.substr(1, text.size() - 2);
    std::string value;
    for (size_t i = 0; i < text.size(); ++i) {
        if (text[i] != '\\') {
            value += text[i];
            continue;
        }
        const char letter = text[++i];
        if (const auto meaning = simpleEscape(letter)) {
            value += *meaning;
        } else if (letter == 'u' || letter == 'U') {
            const size_t digitCount = letter == 'u' ? 4 : 8;
            const auto codePoint = escapedCodePoint(text.substr(i + 1), digitCount);
            if (!codePoint || (surrogates == Surrogates::Refuse && unicode::isSurrogate(*codePoint))) {
                return std::nullopt;
            }
            unicode::append(value, *codePoint);
            i += digitCount;
        } else {
            appendAll(value, '\\', letter);
        }
    }
    return value;
}

std::string_view trimHeredoc(std::string_view contents, bool keepsSpace) {
    const auto isSpace = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
    const size_t limit = keepsSpace ? 1 : contents.size();
    for (size_t i = 0; i < limit && !contents.empty() && isSpace(contents.front()); ++i) {
        contents.remove_prefix(1);
    }
    for (size_t i = 0; i < limit && !contents.empty() && isSpace(contents.back()); ++i) {
        contents.remove_suffix(1);
    }
    return contents;
}

} // namespace farrier::literals
