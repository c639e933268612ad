// Bytes as text, and the encodings between the two. To a script, a byte is a character below 256.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"

#include <optional>
#include <string>

namespace farrier::rt::cloverfield::commands {

enum class Encoding : uint8_t { Ascii, Cp1252, Latin1, Utf16, Utf8 };

/// Raises an error for a name that it does not know.
std::optional<Encoding> toEncoding(Value plainName);
std::string_view nameOf(Encoding encoding);

bool isAscii(std::string_view bytes);
/// A character that the encoding lacks becomes a question mark.
std::string encode(std::string_view text, Encoding encoding);
/// A byte that is not valid in the encoding is read as Latin-1.
Handle<String> decode(std::string_view bytes, Encoding encoding);

/// The low byte of each character of a plain value. It is not text, and must not reach a script. A string caches it.
Handle<String> bytesOf(Value plainValue);

inline Handle<String> textOfBytes(std::string_view bytes) {
    return decode(bytes, Encoding::Latin1);
}

} // namespace farrier::rt::cloverfield::commands
