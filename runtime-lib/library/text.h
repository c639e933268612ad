// Values as text: what printing and concatenation make of them, and the names of their types.
#pragma once

#include "runtime-lib/library/bytes.h"

#include <optional>

namespace farrier::rt::library {

/// The content of a string or a buffer.
std::optional<std::string_view> bytesOf(Value value);

void appendInteger(Bytes& text, int64_t number);
/// Six decimals at most and one at least, and never an exponent.
void appendDouble(Bytes& text, double number);
/// Exactly `decimals` decimals.
void appendFixed(Bytes& text, double number, uint32_t decimals);
/// Such as `function@0x55f0`.
void appendAddress(Bytes& text, Value value);

// These write a container as JSON, so they may run its conversion method, and fail on a cycle.

Ref appendText(Bytes& text, Value value);
/// A string is its own text.
Ref toText(Value value);
/// The texts of all values, as one string.
Ref concatenate(Values values);

/// The text of a buffer; for any other value, the error that `expected` is wanted.
Ref bufferArgument(Value argument, std::string_view expected);

/// A string, or a buffer as one.
inline Ref stringArgument(Value argument, std::string_view expected) {
    return argument.is(Tag::String) ? Ref(argument) : bufferArgument(argument, expected);
}

/// "integer", "string", "buffer" and so on, whatever the value's `__typename` is.
std::string_view builtinTypeName(Value value);
/// The `__typename` that the value has or inherits, or else its built-in type's name.
Ref typeName(Value value);

} // namespace farrier::rt::library
