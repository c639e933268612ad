#include "codegen/escape/tree_copier.h"

#include "frontend/source/override.h"

namespace farrier::codegen {

using namespace core;

Node* TreeCopier::copy(const Node& node) {
    Node* made = editor_.copyAlone(node);
    const Override<Scope*> within(scope_, node.kind == NodeKind::Block ? &editor_.scope(scope_) : scope_);
    switch (node.kind) {
    case NodeKind::Block:
        made->as<Block>().scope = scope_;
        copyVariables(*node.as<Block>().scope);
        break;
    case NodeKind::Let:
        made->as<Let>().temporary = &editor_.variable(node.as<Let>().temporary->name);
        replace(*node.as<Let>().temporary, *made->as<Let>().temporary);
        break;
    case NodeKind::Label: labels_[&node.as<Label>()] = &made->as<Label>(); break;
    case NodeKind::Jump: {
        const Label*& target = labels_[node.as<Jump>().target];
        made->as<Jump>().target = target != nullptr ? target : target = replaceOuter(*node.as<Jump>().target);
        break;
    }
    case NodeKind::Access:
        for (Candidate& candidate : made->as<Access>().reference.candidates) {
            const auto standIn = variables_.find(candidate.variable);
            candidate.variable = standIn != variables_.end() ? standIn->second : candidate.variable;
        }
        break;
    default: break;
    }
    for (const Node* operand : node.operands) {
        made->operands.push_back(copy(*operand));
    }
    return made;
}

void TreeCopier::copyVariables(const Scope& original) {
    for (const Variable* variable : original.variables) {
        Variable& made = editor_.variable(variable->name, scope_);
        if (keepsNames_) {
            made.kind = variable->kind;
            made.location = variable->location;
        }
        replace(*variable, made);
    }
}

} // namespace farrier::codegen
