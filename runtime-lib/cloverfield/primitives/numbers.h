// Arithmetic on integers that fit 64 bits and on reals. A form declines with absent.
#pragma once

#include "runtime-lib/cloverfield/numbers/big.h"
#include "runtime-lib/cloverfield/numbers/number.h"

#include <cmath>

namespace farrier::rt::cloverfield::prim {

inline Ref integerUnless(bool declines, int64_t value) {
    if (declines) [[unlikely]] {
        return Value::absent();
    }
    return Value::integer(value);
}

/// The rare case of `numberInText`.
[[gnu::cold]] Value readNumberInText(String& text);

[[gnu::always_inline]] inline Ref numberInText(String& text) {
    const Value known = knownNumber(text);
    if (known.is(Tag::Int) || (known.is(Tag::Double) && !std::isnan(known.asDouble()))) [[likely]] {
        return Ref::adopt(known);
    }
    return Ref::adopt(readNumberInText(text));
}

inline Ref addInts(int64_t left, int64_t right) {
    int64_t sum = 0;
    const bool overflows = __builtin_add_overflow(left, right, &sum);
    return integerUnless(overflows, sum);
}

inline Ref subtractInts(int64_t left, int64_t right) {
    int64_t difference = 0;
    const bool overflows = __builtin_sub_overflow(left, right, &difference);
    return integerUnless(overflows, difference);
}

inline Ref multiplyInts(int64_t left, int64_t right) {
    int64_t product = 0;
    const bool overflows = __builtin_mul_overflow(left, right, &product);
    return integerUnless(overflows, product);
}

/// Rounds down.
inline Ref divideInts(int64_t left, int64_t right) {
    if (right <= 0) [[unlikely]] {
        return Value::absent();
    }
    const int64_t sign = left >> 63;
    return Value::integer(sign ^
                          static_cast<int64_t>(static_cast<uint64_t>(left ^ sign) / static_cast<uint64_t>(right)));
}

inline Ref moduloInts(int64_t left, int64_t right) {
    if (right <= 0) [[unlikely]] {
        return Value::absent();
    }
    if (left < 0) [[unlikely]] {
        return Value::integer(right - 1 - (~left % right));
    }
    return Value::integer(static_cast<int64_t>(static_cast<uint64_t>(left) % static_cast<uint64_t>(right)));
}

inline Ref powerOfInts(int64_t base, int64_t exponent) {
    int64_t result = 1;
    bool overflows = static_cast<uint64_t>(exponent) >= 64;
    for (; !overflows && exponent > 0; --exponent) {
        overflows = __builtin_mul_overflow(result, base, &result);
    }
    return integerUnless(overflows, result);
}

inline Ref shiftIntLeft(int64_t value, int64_t count) {
    const int64_t shifted = value << (count & 63);
    return integerUnless(static_cast<uint64_t>(count) >= 64 || shifted >> (count & 63) != value, shifted);
}

inline Ref shiftIntLeftLow(int64_t value, int64_t count) {
    return integerUnless(static_cast<uint64_t>(count) >= 64, value << (count & 63));
}

inline Ref unsignedInteger(int64_t bits) {
    return bits >= 0 ? Ref(Value::integer(bits)) : big::fromUnsigned(static_cast<uint64_t>(bits));
}

inline Ref shiftIntRight(int64_t value, int64_t count) {
    return integerUnless(static_cast<uint64_t>(count) >= 64, value >> (count & 63));
}

inline Ref negateInt(int64_t value) {
    return subtractInts(0, value);
}

inline Ref absOfInt(int64_t value) {
    return integerUnless(value == INT64_MIN,
                         value < 0 ? static_cast<int64_t>(0 - static_cast<uint64_t>(value)) : value);
}

inline Ref truncateReal(double value) {
    const bool fits = std::fabs(value) < 0x1p63;
    return integerUnless(!fits, fits ? static_cast<int64_t>(value) : 0);
}

inline Ref roundReal(double value) {
    return truncateReal(std::round(value));
}

inline Ref failOnNan(double value) {
    if (std::isnan(value)) [[unlikely]] {
        failDomain();
        return Ref::failed();
    }
    return {};
}

inline Ref powerOfReal(double base, double exponent) {
    return base > 0 || exponent == 2 ? Value::real(exponent == 2 ? base * base : std::pow(base, exponent))
                                     : Value::absent();
}

inline Ref rootOfNumber(double value) {
    // A larger integer may not have been converted exactly.
    return value >= 0 && value < 0x1p53 ? Value::real(std::sqrt(value)) : Value::absent();
}

/// Compares as reals, if the integer among the two is one exactly.
inline Ref comparedIfExact(int64_t integer, bool answer) {
    constexpr uint64_t limit = uint64_t{1} << 53;
    return static_cast<uint64_t>(integer) + limit <= 2 * limit ? Value::boolean(answer) : Value::absent();
}

// clang-format off
#define FARRIER_REAL_FORMS(name, symbol) \
    inline double name##RealLeft(double left, double right) { return left symbol right; } \
    inline double name##RealRight(double left, double right) { return left symbol right; }
FARRIER_REAL_FORMS(add, +)
FARRIER_REAL_FORMS(subtract, -)
FARRIER_REAL_FORMS(multiply, *)
FARRIER_REAL_FORMS(divide, /)
#undef FARRIER_REAL_FORMS

#define FARRIER_COMPARISON_FORMS(name, symbol) \
    inline bool name##Reals(double left, double right) { return left symbol right; } \
    inline Ref name##RealInt(double left, int64_t right) { return comparedIfExact(right, left symbol double(right)); } \
    inline Ref name##IntReal(int64_t left, double right) { return comparedIfExact(left, double(left) symbol right); }
FARRIER_COMPARISON_FORMS(less, <)
FARRIER_COMPARISON_FORMS(lessOrEqual, <=)
FARRIER_COMPARISON_FORMS(greater, >)
FARRIER_COMPARISON_FORMS(greaterOrEqual, >=)
FARRIER_COMPARISON_FORMS(equal, ==)
#undef FARRIER_COMPARISON_FORMS

inline double realIdentity(double value) { return value; }
inline double absOfReal(double value) { return std::fabs(value); }
inline int64_t leastInt(int64_t left, int64_t right) { return right < left ? right : left; }
inline double leastReal(double left, double right) { return right < left ? right : left; }
inline int64_t greatestInt(int64_t left, int64_t right) { return right > left ? right : left; }
inline double greatestReal(double left, double right) { return right > left ? right : left; }
// clang-format on

Ref increment(Value old, Value amount);
Ref mathAbs(Value operand);
Ref mathMin(Value left, Value right);
Ref mathMax(Value left, Value right);
Ref mathSqrt(Value operand);
Ref mathDouble(Value operand);
Ref mathInt(Value operand);
Ref mathEntier(Value operand);
Ref mathRound(Value operand);
Ref normalise(Value operand);
Ref isTrue(Value operand);
Ref isTrueOperand(Value operand);

} // namespace farrier::rt::cloverfield::prim
