// Walking, classing and comparing the characters of text.
#pragma once

#include "frontend/source/utf8.h"
#include "runtime-lib/library/letter_case.h"

#include <array>
#include <bitset>

namespace farrier::rt::cloverfield::commands {

using library::lowerCase;
using library::upperCase;
char32_t titleCase(char32_t character);

struct WideCharacter {
    char32_t code;
    uint32_t size;
};

// These take the text by value, so that their callers can keep it in registers.
WideCharacter firstWideCharacter(std::string_view text);
WideCharacter lastWideCharacter(std::string_view text);

/// Removes the first character, which must be there.
inline char32_t takeCharacter(std::string_view& text) {
    if (const auto byte = static_cast<unsigned char>(text[0]); byte < 0x80) [[likely]] {
        text.remove_prefix(1);
        return byte;
    }
    const WideCharacter wide = firstWideCharacter(text);
    text.remove_prefix(wide.size);
    return wide.code;
}

/// The same for the last.
inline char32_t takeLastCharacter(std::string_view& text) {
    if (const auto byte = static_cast<unsigned char>(text.back()); byte < 0x80) [[likely]] {
        text.remove_suffix(1);
        return byte;
    }
    const WideCharacter wide = lastWideCharacter(text);
    text.remove_suffix(wide.size);
    return wide.code;
}

inline std::string_view takeCharacterBytes(std::string_view& text) {
    const char* start = text.data();
    takeCharacter(text);
    return {start, text.data()};
}

/// Removes `prefix` if the text starts with it.
inline bool takePrefix(std::string_view& text, char prefix) {
    const bool isThere = text.starts_with(prefix);
    text.remove_prefix(isThere ? 1 : 0);
    return isThere;
}

inline bool takePrefix(std::string_view& text, std::string_view prefix) {
    // Most prefixes are too short to be worth a call.
    constexpr size_t longestInLine = 8;
    if (prefix.size() > text.size() || (prefix.size() > longestInLine && !text.starts_with(prefix))) {
        return false;
    }
    for (size_t i = 0; prefix.size() <= longestInLine && i < prefix.size(); ++i) {
        if (prefix[i] != text[i]) {
            return false;
        }
    }
    text.remove_prefix(prefix.size());
    return true;
}

inline bool takePrefixIgnoringCase(std::string_view& text, std::string_view prefix) {
    std::string_view rest = text;
    while (!prefix.empty()) {
        if (rest.empty() || lowerCase(takeCharacter(prefix)) != lowerCase(takeCharacter(rest))) {
            return false;
        }
    }
    text = rest;
    return true;
}

/// Removes the decimal digits at the start, and gives their value, or INT32_MAX if it is more. -1 without any.
int32_t takeCount(std::string_view& text);

/// The first `count` characters, or as many as there are.
std::string_view firstCharacters(std::string_view text, int64_t count);

enum class CharacterClass : uint8_t {
    Alnum,
    Alpha,
    Ascii,
    Blank,
    Control,
    Digit,
    Graph,
    Lower,
    Print,
    Punct,
    Space,
    Upper,
    Word,
    Xdigit,
};

/// A bit for each class.
using CharacterClasses = uint16_t;

constexpr CharacterClasses bitOf(CharacterClass member) {
    return static_cast<CharacterClasses>(1U << static_cast<unsigned>(member));
}

extern const std::array<CharacterClasses, 256> classesOfLatin1;
CharacterClasses classesBeyondLatin1(char32_t character);

inline CharacterClasses classesOf(char32_t character) {
    return character < classesOfLatin1.size() ? classesOfLatin1[character] : classesBeyondLatin1(character);
}

inline bool isInClass(char32_t character, CharacterClass wanted) {
    return (classesOf(character) & bitOf(wanted)) != 0;
}

/// The characters of a text, which must outlive it, as a set.
class CharacterChoice {
public:
    explicit CharacterChoice(std::string_view characters);

    bool contains(char32_t character) const {
        return character < ascii_.size() ? ascii_[character] : search(character);
    }

private:
    bool search(char32_t character) const;

    std::bitset<128> ascii_;
    std::string_view characters_;
};

// Each of these gives -1, 0 or 1.
int compareText(std::string_view left, std::string_view right);
int compareIgnoringCase(std::string_view left, std::string_view right);
/// Runs of digits compare as numbers. Case and leading zeros only break ties.
int compareAsDictionary(std::string_view left, std::string_view right);

} // namespace farrier::rt::cloverfield::commands
