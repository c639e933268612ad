// Reading and writing UTF-8 that may be damaged. A byte outside any valid sequence counts as one character.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace farrier::unicode {

inline constexpr char32_t replacementCharacter = 0xFFFD;
inline constexpr char32_t lastCodePoint = 0x10FFFF;
inline constexpr uint32_t maxSequenceLength = 4;

struct Character {
    /// The byte itself when it is not valid UTF-8, which reads it as Latin-1.
    char32_t codePoint;
    uint32_t length;
    bool isValid;
};

constexpr bool isContinuation(char byte) {
    return (static_cast<uint8_t>(byte) & 0xC0) == 0x80;
}

constexpr bool isSurrogate(char32_t codePoint) {
    return codePoint >= 0xD800 && codePoint <= 0xDFFF;
}

constexpr uint32_t encodedLength(char32_t codePoint) {
    if (codePoint < 0x800) {
        return codePoint < 0x80 ? 1 : 2;
    }
    return codePoint < 0x10000 ? 3 : 4;
}

/// The character that starts at `offset`, which must lie inside `text`.
Character decode(std::string_view text, size_t offset = 0);

/// The offset of the first byte that is not UTF-8, or `npos`.
size_t findInvalid(std::string_view text);

/// Appends the replacement character for a number beyond Unicode. A surrogate is encoded as it stands.
void append(std::string& text, char32_t codePoint);

/// The offset at which the character that covers `offset` begins.
size_t startOfCharacter(std::string_view text, size_t offset);

size_t countCharacters(std::string_view text);

/// How many terminal cells a character fills: 0, 1 or 2.
uint32_t displayWidth(char32_t codePoint);

} // namespace farrier::unicode
