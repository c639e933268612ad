// The operators of s2. The left operand decides: a container needs an overload, a double makes the result a double,
// and all else counts as an integer.
#pragma once

#include "runtime-lib/core/primitives.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/comparison.h"

namespace farrier::rt::s2 {

enum class Arithmetic : uint8_t { Add, Subtract, Multiply, Divide, Modulo, And, Or, Xor, ShiftLeft, ShiftRight };
/// `x op y`, or `x op= y`.
enum class Spelling : uint8_t { Plain, Assigning };
enum class Comparison : uint8_t { Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual };

Ref calculate(Arithmetic op, Spelling spelling, Value left, Value right);
Ref compare(Comparison op, Value left, Value right);
[[gnu::cold]] void raiseModuloByZero();

/// By bytes, of which the first usually decides.
inline int compareText(String& left, String& right) {
    const int difference = static_cast<unsigned char>(left.data()[0]) - static_cast<unsigned char>(right.data()[0]);
    return difference != 0 ? difference : left.view().compare(right.view());
}

namespace prim {

namespace shared = rt::prim;

// clang-format off
inline double realIdentity(double value) { return value; }
inline double realAdd(double left, double right) { return left + right; }
inline double realSubtract(double left, double right) { return left - right; }
inline double realMultiply(double left, double right) { return left * right; }
inline Ref realDivide(double left, double right) { return shared::doubleDivide(left, right); }
inline bool realEqual(double left, double right) { return left == right; }

// Sums truncate the right operand, but products and quotients truncate the result.
inline int64_t intAddReal(int64_t left, double right) { return shared::intAdd(left, shared::doubleToInt(right)); }
inline int64_t intSubtractReal(int64_t left, double right) { return shared::intSubtract(left, shared::doubleToInt(right)); }
inline int64_t intMultiplyReal(int64_t left, double right) { return shared::doubleToInt(static_cast<double>(left) * right); }

inline bool textLess(String& left, String& right) { return compareText(left, right) < 0; }
inline bool textLessEqual(String& left, String& right) { return compareText(left, right) <= 0; }
inline bool textGreater(String& left, String& right) { return compareText(left, right) > 0; }
inline bool textGreaterEqual(String& left, String& right) { return compareText(left, right) >= 0; }

inline Ref equal(Value left, Value right) { return compare(Comparison::Equal, left, right); }
inline Ref notEqual(Value left, Value right) { return compare(Comparison::NotEqual, left, right); }
inline Ref less(Value left, Value right) { return compare(Comparison::Less, left, right); }
inline Ref lessEqual(Value left, Value right) { return compare(Comparison::LessEqual, left, right); }
inline Ref greater(Value left, Value right) { return compare(Comparison::Greater, left, right); }
inline Ref greaterEqual(Value left, Value right) { return compare(Comparison::GreaterEqual, left, right); }

#define S2_ARITHMETIC(name, op) \
    inline Ref name(Value left, Value right) { return calculate(Arithmetic::op, Spelling::Plain, left, right); } \
    inline Ref name##Assign(Value left, Value right) { return calculate(Arithmetic::op, Spelling::Assigning, left, right); }
S2_ARITHMETIC(add, Add)
S2_ARITHMETIC(addInPlace, Add)
S2_ARITHMETIC(subtract, Subtract)
S2_ARITHMETIC(multiply, Multiply)
S2_ARITHMETIC(divide, Divide)
S2_ARITHMETIC(modulo, Modulo)
S2_ARITHMETIC(bitAnd, And)
S2_ARITHMETIC(bitOr, Or)
S2_ARITHMETIC(bitXor, Xor)
S2_ARITHMETIC(shiftLeft, ShiftLeft)
S2_ARITHMETIC(shiftRight, ShiftRight)
#undef S2_ARITHMETIC
// clang-format on

inline Ref intDivideReal(int64_t left, double right) {
    if (right == 0) [[unlikely]] {
        return shared::failDividingByZero();
    }
    return Value::integer(shared::doubleToInt(static_cast<double>(left) / right));
}

inline Ref intModulo(int64_t left, int64_t right) {
    if (right == 0) [[unlikely]] {
        raiseModuloByZero();
        return Ref::failed();
    }
    return shared::intRemainder(left, right);
}

Ref joinText(String& left, Value right);
Ref appendText(Slot& slot, Value tail);
Ref extendText(Ref text, Value tail);
Ref prefixStep(Value operand, Value amount);
Ref postfixStep(Value operand, Value amount);
Ref negate(Value operand);
Ref unaryPlus(Value operand);
Ref applyOverload(Value left, String& name, Value right);

inline int64_t complement(Value operand) {
    return ~library::toInteger(operand);
}

inline Ref identical(Value left, Value right) {
    if (left.tag != right.tag) {
        return Value::boolean(false);
    }
    if (left.is(Tag::String)) {
        return Value::boolean(shared::stringEqual(left.as<String>(), right.as<String>()));
    }
    // Buffers, which are Natives, are compared by their contents.
    if (left.isIn(Tag::Double | Tag::Tuple | Tag::Native)) [[unlikely]] {
        return left.is(Tag::Double) ? Ref(Value::boolean(left.asDouble() == right.asDouble()))
                                    : library::strictlyEqual(left, right);
    }
    return Value::boolean(left.bits == right.bits);
}

inline bool isTruthy(Value value) {
    if (value.tag > Tag::Tuple) {
        return true;
    }
    return value.is(Tag::Tuple) ? !value.as<Array>().elements.empty() : shared::isTruthy(value);
}

bool inherits(Value value, Value ancestor);

} // namespace prim
} // namespace farrier::rt::s2
