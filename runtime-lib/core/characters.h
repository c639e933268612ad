// Characters within UTF-8 bytes. A byte outside any valid sequence is a character of its own.
#pragma once

#include "runtime-lib/core/string.h"

namespace farrier::rt {

constexpr bool isContinuationByte(char byte) {
    return (static_cast<uint8_t>(byte) & 0xC0U) == 0x80U;
}

/// How many bytes the character at `offset` takes.
uint32_t characterSize(std::string_view text, size_t offset);
uint32_t characterCount(std::string_view text);

/// To be called before a string moves, dies, or changes other than by gaining whole characters.
void forgetCharacterIndex(String& string);

} // namespace farrier::rt
