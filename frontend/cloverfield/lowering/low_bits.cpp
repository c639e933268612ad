// Passes what is needed of a result down to the operands.
#include "frontend/cloverfield/lowering/low_bits.h"

#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/number_syntax.h"

namespace farrier::cloverfield {
namespace {

/// Wide enough for any mask, and for the power of two that one is written with.
using WideConstant = __int128;

constexpr WideConstant twoTo64 = WideConstant{1} << 64;

std::optional<WideConstant> constantOf(const Word& word) {
    const ScannedNumber number = parseNumber(word.literal().value_or(""));
    if (number.kind != ScannedNumber::Kind::Big || number.isNegative) {
        return number.kind == ScannedNumber::Kind::Integer ? std::optional<WideConstant>(number.integer) : std::nullopt;
    }
    WideConstant value = 0;
    for (const char digit : number.digits) {
        value = value * number.base + digitValue(digit);
        if (value > twoTo64) {
            return std::nullopt;
        }
    }
    return value;
}

/// Only what masks are written with: `(1 << 32) - 1` and `2**64`.
std::optional<WideConstant> constantOf(const Expression& node) {
    if (node.kind != Expression::Kind::Chain || node.operators.size() != 1) {
        return node.kind == Expression::Kind::Operand ? constantOf(node.word) : std::nullopt;
    }
    const std::optional<WideConstant> right = constantOf(node.operands[1]);
    const std::optional<WideConstant> left =
        right && *right >= 0 && *right <= 64 ? constantOf(node.operands[0]) : std::nullopt;
    if (!left) {
        return std::nullopt;
    }
    const Operator operation = node.operators[0];
    if ((operation == Operator::ShiftLeft && *left == 1) || (operation == Operator::Power && *left == 2)) {
        return WideConstant{1} << *right;
    }
    return operation == Operator::Subtract ? std::optional(*left - *right) : std::nullopt;
}

std::optional<uint64_t> maskOf(Operator operation, const Expression& operand) {
    if (operation != Operator::BitAnd && operation != Operator::Remainder) {
        return std::nullopt;
    }
    const std::optional<WideConstant> constant = constantOf(operand);
    if (!constant) {
        return std::nullopt;
    }
    const WideConstant mask = *constant - (operation == Operator::Remainder ? 1 : 0);
    const bool fits = mask >= 0 && mask < twoTo64 && (operation == Operator::BitAnd || (mask & *constant) == 0);
    return fits ? std::optional(static_cast<uint64_t>(mask)) : std::nullopt;
}

bool isBitwise(Operator operation) {
    return operation == Operator::BitAnd || operation == Operator::BitOr || operation == Operator::BitXor;
}

bool refusesReals(Operator operation) {
    return isBitwise(operation) || operation == Operator::ShiftLeft || operation == Operator::ShiftRight ||
           operation == Operator::Remainder || operation == Operator::BitNot;
}

bool isSurelyInteger(const Expression& node) {
    return node.operators.empty() ? constantOf(node).has_value() : refusesReals(node.operators.back());
}

} // namespace

std::vector<ChainStep> stepsOf(const Expression& chain, Need need) {
    std::vector<ChainStep> steps(chain.operators.size());
    for (size_t i = steps.size(); i-- > 0; need = steps[i].left) {
        const Operator operation = chain.operators[i];
        const Expression& right = chain.operands[i + 1];
        ChainStep& step = steps[i];
        step.mask = maskOf(operation, right);
        if (!step.mask && i == 0 && operation == Operator::BitAnd) {
            step.mask = maskOf(operation, chain.operands[0]);
        }
        const bool isRing =
            operation == Operator::Add || operation == Operator::Subtract || operation == Operator::Multiply;
        step.wraps = need != Need::All && (isRing || isBitwise(operation) || operation == Operator::ShiftLeft);
        if (step.mask || (step.wraps && (need == Need::LowBits || !isRing))) {
            step.left = Need::LowBits;
            step.right = isRing || isBitwise(operation) ? Need::LowBits : Need::All;
        } else if (step.wraps) {
            // Beside a real, an integer is needed whole.
            const bool isLeftInteger =
                i == 0 ? isSurelyInteger(chain.operands[0]) : refusesReals(chain.operators[i - 1]);
            step.left = isSurelyInteger(right) ? need : Need::All;
            step.right = isLeftInteger ? need : Need::All;
        }
    }
    return steps;
}

std::optional<int64_t> constantLowBits(const Expression& node) {
    const std::optional<WideConstant> constant = constantOf(node);
    return constant ? std::optional(static_cast<int64_t>(*constant)) : std::nullopt;
}

} // namespace farrier::cloverfield
