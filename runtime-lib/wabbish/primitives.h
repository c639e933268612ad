// The functions behind Wabbish's primitives. They use the platform layer and the call trace, and no heap.
#pragma once

#include "runtime-lib/core/value.h"

#include <string_view>

namespace farrier::rt::wabbish {

/// Starts a failure, for `reportFailure` to describe once it has reached the top level.
[[gnu::cold]] void beginFailure(const char* message);

inline Ref failWith(const char* message) {
    beginFailure(message);
    return Ref::failed();
}

/// Whether the divisor is 0 or -1, on which a machine may trap, in one comparison.
inline bool mayTrap(int32_t divisor) {
    return static_cast<uint32_t>(divisor) + 1 <= 1;
}

namespace prim {

// Unsigned operands wrap.
// clang-format off
inline int32_t add(uint32_t left, uint32_t right) { return static_cast<int32_t>(left + right); }
inline int32_t subtract(uint32_t left, uint32_t right) { return static_cast<int32_t>(left - right); }
inline int32_t multiply(uint32_t left, uint32_t right) { return static_cast<int32_t>(left * right); }
inline int32_t negate(uint32_t value) { return static_cast<int32_t>(-value); }
inline int32_t divideByPositive(int32_t left, int32_t right) { return left / right; }
inline int32_t remainderByPositive(int32_t left, int32_t right) { return left % right; }
inline bool less(int32_t left, int32_t right) { return left < right; }
inline bool lessOrEqual(int32_t left, int32_t right) { return left <= right; }
inline bool greater(int32_t left, int32_t right) { return left > right; }
inline bool greaterOrEqual(int32_t left, int32_t right) { return left >= right; }
inline bool equal(int32_t left, int32_t right) { return left == right; }
inline bool notEqual(int32_t left, int32_t right) { return left != right; }
// clang-format on

inline Ref divide(int32_t left, int32_t right) {
    if (mayTrap(right)) [[unlikely]] {
        return right == 0 ? failWith("division by zero") : Ref(Value::int32(negate(left)));
    }
    return Value::int32(left / right);
}

inline Ref remainder(int32_t left, int32_t right) {
    if (mayTrap(right)) [[unlikely]] {
        return right == 0 ? failWith("division by zero") : Ref(Value::int32(0));
    }
    return Value::int32(left % right);
}

void printInteger(int32_t value);
void printText(std::string_view text);

int32_t argumentCount();
/// An optional `-` and leading digits, modulo 2^32. Zero for anything else, and for an argument that was not given.
int32_t argument(int32_t index);

inline Ref raiseStackOverflow() {
    return failWith("stack overflow: the recursion is too deep, or has no end");
}

void reportFailure();

} // namespace prim

} // namespace farrier::rt::wabbish
