// The operators of `expr` on values in any form, and integers beyond 64 bits. An integer that fits an Int is never Big.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"

#include <string>

namespace farrier::rt::cloverfield {

/// `digits` has no sign or prefix.
Ref parseBig(std::string_view digits, unsigned base, bool isNegative);
std::string formatBig(Value big);
double bigToDouble(Value big);

/// For an Int, Big or Double on each side, exactly: -1, 0, 1, or `unordered` if either is NaN.
int compareNumbers(Value left, Value right);
inline constexpr int unordered = 2;

/// `domain error: argument not in valid range`
[[gnu::cold]] Ref failDomain();
/// `can't use non-numeric string as operand of "+"`, or its kin for an empty string, a real or NaN.
[[gnu::cold]] Ref failOperand(Value operand, std::string_view operation);

namespace prim {

Ref add(Value left, Value right);
Ref subtract(Value left, Value right);
Ref multiply(Value left, Value right);
Ref divide(Value left, Value right);
Ref modulo(Value left, Value right);
Ref power(Value left, Value right);
Ref shiftLeft(Value left, Value right);
Ref shiftRight(Value left, Value right);
Ref bitAnd(Value left, Value right);
Ref bitOr(Value left, Value right);
Ref bitXor(Value left, Value right);
Ref negate(Value operand);
Ref unaryPlus(Value operand);
Ref bitNot(Value operand);

// For two integers, these give only the low 64 bits of the result, as an Int.
Ref addLow(Value left, Value right);
Ref subtractLow(Value left, Value right);
Ref multiplyLow(Value left, Value right);
Ref shiftLeftLow(Value left, Value right);
Ref bitAndLow(Value left, Value right);
Ref bitOrLow(Value left, Value right);
Ref bitXorLow(Value left, Value right);

} // namespace prim
} // namespace farrier::rt::cloverfield
