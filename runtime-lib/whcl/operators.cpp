// whcl's operators on operands of any type.
#include "runtime-lib/whcl/operators.h"

#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/comparison.h"

namespace farrier::rt::whcl {
namespace {

/// The result is a double if either operand is.
template <auto onIntegers, auto onDoubles>
Ref calculate(Value left, Value right) {
    left = arithmeticOperand(left);
    right = arithmeticOperand(right);
    if (left.is(Tag::Int) && right.is(Tag::Int)) {
        return Value::integer(onIntegers(left.asInt(), right.asInt()));
    }
    return Value::real(onDoubles(left.asNumber(), right.asNumber()));
}

std::partial_ordering orderNumbers(Value left, Value right) {
    // True equals every number but zero.
    if ((left.is(Tag::Bool) || right.is(Tag::Bool)) && rt::prim::isTruthy(left) == rt::prim::isTruthy(right)) {
        return std::partial_ordering::equivalent;
    }
    left = arithmeticOperand(left);
    right = arithmeticOperand(right);
    if (left.is(Tag::Int) && right.is(Tag::Int)) {
        return left.asInt() <=> right.asInt();
    }
    return left.asNumber() <=> right.asNumber();
}

std::partial_ordering orderByContent(Value left, Value right) {
    const Ref sign = library::compareValues(left, right);
    if (sign.isFailed()) {
        takePending();
        return std::partial_ordering::unordered;
    }
    return sign.asInt() <=> 0;
}

} // namespace

Value arithmeticOperand(Value value) {
    if (value.isNumber()) {
        return value;
    }
    if (!value.is(Tag::String)) {
        return Value::integer(value.is(Tag::Bool) && value.asBool() ? 1 : 0);
    }
    const std::string_view text = value.as<String>().view();
    if (const auto integer = library::parseDecimalInteger(text)) {
        return Value::integer(*integer);
    }
    const auto real = library::parseDecimal(text);
    return real ? Value::real(*real) : Value::integer(0);
}

std::partial_ordering order(Value left, Value right) {
    constexpr TagSet numeric = tags::number | Tag::Bool;
    if (left.isIn(numeric) && right.isIn(numeric)) {
        return orderNumbers(left, right);
    }
    if (left.tag != right.tag) {
        return std::partial_ordering::unordered;
    }
    if (left.isNullish() || left.isIdentical(right)) {
        return std::partial_ordering::equivalent;
    }
    if (left.is(Tag::String)) {
        return prim::compareStrings(left.as<String>(), right.as<String>()) <=> 0;
    }
    const bool areBuffers = nativeAs<library::Buffer>(left) && nativeAs<library::Buffer>(right);
    return areBuffers || left.is(Tag::Tuple) ? orderByContent(left, right) : std::partial_ordering::unordered;
}

namespace prim {

Ref add(Value left, Value right) {
    return calculate<rt::prim::intAdd, rt::prim::doubleAdd>(left, right);
}

Ref subtract(Value left, Value right) {
    return calculate<rt::prim::intSubtract, rt::prim::doubleSubtract>(left, right);
}

Ref multiply(Value left, Value right) {
    return calculate<rt::prim::intMultiply, rt::prim::doubleMultiply>(left, right);
}

Ref divide(Value left, Value right) {
    left = arithmeticOperand(left);
    right = arithmeticOperand(right);
    if (left.is(Tag::Int) && right.is(Tag::Int)) {
        return rt::prim::intDivide(left.asInt(), right.asInt());
    }
    return rt::prim::doubleDivide(left.asNumber(), right.asNumber());
}

Ref negate(Value value) {
    value = arithmeticOperand(value);
    return value.is(Tag::Int) ? Value::integer(rt::prim::intNegate(value.asInt())) : Value::real(-value.asDouble());
}

Ref asNumber(Value value) {
    return arithmeticOperand(value);
}

int64_t asInteger(Value value) {
    value = arithmeticOperand(value);
    return value.is(Tag::Int) ? value.asInt() : rt::prim::doubleToInt(value.asDouble());
}

} // namespace prim

} // namespace farrier::rt::whcl
