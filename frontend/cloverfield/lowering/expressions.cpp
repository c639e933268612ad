// Lowers `expr`. Conditions stay booleans, and NaN is looked for once, where a run of arithmetic ends.
#include "frontend/cloverfield/lowering/lowering.h"

#include "frontend/cloverfield/forms/forms.h"
#include "frontend/cloverfield/lowering/low_bits.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "frontend/source/concat.h"

#include <algorithm>
#include <cmath>

namespace farrier::cloverfield {
namespace {

using Kind = Expression::Kind;

const Primitive& primitiveOf(Operator operation) {
    switch (operation) {
    case Operator::Power: return prim::power;
    case Operator::Multiply: return prim::multiply;
    case Operator::Divide: return prim::divide;
    case Operator::Remainder: return prim::modulo;
    case Operator::Add: return prim::add;
    case Operator::Subtract: return prim::subtract;
    case Operator::ShiftLeft: return prim::shiftLeft;
    case Operator::ShiftRight: return prim::shiftRight;
    case Operator::LessOrEqual: return prim::lessOrEqual;
    case Operator::GreaterOrEqual: return prim::greaterOrEqual;
    case Operator::Less: return prim::less;
    case Operator::Greater: return prim::greater;
    case Operator::Equal:
    case Operator::NotEqual: return prim::equal;
    case Operator::TextEqual:
    case Operator::TextNotEqual: return prim::sameText;
    case Operator::In:
    case Operator::NotIn: return prim::isMember;
    case Operator::BitAnd: return prim::bitAnd;
    case Operator::BitXor: return prim::bitXor;
    case Operator::BitOr: return prim::bitOr;
    case Operator::Negate: return prim::negate;
    case Operator::Plus: return prim::unaryPlus;
    case Operator::BitNot: return prim::bitNot;
    case Operator::And:
    case Operator::Or:
    case Operator::Not: break;
    }
    return prim::isTrueOperand;
}

const Primitive& wrappingPrimitiveOf(Operator operation) {
    switch (operation) {
    case Operator::Add: return prim::addLow;
    case Operator::Subtract: return prim::subtractLow;
    case Operator::Multiply: return prim::multiplyLow;
    case Operator::ShiftLeft: return prim::shiftLeftLow;
    case Operator::BitOr: return prim::bitOrLow;
    case Operator::BitXor: return prim::bitXorLow;
    default: return prim::bitAndLow;
    }
}

bool isNegated(Operator operation) {
    return operation == Operator::NotEqual || operation == Operator::TextNotEqual || operation == Operator::NotIn;
}

bool readsText(Operator operation) {
    return operation >= Operator::TextEqual && operation <= Operator::NotIn;
}

bool givesTruth(const Expression& node) {
    return !node.operators.empty() && primitiveOf(node.operators[0]).type == Tag::Bool;
}

bool mayGiveNan(const Expression& node) {
    const auto isReal = [](Operator each) { return primitiveOf(each).type.overlaps(Tag::Double); };
    return std::ranges::any_of(node.operators, isReal);
}

/// For a command such as `info exists`: has it yield a boolean, and says whether it could.
bool dropConversionToInteger(Node*& value) {
    if (value->kind == core::NodeKind::Sequence) {
        return !value->operands.empty() && dropConversionToInteger(value->operands.back());
    }
    if (value->kind != core::NodeKind::Apply || value->as<core::Apply>().primitive != &prim::core::boolToInt) {
        return false;
    }
    value = value->operands[0];
    return true;
}

struct MathFunction {
    std::string_view name;
    size_t arguments;
    const Primitive* primitive;
};

constexpr MathFunction inlinedFunctions[] = {
    {"abs", 1, &prim::mathAbs},  {"double", 1, &prim::mathDouble}, {"int", 1, &prim::mathInt},
    {"max", 2, &prim::mathMax},  {"min", 2, &prim::mathMin},       {"sqrt", 1, &prim::mathSqrt},
    {"wide", 1, &prim::mathInt}, {"entier", 1, &prim::mathEntier}, {"round", 1, &prim::mathRound},
};

class ExpressionLowering {
public:
    explicit ExpressionLowering(Lowering& lowering) : lowering_(lowering), build_(lowering.build) {}

    /// What `expr` gives.
    Node* result(const Expression& node) {
        if (node.kind == Kind::Conditional) {
            return conditional(node, [this](const Expression& branch) { return result(branch); });
        }
        if (node.kind != Kind::Operand) {
            return checked(node);
        }
        Node* number = numberLiteral(node.word);
        return number != nullptr ? number : lowering_.apply(node.location, prim::normalise, {checked(node)});
    }

