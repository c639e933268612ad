// The classes of characters that script, list and number syntax share. All of them are ASCII.
#pragma once

#include <algorithm>
#include <string_view>

namespace farrier::cloverfield {

/// Separates the words of a command.
constexpr bool isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\v' || c == '\f' || c == '\r';
}

constexpr bool isSpace(char c) {
    return isBlank(c) || c == '\n';
}

constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

constexpr char toLower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

constexpr bool isLetter(char c) {
    return toLower(c) >= 'a' && toLower(c) <= 'z';
}

constexpr bool isNameCharacter(char c) {
    return isLetter(c) || isDigit(c) || c == '_';
}

/// The value of a digit in a base of up to 36; 36 for any other character.
constexpr unsigned digitValue(char c) {
    if (isDigit(c)) {
        return static_cast<unsigned>(c - '0');
    }
    return isLetter(c) ? static_cast<unsigned>(toLower(c) - 'a') + 10 : 36;
}

constexpr bool equalsIgnoringCase(std::string_view text, std::string_view lowerCase) {
    return std::ranges::equal(text, lowerCase, {}, toLower);
}

constexpr std::string_view trimSpace(std::string_view text) {
    while (!text.empty() && isSpace(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && isSpace(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

} // namespace farrier::cloverfield
