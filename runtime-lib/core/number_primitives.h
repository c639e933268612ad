// The primitives on booleans, integers and doubles. Compiled code uses an instruction where the table names one, so
// most of these serve the evaluator.
#pragma once

#include "runtime-lib/core/failure.h"

namespace farrier::rt::prim {

// clang-format off
inline bool boolIdentity(bool value) { return value; }
inline bool boolNot(bool value) { return !value; }
inline bool boolEqual(bool left, bool right) { return left == right; }
inline bool boolNotEqual(bool left, bool right) { return left != right; }
inline int64_t boolToInt(bool value) { return value ? 1 : 0; }

// Unsigned operands wrap.
inline int64_t intIdentity(int64_t value) { return value; }
inline int64_t intAdd(uint64_t left, uint64_t right) { return static_cast<int64_t>(left + right); }
inline int64_t intSubtract(uint64_t left, uint64_t right) { return static_cast<int64_t>(left - right); }
inline int64_t intMultiply(uint64_t left, uint64_t right) { return static_cast<int64_t>(left * right); }
inline int64_t intNegate(uint64_t value) { return static_cast<int64_t>(-value); }
inline int64_t intAnd(int64_t left, int64_t right) { return left & right; }
inline int64_t intOr(int64_t left, int64_t right) { return left | right; }
inline int64_t intXor(int64_t left, int64_t right) { return left ^ right; }
inline int64_t intNot(int64_t value) { return ~value; }
inline int64_t intShiftLeft(uint64_t value, uint64_t count) { return static_cast<int64_t>(value << (count % 64)); }
inline int64_t intShiftRight(uint64_t value, uint64_t count) { return static_cast<int64_t>(value >> (count % 64)); }
inline bool intNonZero(int64_t value) { return value != 0; }
inline bool intEqual(int64_t left, int64_t right) { return left == right; }
inline bool intNotEqual(int64_t left, int64_t right) { return left != right; }
inline bool intLess(int64_t left, int64_t right) { return left < right; }
inline bool intLessEqual(int64_t left, int64_t right) { return left <= right; }
inline bool intGreater(int64_t left, int64_t right) { return left > right; }
inline bool intGreaterEqual(int64_t left, int64_t right) { return left >= right; }

inline double toDouble(double value) { return value; }
inline double doubleAdd(double left, double right) { return left + right; }
inline double doubleSubtract(double left, double right) { return left - right; }
inline double doubleMultiply(double left, double right) { return left * right; }
inline double doubleNegate(double value) { return -value; }
inline bool doubleNonZero(double value) { return value != 0; }
inline bool doubleEqual(double left, double right) { return left == right; }
inline bool doubleNotEqual(double left, double right) { return left != right; }
inline bool doubleLess(double left, double right) { return left < right; }
inline bool doubleLessEqual(double left, double right) { return left <= right; }
inline bool doubleGreater(double left, double right) { return left > right; }
inline bool doubleGreaterEqual(double left, double right) { return left >= right; }
// clang-format on

/// Returns a Failed that LLVM can see, so that the caller's test of the status folds away.
inline Ref failDividingByZero() {
    (void)raiseDivisionByZero().leak();
    return Ref::failed();
}

inline Ref intDivide(int64_t left, int64_t right) {
    if (right == 0) [[unlikely]] {
        return failDividingByZero();
    }
    // The machine traps on the smallest integer over -1.
    return Value::integer(right == -1 ? intNegate(left) : left / right);
}

inline Ref intRemainder(int64_t left, int64_t right) {
    if (right == 0) [[unlikely]] {
        return failDividingByZero();
    }
    return Value::integer(right == -1 ? 0 : left % right);
}

inline Ref doubleDivide(double left, double right) {
    if (right == 0) [[unlikely]] {
        return failDividingByZero();
    }
    return Value::real(left / right);
}

/// Truncates. Out of range, it gives the smallest integer on every target, as x86-64 does.
inline int64_t doubleToInt(double value) {
    constexpr double limit = 0x1p63;
    return value >= -limit && value < limit ? static_cast<int64_t>(value) : INT64_MIN;
}

} // namespace farrier::rt::prim
