// Turns the names of one function into references to its variables.
#pragma once

#include "frontend/core/builder.h"

#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace farrier::core {

class Resolver {
public:
    explicit Resolver(Function& function) : function_(function) {}

    Variable* addVariable(std::string name, VariableKind kind, Scope* scope, Location location);
    /// The variable `name` of `scope`, which is made if need be.
    Variable* variableIn(Scope& scope, std::string_view name, Location location);
    Variable* find(const Scope& scope, const std::string& name) const;
    bool mentions(std::string_view name) const { return mentioned_.contains(std::string(name)); }

    /// Remembers that `access` stands in `scope`.
    void note(Access& access, Scope& scope, Target::Search search);
    /// Fills in the reference of every access, now that all declarations are known.
    void resolve();

private:
    struct Use {
        Access* access;
        Scope* scope;
        bool innermostOnly;
    };

    void resolve(const Use& use);

    Function& function_;
    std::vector<Use> uses_;
    std::vector<std::unordered_map<std::string, Variable*>> variablesByScope_;
    std::unordered_set<std::string> mentioned_;
};

} // namespace farrier::core
