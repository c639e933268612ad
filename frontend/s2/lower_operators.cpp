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

/// The sums of `a + b + c`, innermost first.
std::vector<ast::Ref> leftSums(ast::Ref expr) {
    std::vector<ast::Ref> sums;
    for (; asSum(expr); expr = asSum(expr)->left) {
        sums.push_back(expr);
    }
    std::ranges::reverse(sums);
    return sums;
}

/// A guess from the terms, which decides only how the sum is computed.
bool mayBeText(const std::vector<ast::Ref>& sums) {
    const auto addsText = [](ast::Ref sum) { return literalText(asSum(sum)->right) != nullptr; };
    const auto addsNumber = [](ast::Ref sum) {
        const ast::Ref term = asSum(sum)->right;
        return term->as<ast::Binary>() || term->as<ast::Integer>() || term->as<ast::Double>();
    };
    return std::ranges::any_of(sums, addsText) || std::ranges::none_of(sums, addsNumber);
}

bool isName(ast::Ref expr, std::string_view text) {
    const auto* name = expr->as<ast::Name>();
    return name && name->text == text;
}

/// Whether both are `name.key`.
bool isSameProperty(ast::Ref first, ast::Ref second) {
    const auto* one = first->as<ast::Member>();
    const auto* other = second->as<ast::Member>();
    const auto* object = one && other ? one->object->as<ast::Name>() : nullptr;
    return object && isName(other->object, object->text) && literalText(one->key) && literalText(other->key) &&
           *literalText(one->key) == *literalText(other->key);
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
    const auto update = [&](const Primitive& primitive, Ref operand) {
        return withPlace(assign.target,
                         [&](const HeldProperty& place) { return lowerPropertyUpdate(place, primitive, operand); });
    };
    if (assign.op != TokenKind::Assign && assign.op != TokenKind::ConstAssign) {
        return update(*primitiveOf(assign.op), assign.value);
    }
    const ast::Binary* sum = assign.op == TokenKind::Assign ? asSum(assign.value) : nullptr;
    if (sum && isSameProperty(assign.target, sum->left) && onlyReads(sum->right)) {
        return update(prim::add, sum->right);
    }
    return lowerPropertyAssignment(at, assign);
}

core::Node* Lowering::lowerVariableAssignment(Location at, std::string_view name, const ast::Assign& assign) {
    reassignedNames_.insert(name);
    if (assign.op != TokenKind::Assign) {
        const Primitive& primitive =
            assign.op == TokenKind::PlusAssign ? prim::addInPlaceAssign : *primitiveOf(assign.op);
        return builder_.update(at, Target::named(name), primitive, {lower(assign.value)});
    }
    // `text = text + piece` appends in place, like `+=`.
    const std::vector<Ref> sums = leftSums(assign.value);
    if (!sums.empty() && isName(asSum(sums.front())->left, name) && !isBuiltinVariable(name)) {
        if (const Ref piece = asSum(sums.front())->right; sums.size() == 1 && onlyReads(piece)) {
            return builder_.update(assign.value->location, Target::named(name), prim::addInPlace, {lower(piece)});
        }
        if (mayRepeat_ && mayBeText(sums)) {
            return lowerGrowingSum(assign.target, sums);
        }
    }
    nameHint_ = name;
    return assignVariable(assign.target->location, name, lower(assign.value));
}

/// `text = text + a + b`, where the terms may run any code. For a string they are first joined to each other, and then
/// appended in place if the variable still holds that string.
core::Node* Lowering::lowerGrowingSum(Ref target, const std::vector<Ref>& sums) {
    Variable* first = builder_.hidden("first");
    const Location at = sums.back()->location;
    const Target variable = Target::named(target->location.text());
    const auto isText = [&] { return builder_.isType(builder_.use(first), Tag::String); };
    Node* total = builder_.ifElse(isText(), builder_.string(""), builder_.use(first));
    for (const Ref sum : sums) {
        total = apply(sum->location, prim::add, {total, lower(asSum(sum)->right)});
    }
    Node* finish = builder_.let(total, [&](Variable* rest) {
        Node* letGo = builder_.set({}, first, builder_.undefined());
        Node* inPlace =
            builder_.sequence({letGo, builder_.update(at, variable, prim::addInPlace, {builder_.use(rest)})});
        Node* joined = builder_.assign(at, variable, apply(at, prim::add, {builder_.use(first), builder_.use(rest)}));
        Node* isUnchanged = apply(at, prim::identical, {lower(target), builder_.use(first)});
        return builder_.ifElse(isText(), builder_.ifElse(isUnchanged, inPlace, joined, core::Expect::True),
                               builder_.assign(at, variable, builder_.use(rest)));
    });
    return builder_.sequence({builder_.set({}, first, lower(target)), finish});
}

/// s2 reads the property after it has evaluated the right side.
core::Node* Lowering::lowerPropertyUpdate(const HeldProperty& place, const Primitive& primitive, Ref operand) {
    return builder_.let(lower(operand), [&](Variable* value) {
        Node* update = set(place, apply(place.location, primitive, {get(place), builder_.use(value)}));
        const bool adds = &primitive == &prim::add || &primitive == &prim::addAssign;
        if (!adds || operand->as<ast::Integer>() || operand->as<ast::Double>()) {
            return update;
        }
        Node* key = place.name ? builder_.string(*place.name) : builder_.use(place.key);
        Node* append = apply({}, prim::appendToMember, {builder_.use(place.object), key, builder_.use(value)});
        Node* appended = builder_.ifElse(builder_.isType(builder_.use(value), Tag::String), append,
                                         builder_.boolean(false), core::Expect::Guessed);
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
    return withPlace(step.target, [&](const HeldProperty& place) {
        return builder_.let(get(place), [&](Variable* old) {
            Node* update = set(place, apply(at, primitive, {builder_.use(old), amount}));
            return step.isPrefix ? update : builder_.sequence({update, builder_.use(old)});
        });
    });
}

} // namespace farrier::s2