    Node* condition(const Expression& node) { return truth(node, prim::isTrue); }

private:
    Node* truth(const Expression& node, const Primitive& test) {
        if (givesTruth(node)) {
            return node.kind == Kind::Unary ? negated(truth(node.operands[0], prim::isTrueOperand)) : chain(node);
        }
        const bool isLiteral = node.kind == Kind::Operand && node.word.literal();
        if (const auto word = isLiteral ? parseBooleanWord(*node.word.literal()) : std::nullopt) {
            return build_.boolean(*word);
        }
        if (const auto number = isLiteral ? parseUsualInteger(*node.word.literal()) : std::nullopt) {
            return build_.boolean(*number != 0);
        }
        Node* value = checked(node);
        return dropConversionToInteger(value) ? value : lowering_.apply(node.location, test, {value});
    }

    Node* negated(Node* condition) { return lowering_.apply({}, prim::core::boolNot, {condition}); }

    Node* checked(const Expression& node, Need need = Need::All) {
        Node* value = unchecked(node, need);
        if (!mayGiveNan(node) || value->kind == core::NodeKind::Constant) {
            return value;
        }
        return build_.let(value, [&](core::Variable* number) {
            Node* check = lowering_.apply(node.location, prim::failOnNan, {build_.use(number)});
            return build_.sequence(
                {lowering_.when(build_.isType(build_.use(number), Tag::Double), check), build_.use(number)});
        });
    }

    Node* unchecked(const Expression& node, Need need) {
        if (givesTruth(node)) {
            return lowering_.truthValue(condition(node));
        }
        switch (node.kind) {
        case Kind::Unary: return unary(node, need);
        case Kind::Chain: return chain(node, need);
        case Kind::Conditional:
            return conditional(node, [&](const Expression& branch) { return checked(branch, need); });
        case Kind::Call: return call(node);
        case Kind::Operand: break;
        }
        return lowering_.value(node.word);
    }

    /// An operand that is read as a number, so that it no longer matters how a literal was spelt.
    Node* numeric(const Expression& node, const Primitive& reader, Need need) {
        if (const std::optional<int64_t> bits = need != Need::All ? constantLowBits(node) : std::nullopt) {
            return build_.integer(*bits);
        }
        if (Node* number = node.kind == Kind::Operand ? numberLiteral(node.word) : nullptr) {
            return number;
        }
        return reader.type.overlaps(Tag::Double) ? unchecked(node, need) : checked(node, need);
    }

    Node* numberLiteral(const Word& word) {
        const ScannedNumber number = parseNumber(word.literal().value_or(""));
        if (number.kind == ScannedNumber::Kind::Integer) {
            return build_.integer(number.integer);
        }
        const bool isReal = number.kind == ScannedNumber::Kind::Double && !std::isnan(number.real);
        return isReal ? build_.real(number.real) : nullptr;
    }

    Node* unary(const Expression& node, Need need) {
        const Expression& operand = node.operands[0];
        const bool isNumeral = operand.kind == Kind::Operand && operand.word.style == Word::Style::Bare;
        if (node.operators[0] == Operator::Negate && isNumeral && operand.word.literal()) {
            if (Node* number = numberLiteral(literalWord(concat('-', *operand.word.literal()), node.location))) {
                return number;
            }
        }
        const Primitive& primitive = primitiveOf(node.operators[0]);
        return lowering_.apply(node.location, primitive, {numeric(operand, primitive, need)});
    }

    Node* conditional(const Expression& node, const std::function<Node*(const Expression&)>& branch) {
        Node* test = condition(node.operands[0]);
        Node* whenTrue = branch(node.operands[1]);
        return build_.ifElse(test, whenTrue, branch(node.operands[2]));
    }

    Node* logical(const Expression& node) {
        const bool isOr = node.operators[0] == Operator::Or;
        std::vector<Arm> arms;
        for (const Expression& operand : std::span(node.operands).first(node.operators.size())) {
            arms.push_back({isOr ? condition(operand) : negated(condition(operand)), build_.boolean(isOr)});
        }
        return lowering_.choose(arms, condition(node.operands.back()));
    }

    Node* operand(const Expression& node, Operator operation, Need need = Need::All) {
        if (primitiveOf(operation).type != Tag::Bool) {
            return numeric(node, primitiveOf(operation), need);
        }
        return readsText(operation) && node.kind == Kind::Operand ? lowering_.text(node.word) : checked(node);
    }

