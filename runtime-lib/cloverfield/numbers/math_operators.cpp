// The operators of `expr` as commands, in the namespace tcl::mathop.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/numbers/arithmetic.h"
#include "runtime-lib/cloverfield/values/comparison.h"

namespace farrier::rt::cloverfield::commands {
namespace {

using Operation = Ref (*)(Value, Value);

Ref failOperands(std::string_view usage) {
    return failUsage(concat("tcl::mathop::", usage));
}

Ref foldLeft(Ref result, Values operands, Operation operation) {
    for (size_t i = 0; i < operands.size() && !result.isFailed(); ++i) {
        result = operation(result, operands[i]);
    }
    return result;
}

Ref combineAll(Values operands, int64_t identity, Operation operation) {
    return operands.size() < 2 ? foldLeft(integer(identity), operands, operation)
                               : foldLeft(operands[0], operands.subspan(1), operation);
}

Ref combineTwo(Values operands, std::string_view usage, Operation operation) {
    return operands.size() == 2 ? operation(operands[0], operands[1]) : failOperands(usage);
}

/// Whether each operand stands in the relation to the next.
Ref chain(Values operands, Operation relation) {
    for (size_t i = 1; i < operands.size(); ++i) {
        FARRIER_TRY(holds, relation(operands[i - 1], operands[i]));
        if (!holds.asBool()) {
            return truth(false);
        }
    }
    return truth(true);
}

Ref testTwo(Values operands, std::string_view usage, Operation relation, bool expected) {
    FARRIER_TRY(holds, combineTwo(operands, usage, relation));
    return truth(holds.asBool() == expected);
}

} // namespace

Ref addOperator(Arguments arguments) {
    return combineAll(arguments, 0, prim::add);
}

Ref multiplyOperator(Arguments arguments) {
    return combineAll(arguments, 1, prim::multiply);
}

Ref bitAndOperator(Arguments arguments) {
    return combineAll(arguments, -1, prim::bitAnd);
}

Ref bitOrOperator(Arguments arguments) {
    return combineAll(arguments, 0, prim::bitOr);
}

Ref bitXorOperator(Arguments arguments) {
    return combineAll(arguments, 0, prim::bitXor);
}

Ref moduloOperator(Arguments arguments) {
    return combineTwo(arguments, "% integer integer", prim::modulo);
}

Ref shiftLeftOperator(Arguments arguments) {
    return combineTwo(arguments, "<< integer shift", prim::shiftLeft);
}

Ref shiftRightOperator(Arguments arguments) {
    return combineTwo(arguments, ">> integer shift", prim::shiftRight);
}

Ref bitNotOperator(Arguments arguments) {
    return arguments.size() == 1 ? prim::bitNot(arguments[0]) : failOperands("~ integer");
}

Ref lessOperator(Arguments arguments) {
    return chain(arguments, prim::less);
}

Ref lessOrEqualOperator(Arguments arguments) {
    return chain(arguments, prim::lessOrEqual);
}

Ref greaterOperator(Arguments arguments) {
    return chain(arguments, prim::greater);
}

Ref greaterOrEqualOperator(Arguments arguments) {
    return chain(arguments, prim::greaterOrEqual);
}

Ref equalOperator(Arguments arguments) {
    return chain(arguments, prim::equal);
}

Ref eqOperator(Arguments arguments) {
    return chain(arguments, prim::sameText);
}

Ref notEqualOperator(Arguments arguments) {
    return testTwo(arguments, "!= value value", prim::equal, false);
}

Ref neOperator(Arguments arguments) {
    return testTwo(arguments, "ne value value", prim::sameText, false);
}

Ref inOperator(Arguments arguments) {
    return testTwo(arguments, "in value list", prim::isMember, true);
}

Ref niOperator(Arguments arguments) {
    return testTwo(arguments, "ni value list", prim::isMember, false);
}

Ref subtractOperator(Arguments arguments) {
    if (arguments.empty()) {
        return failOperands("- value ?value ...?");
    }
    return arguments.size() == 1 ? prim::negate(arguments[0]) : combineAll(arguments, 0, prim::subtract);
}

Ref divideOperator(Arguments arguments) {
    if (arguments.empty()) {
        return failOperands("/ value ?value ...?");
    }
    return arguments.size() == 1 ? prim::divide(Value::real(1), arguments[0]) : combineAll(arguments, 1, prim::divide);
}

Ref powerOperator(Arguments arguments) {
    Ref result = integer(1);
    for (size_t i = arguments.size(); i > 0 && !result.isFailed(); --i) {
        result = prim::power(arguments[i - 1], result);
    }
    return result;
}

Ref notOperator(Arguments arguments) {
    if (arguments.size() != 1) {
        return failOperands("! boolean");
    }
    const std::optional<bool> value = toBoolean(arguments[0]);
    return value ? truth(!*value) : failOperand(arguments[0], "!");
}

} // namespace farrier::rt::cloverfield::commands
