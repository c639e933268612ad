// The general cases of the numeric primitives.
#include "runtime-lib/cloverfield/primitives/numbers.h"

#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield::prim {
namespace {

Ref applyFunction(CommandFunction function, std::initializer_list<Value> operands) {
    return runBuiltin(function, Takes::Plain, {Values(operands.begin(), operands.size()), Dialect::Tcl});
}

/// For a function that may give back an operand as it was spelt.
Ref applyForNumber(CommandFunction function, std::initializer_list<Value> operands) {
    FARRIER_TRY(result, applyFunction(function, operands));
    return toNumber(result);
}

} // namespace

Value readNumberInText(String& text) {
    const Ref number = convertToNumber(text);
    return number.isNumber() && !std::isnan(number.asNumber()) ? Value(number) : Value::absent();
}

Ref increment(Value old, Value amount) {
    int64_t sum = 0;
    const bool fits =
        old.is(Tag::Int) && amount.is(Tag::Int) && !__builtin_add_overflow(old.asInt(), amount.asInt(), &sum);
    return fits ? Ref(Value::integer(sum)) : incremented(old, amount);
}

Ref mathAbs(Value operand) {
    return applyForNumber(commands::absFunction, {operand});
}

Ref mathMin(Value left, Value right) {
    return applyForNumber(commands::minFunction, {left, right});
}

Ref mathMax(Value left, Value right) {
    return applyForNumber(commands::maxFunction, {left, right});
}

Ref mathSqrt(Value operand) {
    return applyFunction(commands::sqrtFunction, {operand});
}

Ref mathDouble(Value operand) {
    const Value known = knownNumber(operand);
    return known.isNumber() && !std::isnan(known.asNumber()) ? Ref(Value::real(known.asNumber()))
                                                             : applyFunction(commands::doubleFunction, {operand});
}

Ref mathInt(Value operand) {
    const Value known = knownNumber(operand);
    return known.isIn(Tag::Int | Tag::Big) ? Ref(Value::integer(big::lowBits(known)))
                                           : applyFunction(commands::wideFunction, {operand});
}

Ref mathEntier(Value operand) {
    return applyFunction(commands::entierFunction, {operand});
}

Ref mathRound(Value operand) {
    return applyFunction(commands::roundFunction, {operand});
}

Ref normalise(Value operand) {
    FARRIER_TRY(number, probeNumber(operand));
    if (number.is(Tag::Double) && std::isnan(number.asDouble())) {
        return failDomain();
    }
    return number.isAbsent() ? resolved(operand) : number;
}

Ref isTrue(Value operand) {
    FARRIER_NEED(answer, toBoolean(operand));
    return Value::boolean(*answer);
}

Ref isTrueOperand(Value operand) {
    FARRIER_TRY(value, plain(operand));
    const std::optional<bool> answer = toBoolean(value);
    return answer ? Ref(Value::boolean(*answer)) : failOperand(value, "!");
}

} // namespace farrier::rt::cloverfield::prim
