// Works out expressions without translating them.
#include "runtime-lib/cloverfield/evaluation/direct_run.h"

#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/numbers/arithmetic.h"
#include "runtime-lib/cloverfield/primitives/numbers.h"
#include "runtime-lib/cloverfield/values/comparison.h"

#include <algorithm>

namespace farrier::rt::cloverfield {

using syntax::Expression;
using syntax::Operator;

namespace {

/// A comparison gives a Bool.
Ref applyOperator(Operator operation, Value left, Value right) {
    switch (operation) {
    case Operator::Power: return prim::power(left, right);
    case Operator::Multiply: return prim::multiply(left, right);
    case Operator::Divide: return prim::divide(left, right);
    case Operator::Remainder: return prim::modulo(left, right);
    case Operator::Add: return prim::add(left, right);
    case Operator::Subtract: return prim::subtract(left, right);
    case Operator::ShiftLeft: return prim::shiftLeft(left, right);
    case Operator::ShiftRight: return prim::shiftRight(left, right);
    case Operator::LessOrEqual: return prim::lessOrEqual(left, right);
    case Operator::GreaterOrEqual: return prim::greaterOrEqual(left, right);
    case Operator::Less: return prim::less(left, right);
    case Operator::Greater: return prim::greater(left, right);
    case Operator::Equal:
    case Operator::NotEqual: return prim::equal(left, right);
    case Operator::TextEqual:
    case Operator::TextNotEqual: return prim::sameText(left, right);
    case Operator::In:
    case Operator::NotIn: return prim::isMember(left, right);
    case Operator::BitAnd: return prim::bitAnd(left, right);
    case Operator::BitXor: return prim::bitXor(left, right);
    case Operator::BitOr: return prim::bitOr(left, right);
    case Operator::Negate: return prim::negate(right);
    case Operator::Plus: return prim::unaryPlus(right);
    case Operator::BitNot: return prim::bitNot(right);
    case Operator::And:
    case Operator::Or:
    case Operator::Not: break;
    }
    return prim::isTrueOperand(right);
}

/// A unary operator takes only `right`.
Ref resultOfOperator(Operator operation, Value left, Value right) {
    Ref result = applyOperator(operation, left, right);
    if (result.is(Tag::Bool)) {
        const bool isNegated = operation == Operator::NotEqual || operation == Operator::TextNotEqual ||
                               operation == Operator::NotIn || operation == Operator::Not;
        return truth(result.asBool() != isNegated);
    }
    return result.is(Tag::Double) && std::isnan(result.asDouble()) ? failDomain() : std::move(result);
}

bool isArithmetic(Operator operation) {
    return operation < Operator::LessOrEqual || operation > Operator::Or;
}

/// For an operand that is read as a number, so that it no longer matters how it was spelt. Absent for any other.
Value numberLiteral(const Expression& node) {
    const bool isOperand = node.kind == Expression::Kind::Operand;
    const syntax::ScannedNumber number = syntax::parseNumber(isOperand ? node.word.literal().value_or("") : "");
    if (number.kind == syntax::ScannedNumber::Kind::Integer) {
        return Value::integer(number.integer);
    }
    const bool isReal = number.kind == syntax::ScannedNumber::Kind::Double && !std::isnan(number.real);
    return isReal ? Value::real(number.real) : Value::absent();
}

} // namespace

std::optional<Expression> DirectRun::parsedExpression(Location source) const {
    syntax::ParsedExpression parsed = syntax::parseExpression(source, request_.dialect);
    return !parsed.error && isSimple(parsed.root) ? std::optional(std::move(parsed.root)) : std::nullopt;
}

bool DirectRun::isSimple(const Expression& node) {
    return node.word.modifiers.empty() && isSimple(node.word) &&
           std::ranges::all_of(node.operands, [](const Expression& inner) { return isSimple(inner); });
}

Ref DirectRun::result(const Expression& node) {
    if (node.kind == Expression::Kind::Conditional) {
        FARRIER_TRY(holds, condition(node.operands[0]));
        return result(node.operands[holds.asBool() ? 1 : 2]);
    }
    FARRIER_TRY(found, operand(node));
    return node.kind == Expression::Kind::Operand ? at(node.location, prim::normalise(found)) : std::move(found);
}

Ref DirectRun::condition(const Expression& node) {
    FARRIER_TRY(found, operand(node));
    return at(node.location, prim::isTrue(found));
}

Ref DirectRun::operand(const Expression& node) {
    if (stackIsExhausted()) {
        return failTooDeep();
    }
    switch (node.kind) {
    case Expression::Kind::Operand: return value(node.word);
    case Expression::Kind::Unary: return at(node.location, unary(node));
    case Expression::Kind::Chain: return at(node.location, chain(node));
    case Expression::Kind::Call: return at(node.location, function(node));
    case Expression::Kind::Conditional: break;
    }
    FARRIER_TRY(holds, condition(node.operands[0]));
    return operand(node.operands[holds.asBool() ? 1 : 2]);
}

Ref DirectRun::unary(const Expression& node) {
    FARRIER_TRY(only, operand(node.operands.front()));
    return resultOfOperator(node.operators.front(), {}, only);
}

Ref DirectRun::chain(const Expression& node) {
    const Operator first = node.operators.front();
    if (first == Operator::And || first == Operator::Or) {
        for (const Expression& each : node.operands) {
            FARRIER_TRY(holds, condition(each));
            if (holds.asBool() == (first == Operator::Or)) {
                return truth(holds.asBool());
            }
        }
        return truth(first == Operator::And);
    }
    const auto next = [&](const Expression& each) {
        const Value number = isArithmetic(first) ? numberLiteral(each) : Value::absent();
        return number.isAbsent() ? operand(each) : Ref(number);
    };
    Ref left = next(node.operands.front());
    for (size_t i = 0; i < node.operators.size() && !left.isFailed(); ++i) {
        FARRIER_TRY(right, next(node.operands[i + 1]));
        left = resultOfOperator(node.operators[i], left, right);
    }
    return left;
}

Ref DirectRun::function(const Expression& node) {
    Elements words;
    words.push(newString(concat("tcl::mathfunc::", node.word.literal().value_or(""))));
    for (const Expression& argument : node.operands) {
        FARRIER_TRY(found, operand(argument));
        words.push(std::move(found));
    }
    const Handle<List> call = newList(std::move(words));
    return invoke(WordList(*call, {}), request_.dialect);
}

} // namespace farrier::rt::cloverfield
