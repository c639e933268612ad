// Where each variable is kept. Variables start in registers, and are published only when inference shows that code
// which looks names up can run while they are in scope.
#pragma once

#include "frontend/core/tree.h"

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

namespace farrier::codegen {

class Inference;

enum class StorageKind : uint8_t { Register, Published, Global };

/// What the text of the program does to one global name.
struct GlobalUse {
    /// A function that does not declare it may mean the global.
    bool isShared = false;
    bool isDeclared = false;
    /// Something other than a declaration writes it.
    bool isChanged = false;
    bool isDeclaredConstant = false;
    /// Code that the analysis cannot see may use it.
    bool isOpen = false;
};

class Storage {
public:
    explicit Storage(const core::Program& program);

    /// Publishes what the inferred calls can reach. Returns whether that was anything new.
    bool refine(const Inference& inference);

    StorageKind of(const core::Variable& variable) const;
    /// The node that made the variable leave its register, or null.
    const core::Node* causeOf(const core::Variable& variable) const;
    /// Whether the scope is on the chain that searches by name walk.
    bool isEntered(const core::Scope& scope) const { return entered_.contains(&scope); }
    GlobalUse globalUse(const std::string& name) const;
    /// Whether the node declares a global that nothing can use any sooner.
    bool precedesAllUses(const core::Node& node) const { return initialisers_.contains(&node); }

    /// Whether a compiled variable of this name can be on the chain.
    bool publishes(const std::string& name) const { return publishedNames_.contains(name); }
    /// Whether any function has a variable of this name.
    bool isLocalName(const std::string& name) const { return localNames_.contains(name); }
    /// Whether the chain can hold names that were unknown at build time.
    bool hasUnknownNames() const { return hasUnknownNames_; }
    /// Whether the runtime may ever be asked for a global by its name.
    bool findsGlobalsByName() const { return hasUnknownNames_ || !entered_.empty(); }

    /// The names that a piece of code may look up in the scopes around it.
    struct Demand {
        bool exists = false;
        bool anyName = false;
        /// Those that compiled code asks for.
        std::set<std::string_view> names;

        bool covers(std::string_view name) const { return anyName || names.contains(name); }
        bool merge(const Demand& other);
    };

    /// Lets code at `cause` find what it demands.
    void expose(const core::Function& function, const core::Scope& innermost, const Demand& demand,
                const core::Node& cause);

private:
    void exposeAsWritten(const core::Function& function, const core::Node& node, const core::Scope* scope);
    void survey(const core::Function& function);
    void surveyAccess(const core::Access& access);
    void enter(const core::Function& function, const core::Scope& scope);
    void publish(const core::Variable& variable, const core::Node& cause);

    std::map<std::string, GlobalUse, std::less<>> globals_;
    std::unordered_set<const core::Node*> initialisers_;
    bool allGlobalsOpen_ = false;
    bool hasUnknownNames_ = false;
    std::unordered_map<const core::Variable*, const core::Node*> published_;
    std::unordered_set<const core::Scope*> entered_;
    std::unordered_set<const core::Scope*> fullyPublished_;
    std::unordered_set<std::string> publishedNames_;
    std::unordered_set<std::string> localNames_;
    bool changed_ = false;
};

} // namespace farrier::codegen
