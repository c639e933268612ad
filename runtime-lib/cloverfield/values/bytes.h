// Byte arrays. To a script, a byte is a character below 256, and text holds those above 127 in two bytes each.
//
// ASCII text is its own bytes, so binary data stays a String until it has a higher byte. Then it is a ByteArray, which
// has the tag of a Datum but is plain: it always stands for the same text, which is made only when something asks.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"

namespace farrier::rt::cloverfield {

struct ByteArray : Extension {
    static constexpr std::string_view className = "byte array";

    explicit ByteArray(Handle<String> bytes) : Extension{}, bytes(std::move(bytes)) {}

    /// Not text, so it must not reach a script.
    Handle<String> bytes;
    /// Empty until it is asked for.
    Handle<String> text;
};

/// Null if it is anything else.
inline ByteArray* asByteArray(Value value) {
    return isDatumOfKind(value, DatumKind::ByteArray) ? &value.as<ByteArray>() : nullptr;
}

/// Set before the first byte array is made, so that other programs need not link it.
inline constinit Handle<String> (*textOfByteArray)(ByteArray& array) = nullptr;

/// The value whose characters are these bytes.
Ref valueOfBytes(std::string_view bytes);
/// The same, with no copy. Nothing must take `bytes` for text afterwards.
Ref valueOfBytes(Handle<String> bytes);

/// The low byte of each character of a plain value. It is not text, and must not reach a script. A string caches it.
Handle<String> bytesOf(Value plainValue);
/// The same, but empty if a character is above 255.
Handle<String> bytesIfExact(Value plainValue);

/// Makes the byte array in `slot` one that nothing else shares, and gives its bytes to be written over.
char* editBytes(Slot& slot);

/// `string range`. One byte is given as a String.
Ref rangeOfBytes(const ByteArray& array, Value first, Value last);

/// What `append` does with plain values. The slot may be absent. Bytes stay bytes while no piece has a wider character.
Ref appendPlain(Slot& slot, Values pieces);

} // namespace farrier::rt::cloverfield
