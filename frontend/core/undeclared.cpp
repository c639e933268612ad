#include "frontend/core/undeclared.h"

#include "frontend/source/nearest_name.h"

#include <set>

namespace farrier::core {

namespace {

/// Each suggestion compares against every name, so their number is bounded.
constexpr size_t maxSuggestions = 50;

using Names = std::set<std::string_view>;

bool needsVariable(const Access& access) {
    return access.access == AccessKind::Read || access.access == AccessKind::Assign ||
           (access.access == AccessKind::Update && !access.mayCreate);
}

bool writesGlobal(const Access& access) {
    return access.reference.beyond == Beyond::Globals && access.reference.candidates.empty() &&
           !needsVariable(access) && access.access != AccessKind::Probe;
}

template <typename Visit>
void forEachAccess(Function& function, Visit visit) {
    for (const auto& node : function.nodes) {
        if (node->kind == NodeKind::Access) {
            visit(static_cast<Access&>(*node));
        }
    }
}

class Search {
public:
    Search(Program& program, std::span<const std::string_view> known)
        : program_(program), globals_(known.begin(), known.end()) {}

    std::vector<const Access*> run() {
        for (Function& function : program_.functions) {
            collectDeclarations(function);
        }
        for (Function& function : program_.functions) {
            forEachAccess(function, [&](Access& access) { check(function, access); });
        }
        return sureToFail_;
    }

private:
    void collectDeclarations(Function& function) {
        for (const Variable& variable : function.variables) {
            if (variable.kind == VariableKind::Named) {
                (variable.scope->kind == ScopeKind::Global ? globals_ : locals_).insert(variable.name);
            }
        }
        for (const Scope& scope : function.scopes) {
            hasOpenScope_ |= scope.open;
        }
        forEachAccess(function, [&](const Access& access) {
            if (writesGlobal(access)) {
                globals_.insert(access.reference.name);
            }
        });
    }

    void check(const Function& function, Access& access) {
        Reference& reference = access.reference;
        const bool seesCallers = reference.beyond == Beyond::Callers;
        if (!needsVariable(access) || !reference.candidates.empty() || globals_.contains(reference.name) ||
            (seesCallers && locals_.contains(reference.name))) {
            return;
        }
        if (suggestions_++ < maxSuggestions) {
            reference.suggestion = suggest(function, reference.name);
        }
        if (!program_.unseen.usesGlobals && !(seesCallers && hasOpenScope_)) {
            sureToFail_.push_back(&access);
        }
    }

    std::string suggest(const Function& function, std::string_view name) const {
        NearestName nearest(name);
        for (const Variable& variable : function.variables) {
            if (variable.kind == VariableKind::Named && variable.name != name) {
                nearest.consider(variable.name);
            }
        }
        for (const std::string_view global : globals_) {
            nearest.consider(global);
        }
        return nearest.name();
    }

    Program& program_;
    Names globals_;
    Names locals_;
    bool hasOpenScope_ = false;
    size_t suggestions_ = 0;
    std::vector<const Access*> sureToFail_;
};

} // namespace

std::vector<const Access*> findUndeclared(Program& program, std::span<const std::string_view> known) {
    return Search(program, known).run();
}

} // namespace farrier::core
