// Any value as a number, and numbers from text.
#pragma once

#include "runtime-lib/core/value.h"

#include <optional>
#include <string_view>

namespace farrier::rt::library {

/// A sign and decimal digits, and nothing else. Empty on overflow.
std::optional<int64_t> parseDecimalInteger(std::string_view text);
/// The same with an optional fraction.
std::optional<double> parseDecimal(std::string_view text);
/// A number as a script would write it, in any base, with a sign and spaces round it. Undefined if it is none.
Value parseNumber(std::string_view text);

int64_t coerceToInteger(Value value);
double coerceToDouble(Value value);

/// Doubles are truncated, true is 1, a string counts if `parseDecimalInteger` takes it, and all else is 0.
inline int64_t toInteger(Value value) {
    return value.is(Tag::Int) ? value.asInt() : coerceToInteger(value);
}

/// Likewise, with `parseDecimal`.
inline double toDouble(Value value) {
    return value.is(Tag::Double) ? value.asDouble() : coerceToDouble(value);
}

/// An index or a size, which may be given as any number or boolean. Negative for other values.
inline int64_t toCount(Value value) {
    return value.isIn(tags::number | Tag::Bool) ? toInteger(value) : -1;
}

/// What unary plus makes of a value: an integer or a double, by `parseNumber` for a string.
Value toNumber(Value value);

} // namespace farrier::rt::library