    Node* binary(Location location, Operator operation, Node* left, const Expression& right) {
        const Primitive& primitive = primitiveOf(operation);
        const bool isEquality = &primitive == &prim::equal || &primitive == &prim::sameText;
        Node* node = isEquality && right.kind == Kind::Operand && right.word.literal() == ""
                         ? lowering_.apply(location, prim::isEmptyText, {left})
                         : lowering_.apply(location, primitive, {left, operand(right, operation)});
        return isNegated(operation) ? negated(node) : node;
    }

    /// An operator that needs, or need give, only low bits.
    Node* binaryOnLowBits(Location location, Operator operation, Node* left, const Expression& right,
                          const ChainStep& step) {
        Node* bits = nullptr;
        if (operation == Operator::Remainder) {
            // The remainder of anything but an integer fails, and that error must name `%`.
            bits = build_.let(left, [&](core::Variable* number) {
                Node* check = lowering_.apply(location, prim::modulo, {build_.use(number), build_.integer(1)});
                Node* mask = build_.integer(static_cast<int64_t>(step.mask.value_or(0)));
                return build_.sequence({lowering_.when(build_.isType(build_.use(number), prim::anyValue - Tag::Int),
                                                       check, core::Expect::False),
                                        lowering_.apply(location, prim::bitAndLow, {build_.use(number), mask})});
            });
        } else {
            bits = lowering_.apply(location, wrappingPrimitiveOf(operation),
                                   {left, operand(right, operation, step.right)});
        }
        return !step.wraps && step.mask > uint64_t{INT64_MAX} ? lowering_.apply({}, prim::unsignedInteger, {bits})
                                                              : bits;
    }

    Node* chain(const Expression& node, Need need = Need::All) {
        if (node.operators[0] == Operator::And || node.operators[0] == Operator::Or) {
            return logical(node);
        }
        // A long chain goes through a variable now and then, so that the tree stays shallow.
        constexpr size_t mostNested = 32;
        Nodes steps;
        const std::vector<ChainStep> plan = stepsOf(node, need);
        Node* left = operand(node.operands[0], node.operators[0], plan[0].left);
        for (size_t i = 0; i < node.operators.size(); ++i) {
            if (i > 0 && givesTruth(node)) {
                left = lowering_.truthValue(left);
            }
            if (i % mostNested == mostNested - 1) {
                core::Variable* partial = build_.hidden("partial");
                steps.push_back(build_.set({}, partial, left));
                left = build_.use(partial);
            }
            left = plan[i].wraps || plan[i].mask
                       ? binaryOnLowBits(node.location, node.operators[i], left, node.operands[i + 1], plan[i])
                       : binary(node.location, node.operators[i], left, node.operands[i + 1]);
        }
        steps.push_back(left);
        return build_.sequence(std::move(steps));
    }

    Node* call(const Expression& node) {
        const std::string_view function = node.word.literal().value_or("");
        const std::string name = concat("tcl::mathfunc::", function);
        const auto* inlined = std::ranges::find(inlinedFunctions, function, &MathFunction::name);
        const bool isInlined = inlined != std::end(inlinedFunctions) && inlined->arguments == node.operands.size() &&
                               lowering_.resolveBuiltin(name) != nullptr;
        const Need need = isInlined && inlined->primitive == &prim::mathInt ? Need::LowBitsOrReal : Need::All;
        Nodes arguments;
        for (const Expression& argument : node.operands) {
            arguments.push_back(checked(argument, need));
        }
        return isInlined ? lowering_.apply(node.location, *inlined->primitive, std::move(arguments))
                         : lowering_.call(node.location, name, std::move(arguments));
    }

    Lowering& lowering_;
    core::Builder& build_;
};

} // namespace

Node* Lowering::expression(const Expression& expression) {
    return ExpressionLowering(*this).result(expression);
}

Node* Lowering::expression(Location source) {
    const ParsedExpression parsed = parseExpression(source, context.dialect, depth_);
    return parsed.error ? deferError(*parsed.error) : expression(parsed.root);
}

Node* Lowering::condition(const Word& word) {
    if (!word.literal()) {
        const Word* only = &word;
        return apply(word.location, prim::isTrue,
                     {lowerUnbracedExpression(*this, {word.location, "expr", {&only, 1}})});
    }
    const ParsedExpression parsed = parseExpression(sources.textOf(word), context.dialect, depth_);
    return parsed.error ? build.sequence({deferError(*parsed.error), build.boolean(false)})
                        : ExpressionLowering(*this).condition(parsed.root);
}

} // namespace farrier::cloverfield
