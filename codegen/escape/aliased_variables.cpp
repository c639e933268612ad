#include "codegen/escape/aliased_variables.h"

#include "codegen/escape/tree_editor.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

/// Returns false if the tree is more than a simple statement.
bool collectAliased(const Node& node, const Proofs& proofs, const FreshNodes& fresh, std::vector<Variable*>& found) {
    if (!proofs.reaches(node)) {
        return true;
    }
    Variable* variable = node.kind == NodeKind::Access ? proofs.aliasedRegisterOf(node.as<Access>()) : nullptr;
    if (variable != nullptr && fresh.has(*variable) && !llvm::is_contained(found, variable) &&
        !llvm::is_contained(proofs.withoutAlias(), variable)) {
        found.push_back(variable);
    }
    const auto isSimple = [&](const Node* operand) { return collectAliased(*operand, proofs, fresh, found); };
    return node.kind != NodeKind::Block && node.kind != NodeKind::Loop && std::ranges::all_of(node.operands, isSimple);
}

} // namespace

std::vector<Variable*> aliasedVariablesOf(const Node& tree, const Proofs& proofs, const FreshNodes& fresh) {
    std::vector<Variable*> found;
    if (proofs.unseen().passedLinks.empty() || !collectAliased(tree, proofs, fresh, found)) {
        return {};
    }
    const auto changesOnTheWay = [&](const Variable* variable) {
        return std::ranges::any_of(tree.operands, [&](const Node* operand) { return mayWrite(*operand, *variable); });
    };
    return std::ranges::any_of(found, changesOnTheWay) ? std::vector<Variable*>() : found;
}

} // namespace farrier::codegen
