#include "codegen/escape/makers.h"

#include "codegen/escape/layout.h"

namespace farrier::codegen {

using namespace core;

namespace {

/// How many calls may lie between a maker and the function that really makes its result.
constexpr int maxMakerDepth = 4;

} // namespace

Makers::Makers(const Inference& inference) : isMaker_(inference.program().functions.size()) {
    for (const Function& function : inference.program().functions) {
        proofs_.emplace_back(inference, function);
    }
    for (const Instance* instance : inference.liveInstances()) {
        proofs_[instance->function->index].add(*instance);
    }
    bool grew = true;
    for (int depth = 0; grew && depth < maxMakerDepth; ++depth) {
        grew = false;
        for (const Proofs& proofs : proofs_) {
            const Function& function = proofs.function();
            if (!has(function) && isNear(function) && proofs.canBeInlined() &&
                FreshNodes(proofs, *this).has(*function.body)) {
                grew = isMaker_[function.index] = true;
            }
        }
    }
}

bool Makers::isNear(const Function& function) const {
    return isNear(*function.body, proofsOf(function), proofsOf(function).isHot());
}

bool Makers::isNear(const Node& node, const Proofs& proofs, bool isHot) const {
    if ((!isHot && !proofs.summary()[node].hasLoop) || !proofs.reaches(node)) {
        return false;
    }
    const auto isNearIn = [&](const Node* operand) {
        return isNear(*operand, proofs, isHot || node.kind == NodeKind::Loop);
    };
    return (isHot && makes(node, proofs)) || std::ranges::any_of(node.operands, isNearIn);
}

bool Makers::makes(const Node& node, const Proofs& proofs) const {
    if (node.kind != NodeKind::Call) {
        return layoutMadeBy(node).has_value();
    }
    return std::ranges::any_of(proofs.calleesOf(node.as<Call>()),
                               [&](const Proofs& callee) { return has(callee.function()); });
}

FreshNodes::FreshNodes(const Proofs& proofs, const Makers& makers, std::unordered_set<const Variable*> variables)
    : proofs_(proofs), makers_(makers), variables_(std::move(variables)) {
    visit(*proofs.function().body);
    // In a loop, a variable may be read before the store that makes it fresh.
    if (proofs.summary()[*proofs.function().body].hasLoop) {
        visit(*proofs.function().body);
    }
}

bool FreshNodes::visit(const Node& node) {
    if (!proofs_.reaches(node)) {
        return false;
    }
    for (const Node* operand : node.operands) {
        if (visit(*operand) && node.kind == NodeKind::Let && operand == node.operands.front()) {
            variables_.insert(node.as<Let>().temporary);
        }
    }
    if (yieldsFresh(node)) {
        nodes_.insert(&node);
    }
    return has(node);
}

bool FreshNodes::yieldsFresh(const Node& node) {
    const bool isLastFresh = !node.operands.empty() && has(*node.operands.back());
    switch (node.kind) {
    case NodeKind::Sequence:
    case NodeKind::Block:
    case NodeKind::Label:
    case NodeKind::Let: return isLastFresh;
    case NodeKind::Finally: return has(*node.operands[0]);
    case NodeKind::If: return isLastFresh || has(*node.operands[1]);
    case NodeKind::Jump:
        if (isLastFresh) {
            nodes_.insert(node.as<Jump>().target);
        }
        return false;
    case NodeKind::Access: {
        const Variable* variable = proofs_.registerOf(node.as<Access>());
        variable = variable != nullptr ? variable : proofs_.aliasedRegisterOf(node.as<Access>());
        if (isLastFresh && variable != nullptr && node.as<Access>().access != AccessKind::Update) {
            variables_.insert(variable);
        }
        return variables_.contains(variable);
    }
    default:
        return roleOf(node) == Role::Passes || roleOf(node) == Role::Constructs ? isLastFresh
                                                                                : makers_.makes(node, proofs_);
    }
}

} // namespace farrier::codegen
