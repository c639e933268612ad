// The percent-encoding of URLs and forms.
#include "runtime-lib/library/url.h"

#include <charconv>

namespace farrier::rt::library {

void appendHexByte(Bytes& text, unsigned char byte) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    text.append(digits[byte >> 4U]);
    text.append(digits[byte & 0xFU]);
}

void appendUrlEncoded(Bytes& text, std::string_view plain) {
    for (const char byte : plain) {
        if ((byte >= '0' && byte <= '9') || (byte >= 'A' && byte <= 'Z') || (byte >= 'a' && byte <= 'z')) {
            text.append(byte);
        } else {
            text.append('%');
            appendHexByte(text, byte);
        }
    }
}

void appendUrlDecoded(Bytes& text, std::string_view encoded) {
    for (size_t index = 0; index < encoded.size(); ++index) {
        const char* digits = encoded.data() + index + 1;
        uint8_t byte = 0;
        if (encoded[index] == '%' && index + 2 < encoded.size() &&
            std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
            text.append(static_cast<char>(byte));
            index += 2;
        } else {
            text.append(encoded[index] == '+' ? ' ' : encoded[index]);
        }
    }
}

} // namespace farrier::rt::library
