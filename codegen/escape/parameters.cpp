#include "codegen/escape/parameters.h"

#include "codegen/escape/layout.h"

namespace farrier::codegen {

using namespace core;

Parameters::Parameters(const Proofs& proofs) : proofs_(proofs), inputs_(inputsOf(proofs.function())) {
    visit(*proofs.function().body);
}

const Variable* Parameters::inputOf(const Variable* variable) const {
    const auto found = given_.find(variable);
    return found != given_.end() ? found->second : nullptr;
}

bool Parameters::readsSelf(const Node& node) const {
    if (node.kind != NodeKind::Access || !onlyReads(node.as<Access>())) {
        return false;
    }
    const Variable* self = proofs_.function().self;
    return std::ranges::any_of(node.as<Access>().reference.candidates, [&](const Candidate& candidate) {
        return candidate.variable == self || inputOf(candidate.variable) == self;
    });
}

bool Parameters::keepsSelfToItself(const Node& node) const {
    if (!proofs_.reaches(node)) {
        return true;
    }
    const bool usesProperty = roleOf(node) == Role::Reads || roleOf(node) == Role::Writes;
    const bool namesSelf =
        node.kind == NodeKind::Access && inputOf(proofs_.registerOf(node.as<Access>())) == proofs_.function().self;
    return !readsSelf(node) && std::ranges::all_of(node.operands, [&](const Node* operand) {
        const bool isHarmless = (usesProperty || namesSelf) && operand == node.operands.front() && readsSelf(*operand);
        return isHarmless || keepsSelfToItself(*operand);
    });
}

void Parameters::visit(const Node& node) {
    if (!proofs_.reaches(node)) {
        return;
    }
    for (const Node* operand : node.operands) {
        visit(*operand);
    }
    if (node.kind == NodeKind::Access) {
        visitAccess(node.as<Access>());
    }
}

void Parameters::visitAccess(const Access& access) {
    const Variable* variable = proofs_.registerOf(access);
    if (variable == nullptr) {
        for (const Candidate& candidate : access.reference.candidates) {
            given_[candidate.variable] = nullptr;
        }
    } else if (access.access != AccessKind::Read || proofs_.fails(access)) {
        const bool stores = access.access == AccessKind::Declare || access.access == AccessKind::Set;
        const Variable* read = stores ? proofs_.registerReadBy(proofs_.pruned(*access.operands[0])) : nullptr;
        const bool isFirst = !given_.contains(variable) && !proofs_.fails(access);
        given_[variable] = isFirst && std::ranges::find(inputs_, read) != inputs_.end() ? read : nullptr;
    }
}

} // namespace farrier::codegen
