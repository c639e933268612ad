// The classes of characters that whcl's tokens are made of.
#pragma once

#include <cstdint>

namespace farrier::whcl {

constexpr bool isSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

constexpr bool startsName(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || static_cast<uint8_t>(c) >= 0x80;
}

constexpr bool isAlphanumeric(char c) {
    return startsName(c) || isDigit(c);
}

constexpr bool continuesName(char c) {
    return isAlphanumeric(c) || c == '-';
}

} // namespace farrier::whcl
