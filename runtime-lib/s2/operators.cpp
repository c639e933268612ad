// The operators of s2 on operands of any type, and their overloads.
#include "runtime-lib/s2/operators.h"

#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/s2/errors.h"

namespace farrier::rt::s2 {
namespace {

using library::toInteger;

/// By `Arithmetic`, then by `Spelling`.
constinit Name arithmeticOverloads[][2] = {
    {Name("operator+"), Name("operator+=")},   {Name("operator-"), Name("operator-=")},
    {Name("operator*"), Name("operator*=")},   {Name("operator/"), Name("operator/=")},
    {Name("operator%"), Name("operator%=")},   {Name("operator&"), Name("operator&=")},
    {Name("operator|"), Name("operator|=")},   {Name("operator^"), Name("operator^=")},
    {Name("operator<<"), Name("operator<<=")}, {Name("operator>>"), Name("operator>>=")},
};
/// By `Comparison`.
constinit Name comparisonOverloads[] = {Name("operator=="), Name("operator!="), Name("operator<"),
                                        Name("operator<="), Name("operator>"),  Name("operator>=")};
/// Decrement, then increment.
constinit Name prefixOverloads[] = {Name("--operator"), Name("++operator")};
constinit Name postfixOverloads[] = {Name("operator--"), Name("operator++")};
constinit Name negateOverload("-operator");
constinit Name plusOverload("+operator");

bool needsOverload(Value left) {
    return left.isIn(tags::object | Tag::Tuple);
}

/// A string counts as an integer only for some operators.
bool needsOverload(Arithmetic op, Spelling spelling, Value left) {
    const bool isMultiplicative = op == Arithmetic::Multiply || op == Arithmetic::Divide || op == Arithmetic::Modulo;
    return needsOverload(left) || (left.is(Tag::String) && (isMultiplicative || spelling == Spelling::Assigning));
}

[[gnu::cold]] Ref raiseMissingOverload(Value left, std::string_view name, bool isBinary) {
    raise(ErrorCode::NotFound,
          {"This ", typeNameOf(left), isBinary ? " on the left" : "", " has no '", name, "' overload"});
    if (name == "operator==" || name == "operator!=") {
        setPendingHint(name == "operator==" ? "write '===' to compare identities"
                                            : "write '!==' to compare identities");
    }
    return Ref::failed();
}

Ref callOverload(Value left, String& name, Values operands) {
    const bool hasMethods = left.isObject() || prototypeOf(left) != nullptr;
    const Ref overload = hasMethods ? rt::prim::getMethod(left, name) : Ref();
    if (library::inheritedPart(overload, Tag::Function) == nullptr) {
        return raiseMissingOverload(left, name.view(), !operands.empty());
    }
    return call(overload, left, operands);
}

Ref calculateWithIntegers(Arithmetic op, int64_t left, int64_t right) {
    using namespace rt::prim;
    switch (op) {
    case Arithmetic::Add: return Value::integer(intAdd(left, right));
    case Arithmetic::Subtract: return Value::integer(intSubtract(left, right));
    case Arithmetic::Multiply: return Value::integer(intMultiply(left, right));
    case Arithmetic::Divide: return intDivide(left, right);
    case Arithmetic::Modulo: return prim::intModulo(left, right);
    case Arithmetic::And: return Value::integer(left & right);
    case Arithmetic::Or: return Value::integer(left | right);
    case Arithmetic::Xor: return Value::integer(left ^ right);
    case Arithmetic::ShiftLeft: return Value::integer(intShiftLeft(left, right));
    case Arithmetic::ShiftRight: break;
    }
    return Value::integer(intShiftRight(left, right));
}

/// For the first four operators. Only a sum reads a fraction from a string.
Ref calculateWithDouble(Arithmetic op, double left, Value right) {
    if (op == Arithmetic::Add || op == Arithmetic::Subtract) {
        const double term = library::toDouble(right);
        return Value::real(op == Arithmetic::Add ? left + term : left - term);
    }
    const double factor = right.is(Tag::Double) ? right.asDouble() : static_cast<double>(toInteger(right));
    return op == Arithmetic::Multiply ? Ref(Value::real(left * factor)) : prim::realDivide(left, factor);
}

Ref step(Value operand, Value amount, Name (&overloads)[2]) {
    if (operand.isObject()) {
        return callOverload(operand, overloads[amount.asInt() > 0 ? 1 : 0], {});
    }
    if (operand.is(Tag::Double)) {
        return Value::real(operand.asDouble() + amount.asNumber());
    }
    return Value::integer(rt::prim::intAdd(toInteger(operand), amount.asInt()));
}

/// Calls `use` with the text of a value.
template <typename Use>
Ref withText(Value value, Use use) {
    if (value.is(Tag::String)) {
        return use(value.as<String>().view());
    }
    library::Bytes text;
    FARRIER_CHECK(library::appendText(text, value));
    return use(text.view());
}

} // namespace

Ref calculate(Arithmetic op, Spelling spelling, Value left, Value right) {
    if (left.is(Tag::String) && op == Arithmetic::Add) {
        return prim::joinText(left.as<String>(), right);
    }
    if (needsOverload(op, spelling, left)) {
        return callOverload(left, arithmeticOverloads[static_cast<size_t>(op)][static_cast<size_t>(spelling)],
                            {&right, 1});
    }
    if (left.is(Tag::Double) && op <= Arithmetic::Divide) {
        return calculateWithDouble(op, left.asDouble(), right);
    }
    if (right.is(Tag::Double) && op == Arithmetic::Multiply) {
        return Value::integer(prim::intMultiplyReal(toInteger(left), right.asDouble()));
    }
    if (right.is(Tag::Double) && op == Arithmetic::Divide) {
        return prim::intDivideReal(toInteger(left), right.asDouble());
    }
    return calculateWithIntegers(op, toInteger(left), toInteger(right));
}

Ref compare(Comparison op, Value left, Value right) {
    if (needsOverload(left)) {
        return callOverload(left, comparisonOverloads[static_cast<size_t>(op)], {&right, 1});
    }
    // NaN is unordered here, as it is in the forms of these operators.
    if (left.isNumber() && right.isNumber() && __builtin_isunordered(left.asNumber(), right.asNumber())) {
        return Value::boolean(op == Comparison::NotEqual);
    }
    const int order = library::compareShallow(left, right);
    switch (op) {
    case Comparison::Equal: return Value::boolean(order == 0);
    case Comparison::NotEqual: return Value::boolean(order != 0);
    case Comparison::Less: return Value::boolean(order < 0);
    case Comparison::LessEqual: return Value::boolean(order <= 0);
    case Comparison::Greater: return Value::boolean(order > 0);
    case Comparison::GreaterEqual: break;
    }
    return Value::boolean(order >= 0);
}

void raiseModuloByZero() {
    raise(ErrorCode::DivisionByZero, "Modulo by 0.");
}

Ref prim::joinText(String& left, Value right) {
    if (right.is(Tag::String)) {
        return shared::stringJoin(left, right.as<String>());
    }
    return withText(right, [&](std::string_view text) -> Ref { return append(left, text); });
}

Ref prim::appendText(Slot& slot, Value tail) {
    return withText(tail, [&](std::string_view text) {
        slot.initialise(append(Handle<String>::adopt(&slot.value().as<String>()), text));
        return Ref();
    });
}

Ref prim::extendText(Ref text, Value tail) {
    return withText(tail, [&](std::string_view more) -> Ref {
        return append(Handle<String>::adopt(&text.leak().as<String>()), more);
    });
}

Ref prim::prefixStep(Value operand, Value amount) {
    return step(operand, amount, prefixOverloads);
}

Ref prim::postfixStep(Value operand, Value amount) {
    return step(operand, amount, postfixOverloads);
}

Ref prim::negate(Value operand) {
    if (needsOverload(operand)) {
        return callOverload(operand, negateOverload, {});
    }
    const Value number = library::toNumber(operand);
    return number.is(Tag::Double) ? Value::real(-number.asDouble()) : Value::integer(shared::intNegate(number.asInt()));
}

Ref prim::unaryPlus(Value operand) {
    return needsOverload(operand) ? callOverload(operand, plusOverload, {}) : Ref(library::toNumber(operand));
}

Ref prim::applyOverload(Value left, String& name, Value right) {
    return callOverload(left, name, {&right, 1});
}

bool prim::inherits(Value value, Value ancestor) {
    if (!ancestor.isObject()) {
        const bool areStrings = value.is(Tag::String) && ancestor.is(Tag::String);
        return areStrings ? value.as<String>() == ancestor.as<String>() : value.isIdentical(ancestor);
    }
    const Object* link = value.isObject() ? &value.as<Object>() : prototypeOf(value);
    while (link != nullptr && link != &ancestor.as<Object>()) {
        link = link->prototype;
    }
    return link != nullptr;
}

} // namespace farrier::rt::s2
