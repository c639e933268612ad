// The percent-encoding of URLs and forms.
#pragma once

#include "runtime-lib/library/bytes.h"

namespace farrier::rt::library {

/// Two digits, with capital letters.
void appendHexByte(Bytes& text, unsigned char byte);

/// Encodes all but the letters and digits of ASCII.
void appendUrlEncoded(Bytes& text, std::string_view plain);
/// `+` is a space. A `%` without two hexadecimal digits stays as it is.
void appendUrlDecoded(Bytes& text, std::string_view encoded);

} // namespace farrier::rt::library
