// The operators of `expr` on values in any form. An operation on two Ints that overflows is done again as Big.
#include "runtime-lib/cloverfield/numbers/arithmetic.h"

#include "frontend/cloverfield/text/characters.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/numbers/big.h"
#include "runtime-lib/cloverfield/numbers/number.h"

#include <cmath>
#include <functional>

namespace farrier::rt::cloverfield {
namespace {

enum class Reals : uint8_t { Allowed, Refused };

bool isNan(Value number) {
    return number.is(Tag::Double) && std::isnan(number.asDouble());
}

bool isInt(Value number, int64_t value) {
    return number.isIdentical(Value::integer(value));
}

double realOf(Value number) {
    return number.is(Tag::Big) ? bigToDouble(number) : number.asNumber();
}

Ref realResult(double value) {
    return std::isnan(value) ? failDomain() : Ref(Value::real(value));
}

Ref operandOf(Value value, std::string_view operation, Reals reals) {
    FARRIER_TRY(number, probeNumber(value));
    if (number.isAbsent() || isNan(number) || (reals == Reals::Refused && number.is(Tag::Double))) {
        return failOperand(value, operation);
    }
    return number;
}

bool isInteger(Value value) {
    return value.isIn(Tag::Int | Tag::Big);
}

using Operation = Ref (*)(Value left, Value right);

/// `reals` is null for an operator that takes none.
[[gnu::noinline]] Ref convertAndCompute(Value left, Value right, std::string_view operation, Operation integers,
                                        Ref (*reals)(double, double)) {
    const Reals rule = reals != nullptr ? Reals::Allowed : Reals::Refused;
    FARRIER_TRY(a, operandOf(left, operation, rule));
    FARRIER_TRY(b, operandOf(right, operation, rule));
    return reals != nullptr && (a.is(Tag::Double) || b.is(Tag::Double)) ? reals(realOf(a), realOf(b)) : integers(a, b);
}

[[gnu::always_inline]] inline Ref onNumbers(Value left, Value right, std::string_view operation, Operation integers,
                                            Ref (*reals)(double, double)) {
    const Value a = knownNumber(left);
    const Value b = knownNumber(right);
    if (isInteger(a) && isInteger(b)) {
        return integers(a, b);
    }
    if (reals != nullptr && a.isNumber() && b.isNumber() && !isNan(a) && !isNan(b)) {
        return reals(a.asNumber(), b.asNumber());
    }
    return convertAndCompute(left, right, operation, integers, reals);
}

[[gnu::always_inline]] inline Ref onIntegers(Value left, Value right, std::string_view operation, Operation compute) {
    return onNumbers(left, right, operation, compute, nullptr);
}

Ref addReals(double a, double b) {
    return realResult(a + b);
}

Ref subtractReals(double a, double b) {
    return realResult(a - b);
}

Ref multiplyReals(double a, double b) {
    return realResult(a * b);
}

uint64_t lowBitsOf(Value integer) {
    return integer.is(Tag::Int) ? integer.bits : static_cast<uint64_t>(big::lowBits(integer));
}

template <typename Wrapping>
Ref combineLowBits(Value a, Value b) {
    return Value(Tag::Int, Wrapping{}(lowBitsOf(a), lowBitsOf(b)));
}

bool areInts(Value left, Value right) {
    return left.is(Tag::Int) && right.is(Tag::Int);
}

Ref failDivisionByZero() {
    return fail({"divide by zero"}, "ARITH DIVZERO {divide by zero}");
}

Ref failZeroToNegative() {
    return fail({"exponentiation of zero by negative power"},
                "ARITH DOMAIN {exponentiation of zero by negative power}");
}

Ref addIntegers(Value a, Value b) {
    int64_t sum = 0;
    return areInts(a, b) && !__builtin_add_overflow(a.asInt(), b.asInt(), &sum) ? Value::integer(sum) : big::add(a, b);
}

Ref subtractIntegers(Value a, Value b) {
    int64_t difference = 0;
    const bool fits = areInts(a, b) && !__builtin_sub_overflow(a.asInt(), b.asInt(), &difference);
    return fits ? Value::integer(difference) : big::subtract(a, b);
}

Ref multiplyIntegers(Value a, Value b) {
    int64_t product = 0;
    const bool fits = areInts(a, b) && !__builtin_mul_overflow(a.asInt(), b.asInt(), &product);
    return fits ? Value::integer(product) : big::multiply(a, b);
}

/// Whether C's quotient, which is rounded towards zero, is one too high.
bool isRoundedUp(int64_t dividend, int64_t divisor) {
    return dividend % divisor != 0 && (dividend < 0) != (divisor < 0);
}

Ref divideIntegers(Value a, Value b) {
    if (isInt(b, 0)) {
        return failDivisionByZero();
    }
    if (!areInts(a, b) || isInt(b, -1)) {
        return big::divide(a, b);
    }
    return Value::integer(a.asInt() / b.asInt() - (isRoundedUp(a.asInt(), b.asInt()) ? 1 : 0));
}

Ref moduloIntegers(Value a, Value b) {
    if (isInt(b, 0)) {
        return failDivisionByZero();
    }
    if (!areInts(a, b) || isInt(b, -1)) {
        return big::modulo(a, b);
    }
    return Value::integer(a.asInt() % b.asInt() + (isRoundedUp(a.asInt(), b.asInt()) ? b.asInt() : 0));
}

std::optional<int64_t> smallPower(int64_t base, int64_t exponent) {
    int64_t result = 1;
    for (; exponent != 0; exponent /= 2) {
        if ((exponent % 2 != 0 && __builtin_mul_overflow(result, base, &result)) ||
            (exponent > 1 && __builtin_mul_overflow(base, base, &base))) {
            return std::nullopt;
        }
    }
    return result;
}

/// A count that is not negative. Any Big is as good as the largest Int.
int64_t saturated(Value count) {
    return count.is(Tag::Int) ? count.asInt() : INT64_MAX;
}

Ref raiseInteger(Value base, Value exponent) {
    if (isInt(base, 1) || isInt(base, -1)) {
        return big::lowBits(exponent) % 2 == 0 ? Value::integer(1) : base;
    }
    if (big::isNegative(exponent)) {
        return isInt(base, 0) ? failZeroToNegative() : Value::integer(0);
    }
    const std::optional<int64_t> small =
        base.is(Tag::Int) ? smallPower(base.asInt(), saturated(exponent)) : std::nullopt;
    return small ? Value::integer(*small) : big::power(base, saturated(exponent));
}

Ref shiftIntegerLeft(Value value, int64_t count) {
    if (isInt(value, 0)) {
        return value;
    }
    const bool fits = value.is(Tag::Int) && count < 64 && value.asInt() << count >> count == value.asInt();
    return fits ? Value::integer(value.asInt() << count) : big::shiftLeft(value, count);
}

Ref shiftLowBitsLeft(Value value, int64_t count) {
    // One that is refused as too large is refused here too.
    FARRIER_CHECK(count > big::mostBits ? shiftIntegerLeft(value, count) : Ref());
    return Value(Tag::Int, count < 64 ? lowBitsOf(value) << count : 0);
}

Ref shiftIntegerRight(Value value, int64_t count) {
    return value.is(Tag::Int) ? Value::integer(value.asInt() >> std::min<int64_t>(count, 63))
                              : big::shiftRight(value, count);
}

template <auto shift>
Ref shiftBy(Value value, Value count) {
    const bool isNegative = count.is(Tag::Int) ? count.asInt() < 0 : big::isNegative(count);
    return isNegative ? fail({"negative shift argument"}) : shift(value, saturated(count));
}

template <typename Small, auto large>
Ref combineBits(Value a, Value b) {
    return areInts(a, b) ? Value::integer(Small{}(a.asInt(), b.asInt())) : large(a, b);
}

template <typename Number>
int order(Number left, Number right) {
    return left < right ? -1 : static_cast<int>(left > right);
}

/// Compares the whole parts as integers, since a double cannot hold every one.
int compareWithReal(Value integer, double real) {
    if (integer.is(Tag::Int) && std::fabs(integer.asNumber()) < 0x1p53) {
        return order(integer.asNumber(), real);
    }
    if (std::isinf(real)) {
        return real < 0 ? 1 : -1;
    }
    const int wholes = compareNumbers(integer, big::fromDouble(real));
    return wholes != 0 ? wholes : order(std::trunc(real), real);
}

std::string_view describeText(std::string_view text) {
    using namespace ::farrier::cloverfield;
    if (text.empty()) {
        return "empty string";
    }
    text = trimSpace(text);
    text.remove_prefix(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
    const size_t prefix = text.starts_with("0o") || text.starts_with("0O") ? 2 : 1;
    const bool looksOctal = text.starts_with('0') && std::ranges::all_of(text.substr(prefix), isDigit);
    return looksOctal ? "invalid octal number" : "non-numeric string";
}

} // namespace

int compareNumbers(Value left, Value right) {
    if (areInts(left, right)) {
        return order(left.asInt(), right.asInt());
    }
    if (isNan(left) || isNan(right)) {
        return unordered;
    }
    if (left.is(Tag::Double)) {
        return right.is(Tag::Double) ? order(left.asDouble(), right.asDouble())
                                     : -compareWithReal(right, left.asDouble());
    }
    return right.is(Tag::Double) ? compareWithReal(left, right.asDouble()) : big::compare(left, right);
}

Ref failDomain() {
    return fail({"domain error: argument not in valid range"},
                "ARITH DOMAIN {domain error: argument not in valid range}");
}

Ref failOperand(Value operand, std::string_view operation) {
    FARRIER_TRY(number, probeNumber(operand));
    std::string_view what = isNan(number) ? "non-numeric floating-point value" : "floating-point value";
    if (number.isAbsent()) {
        FARRIER_NEED(text, toText(operand));
        what = describeText(text->view());
    }
    return fail({"can't use ", what, " as operand of \"", operation, "\""}, concat("ARITH DOMAIN {", what, "}"));
}

namespace prim {

Ref add(Value left, Value right) {
    return onNumbers(left, right, "+", addIntegers, addReals);
}

Ref subtract(Value left, Value right) {
    return onNumbers(left, right, "-", subtractIntegers, subtractReals);
}

Ref multiply(Value left, Value right) {
    return onNumbers(left, right, "*", multiplyIntegers, multiplyReals);
}

Ref divide(Value left, Value right) {
    return onNumbers(left, right, "/", divideIntegers, [](double a, double b) { return realResult(a / b); });
}

Ref modulo(Value left, Value right) {
    return onIntegers(left, right, "%", moduloIntegers);
}

Ref power(Value left, Value right) {
    return onNumbers(left, right, "**", raiseInteger, [](double base, double exponent) {
        return base == 0 && exponent < 0 ? failZeroToNegative() : realResult(std::pow(base, exponent));
    });
}

Ref shiftLeft(Value left, Value right) {
    return onIntegers(left, right, "<<", shiftBy<shiftIntegerLeft>);
}

Ref shiftRight(Value left, Value right) {
    return onIntegers(left, right, ">>", shiftBy<shiftIntegerRight>);
}

Ref bitAnd(Value left, Value right) {
    return onIntegers(left, right, "&", combineBits<std::bit_and<>, big::bitAnd>);
}

Ref bitOr(Value left, Value right) {
    return onIntegers(left, right, "|", combineBits<std::bit_or<>, big::bitOr>);
}

Ref bitXor(Value left, Value right) {
    return onIntegers(left, right, "^", combineBits<std::bit_xor<>, big::bitXor>);
}

Ref negate(Value operand) {
    FARRIER_TRY(number, operandOf(operand, "-", Reals::Allowed));
    return number.is(Tag::Double) ? Value::real(-number.asDouble()) : subtractIntegers(Value::integer(0), number);
}

Ref unaryPlus(Value operand) {
    return operandOf(operand, "+", Reals::Allowed);
}

Ref bitNot(Value operand) {
    FARRIER_TRY(number, operandOf(operand, "~", Reals::Refused));
    return subtractIntegers(Value::integer(-1), number);
}

Ref addLow(Value left, Value right) {
    return onNumbers(left, right, "+", combineLowBits<std::plus<>>, addReals);
}

Ref subtractLow(Value left, Value right) {
    return onNumbers(left, right, "-", combineLowBits<std::minus<>>, subtractReals);
}

Ref multiplyLow(Value left, Value right) {
    return onNumbers(left, right, "*", combineLowBits<std::multiplies<>>, multiplyReals);
}

Ref shiftLeftLow(Value left, Value right) {
    return onIntegers(left, right, "<<", shiftBy<shiftLowBitsLeft>);
}

Ref bitAndLow(Value left, Value right) {
    return onIntegers(left, right, "&", combineLowBits<std::bit_and<>>);
}

Ref bitOrLow(Value left, Value right) {
    return onIntegers(left, right, "|", combineLowBits<std::bit_or<>>);
}

Ref bitXorLow(Value left, Value right) {
    return onIntegers(left, right, "^", combineLowBits<std::bit_xor<>>);
}

} // namespace prim
} // namespace farrier::rt::cloverfield
