// whcl's operators, for the operands that the core's primitives on numbers do not take.
#pragma once

#include "runtime-lib/core/primitives.h"

#include <compare>

namespace farrier::rt::whcl {

/// A string in decimal notation counts as its number, true as 1, and all else as 0.
Value arithmeticOperand(Value value);
std::partial_ordering order(Value left, Value right);

namespace prim {

Ref add(Value left, Value right);
Ref subtract(Value left, Value right);
Ref multiply(Value left, Value right);
Ref divide(Value left, Value right);
Ref negate(Value value);
Ref asNumber(Value value);
int64_t asInteger(Value value);

inline bool equal(Value left, Value right) {
    // Two objects, as in a search of a list, need no more than their addresses.
    if (left.is(Tag::Object) || right.is(Tag::Object)) {
        return left.isIdentical(right);
    }
    return order(left, right) == 0;
}

inline int compareStrings(String& left, String& right) {
    // The first bytes, which an empty string has too, order most strings without a call.
    const int difference = static_cast<uint8_t>(left.data()[0]) - static_cast<uint8_t>(right.data()[0]);
    return difference != 0 ? difference : left.view().compare(right.view());
}

// clang-format off
inline bool stringLess(String& left, String& right) { return compareStrings(left, right) < 0; }
inline bool stringLessEqual(String& left, String& right) { return compareStrings(left, right) <= 0; }
inline bool stringGreater(String& left, String& right) { return compareStrings(left, right) > 0; }
inline bool stringGreaterEqual(String& left, String& right) { return compareStrings(left, right) >= 0; }
inline bool less(Value left, Value right) { return order(left, right) < 0; }
inline bool lessEqual(Value left, Value right) { return order(left, right) <= 0; }
inline bool greater(Value left, Value right) { return order(left, right) > 0; }
inline bool greaterEqual(Value left, Value right) { return order(left, right) >= 0; }
// clang-format on

} // namespace prim

} // namespace farrier::rt::whcl
