// Integers of any size. Each function takes Int or Big values, and gives an Int whenever the result fits one.
#pragma once

#include "runtime-lib/cloverfield/numbers/arithmetic.h"

namespace farrier::rt::cloverfield::big {

/// No result may have more bits than this, so that no operation runs for hours.
inline constexpr int64_t mostBits = int64_t{1} << 26;

[[gnu::cold]] Ref failTooLarge();

Ref add(Value left, Value right);
Ref subtract(Value left, Value right);
Ref multiply(Value left, Value right);
/// This and `modulo` round down. The divisor is not zero.
Ref divide(Value left, Value right);
Ref modulo(Value left, Value right);
Ref power(Value base, int64_t exponent);
Ref shiftLeft(Value value, int64_t count);
Ref shiftRight(Value value, int64_t count);
Ref bitAnd(Value left, Value right);
Ref bitOr(Value left, Value right);
Ref bitXor(Value left, Value right);
/// Rounds down. The value is not negative.
Ref squareRoot(Value value);

/// The whole part of a finite number.
Ref fromDouble(double value);
Ref fromUnsigned(uint64_t value);

int compare(Value left, Value right);
bool isNegative(Value value);
/// Of the magnitude.
int64_t bitLength(Value value);
/// In two's complement.
int64_t lowBits(Value value);
/// The magnitude in base 2, 8, 10 or 16, with small letters.
std::string digitsOf(Value value, unsigned base);

} // namespace farrier::rt::cloverfield::big
