#include "codegen/analysis/storage.h"

#include "codegen/analysis/demands.h"
#include "codegen/analysis/initialisers.h"

namespace farrier::codegen {

using namespace core;

bool Storage::Demand::merge(const Demand& other) {
    const size_t before = names.size();
    const bool flagsGrow = (other.exists && !exists) || (other.anyName && !anyName);
    exists |= other.exists;
    anyName |= other.anyName;
    if (this != &other) {
        names.insert(other.names.begin(), other.names.end());
    }
    return flagsGrow || names.size() != before;
}

Storage::Storage(const Program& program) : allGlobalsOpen_(program.unseen.usesGlobals) {
    for (const Function& function : program.functions) {
        survey(function);
    }
    hasUnknownNames_ |= allGlobalsOpen_;
    initialisers_ = findInitialisers(program);
    for (const Function& function : program.functions) {
        for (const Scope& scope : function.scopes) {
            const bool hasOwnObject = scope.hasObject() && scope.kind != ScopeKind::Inherited;
            if (hasOwnObject || (scope.kind == ScopeKind::Global && hasUnknownNames_)) {
                enter(function, scope);
            }
        }
        if (program.unseen.usesGlobals && function.beyond == Beyond::Nothing) {
            exposeAsWritten(function, *function.body, nullptr);
        }
    }
}

/// Inference would nearly always come to the same, but only by running once more.
void Storage::exposeAsWritten(const Function& function, const Node& node, const Scope* scope) {
    scope = node.kind == NodeKind::Block ? node.as<Block>().scope : scope;
    for (const Node* operand : node.operands) {
        exposeAsWritten(function, *operand, scope);
    }
    if (exposesScope(node) && !fullyPublished_.contains(scope)) {
        expose(function, *scope, {.exists = true, .anyName = true}, node);
    }
}

void Storage::survey(const Function& function) {
    for (const Variable& variable : function.variables) {
        if (variable.kind == VariableKind::Named && !isGlobal(variable)) {
            localNames_.insert(variable.name);
        }
    }
    for (const Scope& scope : function.scopes) {
        hasUnknownNames_ |= scope.hasObject();
        allGlobalsOpen_ |= scope.open && scope.kind == ScopeKind::Global;
    }
    for (const auto& node : function.nodes) {
        allGlobalsOpen_ |= exposesScope(*node) && function.beyond != Beyond::Nothing;
        if (node->kind == NodeKind::Access) {
            surveyAccess(node->as<Access>());
        }
    }
}

void Storage::surveyAccess(const Access& access) {
    const Reference& reference = access.reference;
    if (!mayMeanGlobal(reference)) {
        return;
    }
    GlobalUse& use = globals_[reference.name];
    // Most names that a function declares are found before the search gets this far, but that is not known yet.
    use.isShared |= reference.beyond != Beyond::Nothing && reference.candidates.empty();
    use.isDeclared |= access.access == AccessKind::Declare || access.access == AccessKind::Set;
    use.isChanged |= !onlyReads(access) && access.access != AccessKind::Declare;
    use.isDeclaredConstant |= access.constant;
}

bool Storage::refine(const Inference& inference) {
    changed_ = false;
    exposeDemands(inference, *this);
    for (const auto& [name, facts] : inference.globals()) {
        if (facts.isReachedByName) {
            GlobalUse& use = globals_[name];
            changed_ |= use.isDeclared && !use.isShared && !allGlobalsOpen_;
            use.isShared = true;
        }
    }
    return changed_;
}

StorageKind Storage::of(const Variable& variable) const {
    if (isGlobal(variable)) {
        const GlobalUse use = globalUse(variable.name);
        return use.isShared || use.isOpen ? StorageKind::Global : StorageKind::Register;
    }
    return published_.contains(&variable) ? StorageKind::Published : StorageKind::Register;
}

const Node* Storage::causeOf(const Variable& variable) const {
    const auto found = published_.find(&variable);
    return found == published_.end() ? nullptr : found->second;
}

GlobalUse Storage::globalUse(const std::string& name) const {
    const auto found = globals_.find(name);
    GlobalUse use = found == globals_.end() ? GlobalUse{} : found->second;
    use.isOpen |= allGlobalsOpen_;
    return use;
}

void Storage::expose(const Function& function, const Scope& innermost, const Demand& demand, const Node& cause) {
    if (!demand.exists) {
        return;
    }
    for (const Scope* scope = &innermost; scope != nullptr; scope = scope->parent) {
        if (scope->kind == ScopeKind::Global) {
            continue;
        }
        if (scope->parent == nullptr && function.beyond != Beyond::Callers) {
            enter(function, *scope);
        }
        if (fullyPublished_.contains(scope)) {
            continue;
        }
        for (const Variable* variable : scope->variables) {
            if (variable->kind == VariableKind::Named && demand.covers(variable->name)) {
                publish(*variable, cause);
                enter(function, *scope);
            }
        }
        if (demand.anyName) {
            fullyPublished_.insert(scope);
        }
    }
}

void Storage::enter(const Function& function, const Scope& scope) {
    if (!entered_.insert(&scope).second) {
        return;
    }
    changed_ = true;
    // A search that starts here must not run on into the callers.
    if (function.beyond != Beyond::Callers) {
        enter(function, function.scopes.front());
    }
}

void Storage::publish(const Variable& variable, const Node& cause) {
    changed_ |= published_.emplace(&variable, &cause).second;
    publishedNames_.insert(variable.name);
}

} // namespace farrier::codegen
