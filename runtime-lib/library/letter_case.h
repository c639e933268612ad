// The one-to-one case mappings of Unicode. A character that has none stays as it is.
#pragma once

namespace farrier::rt::library {

char32_t upperCaseBeyondAscii(char32_t character);
char32_t lowerCaseBeyondAscii(char32_t character);

inline char32_t upperCase(char32_t character) {
    if (character >= 0x80) {
        return upperCaseBeyondAscii(character);
    }
    return character >= 'a' && character <= 'z' ? character - 'a' + 'A' : character;
}

inline char32_t lowerCase(char32_t character) {
    if (character >= 0x80) {
        return lowerCaseBeyondAscii(character);
    }
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

} // namespace farrier::rt::library
