// Constants, builtin values, operators, and the questions that `info` and `pragma` ask.
#include "frontend/whcl/lowerer.h"

#include <algorithm>

namespace farrier::whcl {
namespace {

using core::Node;

struct Operator {
    std::string_view text;
    const Primitive* primitive;
    bool takesIntegers = false;
};

constexpr Operator operators[] = {
    {"+", &prim::add},
    {"-", &prim::subtract},
    {"*", &prim::multiply},
    {"/", &prim::divide},
    {"<", &prim::less},
    {"<=", &prim::lessEqual},
    {">", &prim::greater},
    {">=", &prim::greaterEqual},
    {"%", &prim::intRemainder, true},
    {"&", &prim::intAnd, true},
    {"|", &prim::intOr, true},
    {"^", &prim::intXor, true},
    {"<<", &prim::intShiftLeft, true},
    {">>", &prim::intShiftRight, true},
};

struct TypeQuery {
    std::string_view name;
    TagSet tags;
};

constexpr TypeQuery typeQueries[] = {
    {"is-array", Tag::Array},
    {"is-tuple", Tag::Tuple},
    {"is-list", Tag::Array | Tag::Tuple},
    {"is-bool", Tag::Bool},
    {"is-integer", Tag::Int},
    {"is-double", Tag::Double},
    {"is-string", Tag::String},
    {"is-function", Tag::Function},
    {"is-object", Tag::Object},
    {"is-container", tags::object},
    {"is-number", tags::number | Tag::Bool},
};

/// Null and undefined each equal only themselves, so comparing with one is a test of the type.
std::optional<Tag> nullishTag(const ast::Node& node) {
    const auto* builtin = node.as<ast::Builtin>();
    if (builtin && builtin->value == BuiltinValue::Null) {
        return Tag::Null;
    }
    return builtin && builtin->value == BuiltinValue::Undefined ? std::optional(Tag::Undefined) : std::nullopt;
}

bool isComparison(std::string_view op) {
    return op == "==" || op == "!=" || op == "<" || op == "<=" || op == ">" || op == ">=";
}

} // namespace

Node* Lowerer::lower(const ast::Malformed& form, Location at) {
    return builder_.raise(at, form.code, form.message);
}

Node* Lowerer::lower(const ast::Integer& form, Location) {
    return builder_.integer(form.value);
}

Node* Lowerer::lower(const ast::Double& form, Location) {
    return builder_.real(form.value);
}

Node* Lowerer::lower(const ast::String& form, Location) {
    noteWord(form.value);
    return builder_.string(form.value);
}

Node* Lowerer::lower(const ast::Builtin& form, Location at) {
    switch (form.value) {
    case BuiltinValue::True: return builder_.boolean(true);
    case BuiltinValue::False: return builder_.boolean(false);
    case BuiltinValue::Null: return builder_.null();
    case BuiltinValue::Undefined: return builder_.undefined();
    case BuiltinValue::This: return thisValue();
    case BuiltinValue::Using: return usingValue();
    case BuiltinValue::Whcl: return apply(at, prim::whclObject);
    case BuiltinValue::Line: return builder_.integer(at.position().line);
    case BuiltinValue::Column: return builder_.integer(at.position().column - 1);
    case BuiltinValue::FileDirectory: asksForPath_ = true; return apply(at, prim::scriptFolder, {}, {at.file->name()});
    case BuiltinValue::File: asksForPath_ = true; [[fallthrough]];
    default: return builder_.string(*placeText(form.value, at));
    }
}

Node* Lowerer::thisValue() {
    return frame().self ? use(frame().self) : builder_.undefined();
}

Node* Lowerer::usingValue() {
    frame().mentionsUsing = true;
    switch (frame().code) {
    case Code::Procedure: return apply({}, prim::importsOf, {builder_.callee()});
    case Code::Text: return builder_.argumentOr(0, builder_.undefined());
    default: return builder_.undefined();
    }
}

Node* Lowerer::lower(const ast::Unary& form, Location at) {
    if (form.op == "!") {
        return apply(at, prim::boolNot, {condition(*form.operand)});
    }
    Node* operand = lower(*form.operand);
    if (form.op == "~") {
        return apply(at, prim::intNot, {apply(at, prim::asInteger, {operand})});
    }
    return apply(at, form.op == "-" ? prim::negate : prim::asNumber, {operand});
}

Node* Lowerer::lower(const ast::Binary& form, Location at) {
    if (form.op == "&&" || form.op == "||") {
        return builder_.let(lower(*form.left), [&](Variable* left) {
            Node* isTrue = apply(at, prim::isTruthy, {use(left)});
            Node* right = lower(*form.right);
            return form.op == "&&" ? builder_.ifElse(isTrue, right, use(left))
                                   : builder_.ifElse(isTrue, use(left), right);
        });
    }
    if (form.op == "==" || form.op == "!=") {
        Node* isEqual = equality(form, at);
        return form.op == "==" ? isEqual : apply(at, prim::boolNot, {isEqual});
    }
    const Operator& op = *std::ranges::find(operators, form.op, &Operator::text);
    const auto operand = [&](const ast::Node& node) {
        return op.takesIntegers && !node.as<ast::Integer>() ? apply(at, prim::asInteger, {lower(node)}) : lower(node);
    };
    return apply(at, *op.primitive, {operand(*form.left), operand(*form.right)});
}

Node* Lowerer::equality(const ast::Binary& form, Location at) {
    if (const auto tag = nullishTag(*form.right)) {
        return builder_.isType(lower(*form.left), *tag);
    }
    if (const auto tag = nullishTag(*form.left)) {
        return builder_.isType(lower(*form.right), *tag);
    }
    return apply(at, prim::equal, {lower(*form.left), lower(*form.right)});
}

/// Yields a boolean, so `&&` and `||` need not keep their operands.
Node* Lowerer::condition(const ast::Node& node) {
    const auto* binary = node.as<ast::Binary>();
    if (binary && (binary->op == "&&" || binary->op == "||")) {
        Node* left = condition(*binary->left);
        Node* right = condition(*binary->right);
        return binary->op == "&&" ? builder_.ifElse(left, right, builder_.boolean(false))
                                  : builder_.ifElse(left, builder_.boolean(true), right);
    }
    Node* value = lower(node);
    const auto* unary = node.as<ast::Unary>();
    const bool isBoolean =
        (binary && isComparison(binary->op)) || (unary && unary->op == "!") || value->kind == core::NodeKind::IsType;
    return isBoolean ? value : apply(node.location, prim::isTruthy, {value});
}

Node* Lowerer::lower(const ast::Info& form, Location at) {
    if (form.query == "is-declared" || form.query == "is-local") {
        const Target outwards = named(form.operand->as<ast::Variable>()->name);
        return isDeclared(at, form.query == "is-local" ? Target::local(outwards.name) : outwards);
    }
    Node* subject = lower(*form.operand);
    const auto* typeQuery = std::ranges::find(typeQueries, form.query, &TypeQuery::name);
    if (typeQuery != std::end(typeQueries)) {
        return builder_.isType(subject, typeQuery->tags);
    }
    if (form.query == "type-name" || form.query == "ref-count") {
        return apply(at, form.query == "type-name" ? prim::typeName : prim::referenceCount, {subject});
    }
    if (form.query == "is-newing") {
        features_.add(Feature::Newing);
    }
    return apply(at, prim::answerQuery, {subject}, {std::string(form.query)});
}

Node* Lowerer::lower(const ast::Pragma& form, Location at) {
    if (form.name == "vacuum" || form.name == "memory-metrics") {
        return apply(at, form.name == "vacuum" ? prim::vacuum : prim::printMemoryMetrics);
    }
    Node* operand = form.operand ? lower(*form.operand) : builder_.absent();
    if (form.name == "dump-tokens") {
        needsEvaluator_ = true;
        return apply(at, prim::dumpTokens, {operand, builder_.boolean(form.readsFile)});
    }
    features_.add(Feature::Pragmas);
    return apply(at, form.name == "__debug" ? prim::debugSwitch : prim::assertionTracing, {operand});
}

} // namespace farrier::whcl
