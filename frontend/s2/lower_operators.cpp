// Lowers operators and assignments.
#include "frontend/s2/lowering.h"
#include "frontend/source/concat.h"

namespace farrier::s2 {
namespace {

/// Null for an operator that exists only as an overload.
const Primitive* primitiveOf(TokenKind op) {
    using enum TokenKind;
    switch (op) {
    case Plus: return &prim::add;
    case Minus: return &prim::subtract;
    case Star: return &prim::multiply;
    case Slash: return &prim::divide;
    case Percent: return &prim::modulo;
    case Ampersand: return &prim::bitAnd;
    case Bar: return &prim::bitOr;
    case Caret: return &prim::bitXor;
    case ShiftLeft: return &prim::shiftLeft;
    case ShiftRight: return &prim::shiftRight;
    case PlusAssign: return &prim::addAssign;
    case MinusAssign: return &prim::subtractAssign;
    case StarAssign: return &prim::multiplyAssign;
    case SlashAssign: return &prim::divideAssign;
    case PercentAssign: return &prim::moduloAssign;
    case AmpersandAssign: return &prim::bitAndAssign;
    case BarAssign: return &prim::bitOrAssign;
    case CaretAssign: return &prim::bitXorAssign;
    case ShiftLeftAssign: return &prim::shiftLeftAssign;
    case ShiftRightAssign: return &prim::shiftRightAssign;
    case Equal: return &prim::equal;
    case NotEqual: return &prim::notEqual;
    case Less: return &prim::less;
    case LessOrEqual: return &prim::lessEqual;
    case Greater: return &prim::greater;
    case GreaterOrEqual: return &prim::greaterEqual;
    case Hash: return &prim::hashEntry;
    default: return nullptr;
    }
}

const ast::Binary* asSum(ast::Ref expr) {
    const auto* binary = expr->as<ast::Binary>();
    return binary && binary->op == TokenKind::Plus ? binary : nullptr;
}

/// A sum that starts with a string literal is a string, since that `+` cannot be overloaded.
bool isSurelyText(ast::Ref expr) {
    while (const ast::Binary* sum = asSum(expr)) {
        expr = sum->left;
    }
    return literalText(expr) != nullptr;
}

/// Whether evaluating it is sure to run no script code and to change nothing.
bool onlyReads(ast::Ref expr) {
    if (const auto* member = expr->as<ast::Member>()) {
        return onlyReads(member->object) && onlyReads(member->key);
    }
    if (const auto* block = expr->as<ast::Block>()) {
        return std::ranges::all_of(block->statements, onlyReads);
    }
    return expr->as<ast::Name>() || expr->as<ast::String>() || expr->as<ast::Integer>() || expr->as<ast::Double>();
}

/// The tag of `null` or `undefined`, each of which is the only value of its type.
std::optional<Tag> singletonTag(ast::Ref expr) {
    const auto* constant = expr->as<ast::Constant>();
    if (constant && (constant->keyword == Keyword::Null || constant->keyword == Keyword::Undefined)) {
        return constant->keyword == Keyword::Null ? Tag::Null : Tag::Undefined;
    }
    return std::nullopt;
}

} // namespace

core::Node* Lowering::lower(Location at, const ast::Unary& unary) {
    if (unary.op == TokenKind::Minus) {
        // Negative numbers are constants, so that a table of them is data.
        if (const auto* integer = unary.operand->as<ast::Integer>()) {
            return builder_.integer(static_cast<int64_t>(-static_cast<uint64_t>(integer->value)));
        }
        if (const auto* real = unary.operand->as<ast::Double>()) {
            return builder_.real(-real->value);
        }
    }
    switch (unary.op) {
    case TokenKind::Not: return negation(condition(unary.operand));
    case TokenKind::Minus: return apply(at, prim::negate, {lower(unary.operand)});
    case TokenKind::Plus: return apply(at, prim::unaryPlus, {lower(unary.operand)});
    default: return apply(at, prim::complement, {lower(unary.operand)});
    }
}

core::Node* Lowering::lower(Location at, const ast::Binary& binary) {
    if (binary.op == TokenKind::Identical || binary.op == TokenKind::NotIdentical) {
        Node* identical = lowerIdentical(at, binary.left, binary.right);
        return binary.op == TokenKind::Identical ? identical : negation(identical);
    }
    Nodes operands{lower(binary.left), lower(binary.right)};
    if (binary.op == TokenKind::Plus && asSum(binary.left) && isSurelyText(binary.left)) {
        return apply(at, prim::extendText, std::move(operands));
    }
    if (const Primitive* primitive = primitiveOf(binary.op)) {
        return apply(at, *primitive, std::move(operands));
    }
    return apply(at, prim::applyOverload, std::move(operands), {concat("operator", spelling(binary.op))});
}

core::Node* Lowering::lowerIdentical(Location at, Ref left, Ref right) {
    if (const auto tag = singletonTag(left)) {
        return builder_.isType(lower(right), *tag);
    }
    if (const auto tag = singletonTag(right)) {
        return builder_.isType(lower(left), *tag);
    }
    return apply(at, prim::identical, {lower(left), lower(right)});
}

core::Node* Lowering::lower(Location /*at*/, const ast::Logical& logical) {
    if (logical.op == TokenKind::And || logical.op == TokenKind::Or) {
        Node* left = condition(logical.left);
        Node* right = condition(logical.right);
        return logical.op == TokenKind::And ? builder_.ifElse(left, right, builder_.boolean(false))
                                            : builder_.ifElse(left, builder_.boolean(true), right);
    }
    return builder_.let(lower(logical.left), [&](Variable* left) {
        Node* right = lower(logical.right);
        if (logical.op == TokenKind::Elvis) {
            return builder_.ifElse(builder_.isType(builder_.use(left), Tag::Undefined), right, builder_.use(left));
        }
        return builder_.ifElse(truthOf(builder_.use(left)), builder_.use(left), right);
    });
}

core::Node* Lowering::lower(Location at, const ast::Inherits& inherits) {
    Node* result = apply(at, prim::inherits, {lower(inherits.left), lower(inherits.right)});
    return inherits.isNegated ? negation(result) : result;
}

core::Node* Lowering::lower(Location /*at*/, const ast::Conditional& conditional) {
    Node* test = condition(conditional.condition);
    Node* whenTrue = lower(conditional.whenTrue);
    return builder_.ifElse(test, whenTrue, lower(conditional.whenFalse));
}

core::Node* Lowering::lower(Location at, const ast::Assign& assign) {
    if (const auto* name = assign.target->as<ast::Name>()) {
        return unlessDefined(at, name->text, ErrorCode::Syntax, lowerVariableAssignment(at, name->text, assign));
    }
    if (assign.op == TokenKind::Assign || assign.op == TokenKind::ConstAssign) {
        return lowerPropertyAssignment(at, assign);
    }
    return withPlace(assign.target, [&](const Place& place) { return lowerPropertyUpdate(place, assign); });
}

core::Node* Lowering::lowerVariableAssignment(Location at, std::string_view name, const ast::Assign& assign) {
    if (assign.op != TokenKind::Assign) {
        const Primitive& primitive =
            assign.op == TokenKind::PlusAssign ? prim::addInPlaceAssign : *primitiveOf(assign.op);
        return builder_.update(at, Target::named(name), primitive, {lower(assign.value)});
    }
    // `text = text + piece` appends in place, like `+=`.
    const ast::Binary* sum = asSum(assign.value);
    const auto* first = sum ? sum->left->as<ast::Name>() : nullptr;
    if (first && first->text == name && onlyReads(sum->right)) {
        return builder_.update(assign.value->location, Target::named(name), prim::addInPlace, {lower(sum->right)});
    }
    nameHint_ = name;
    return assignVariable(assign.target->location, name, lower(assign.value));
}

/// s2 reads the property after it has evaluated the right side.
core::Node* Lowering::lowerPropertyUpdate(const Place& place, const ast::Assign& assign) {
    return builder_.let(lower(assign.value), [&](Variable* value) {
        Node* update = set(place, apply(place.location, *primitiveOf(assign.op), {get(place), builder_.use(value)}));
        if (assign.op != TokenKind::PlusAssign || !place.name || assign.value->as<ast::Integer>()) {
            return update;
        }
        Node* append = apply({}, prim::appendToNamed, {builder_.use(place.object), builder_.use(value)}, {*place.name});
        Node* appended =
            builder_.ifElse(builder_.isType(builder_.use(value), Tag::String), append, builder_.boolean(false));
        return builder_.ifElse(appended, get(place), update);
    });
}

core::Node* Lowering::lower(Location at, const ast::Step& step) {
    const Primitive& primitive = step.isPrefix ? prim::prefixStep : prim::postfixStep;
    Node* amount = builder_.integer(step.op == TokenKind::Increment ? 1 : -1);
    if (const auto* name = step.target->as<ast::Name>()) {
        const Target target = Target::named(name->text);
        Node* update =
            unlessDefined(at, name->text, ErrorCode::Syntax, builder_.update(at, target, primitive, {amount}));
        if (step.isPrefix) {
            return update;
        }
        return builder_.let(lower(step.target),
                            [&](Variable* old) { return builder_.sequence({update, builder_.use(old)}); });
    }
    return withPlace(step.target, [&](const Place& place) {
        return builder_.let(get(place), [&](Variable* old) {
            Node* update = set(place, apply(at, primitive, {builder_.use(old), amount}));
            return step.isPrefix ? update : builder_.sequence({update, builder_.use(old)});
        });
    });
}

} // namespace farrier::s2
