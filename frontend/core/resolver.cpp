#include "frontend/core/resolver.h"

#include <algorithm>

namespace farrier::core {

namespace {

bool declaresByName(const Scope& scope) {
    return scope.kind == ScopeKind::Dynamic || scope.kind == ScopeKind::Inherited;
}

bool creates(const Access& access) {
    return access.access == AccessKind::Declare || access.access == AccessKind::Bind;
}

} // namespace

Variable* Resolver::addVariable(std::string name, VariableKind kind, Scope* scope, Location location) {
    const auto index = static_cast<uint32_t>(function_.variables.size());
    Variable& variable = function_.variables.emplace_back(Variable{std::move(name), kind, scope, location, index});
    if (scope != nullptr) {
        scope->variables.push_back(&variable);
    }
    return &variable;
}

Variable* Resolver::variableIn(Scope& scope, std::string_view name, Location location) {
    variablesByScope_.resize(function_.scopes.size());
    Variable*& variable = variablesByScope_[scope.index][std::string(name)];
    if (variable == nullptr) {
        variable = addVariable(std::string(name), VariableKind::Named, &scope, location);
    }
    return variable;
}

Variable* Resolver::find(const Scope& scope, const std::string& name) const {
    if (scope.index >= variablesByScope_.size()) {
        return nullptr;
    }
    const auto found = variablesByScope_[scope.index].find(name);
    return found == variablesByScope_[scope.index].end() ? nullptr : found->second;
}

void Resolver::note(Access& access, Scope& scope, Target::Search search) {
    const std::string& name = access.reference.name;
    mentioned_.insert(name);
    const bool namesAreLocal = function_.beyond == Beyond::Nothing;
    Scope& home = namesAreLocal ? function_.scopes.front() : scope;
    if (namesAreLocal || creates(access)) {
        variableIn(home, name, access.location);
    }
    const bool innermostOnly =
        search == Target::Search::InnermostScope || creates(access) || access.access == AccessKind::Unset;
    uses_.push_back({&access, &home, innermostOnly});
}

void Resolver::resolve() {
    for (const Use& use : uses_) {
        resolve(use);
    }
    for (Scope& scope : function_.scopes) {
        if (declaresByName(scope)) {
            std::erase_if(scope.variables, [](const Variable* each) { return each->kind == VariableKind::Named; });
        }
    }
}

void Resolver::resolve(const Use& use) {
    Reference& reference = use.access->reference;
    reference.beyond = use.innermostOnly ? Beyond::Nothing : function_.beyond;
    for (Scope* scope = use.scope; scope != nullptr; scope = use.innermostOnly ? nullptr : scope->parent) {
        if (scope->kind == ScopeKind::Inherited) {
            // Only the innermost scope is a place of its own; a wider search starts there anyway.
            if (use.innermostOnly) {
                reference.candidates.push_back({.scope = scope});
            } else {
                reference.beyond = Beyond::Callers;
            }
            return;
        }
        if (Variable* variable = declaresByName(*scope) ? nullptr : find(*scope, reference.name)) {
            reference.candidates.push_back({.variable = variable});
            if (scope->kind == ScopeKind::Global) {
                reference.beyond = Beyond::Nothing;
            }
        } else if (scope->kind == ScopeKind::Global) {
            reference.beyond = Beyond::Globals;
        } else if (scope->hasObject()) {
            reference.candidates.push_back({.scope = scope});
        }
    }
}

} // namespace farrier::core
