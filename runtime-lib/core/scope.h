// Variables that can be found by name at run time. Compiled code publishes only those that the analysis could not
// rule out, and only the scopes that have some, are open, or must stop a search.
#pragma once

#include "runtime-lib/core/object.h"

namespace farrier::rt {

/// Lies in the frame of the function that entered it.
struct Scope {
    Scope* parent;
    const ScopeLayout* layout;
    /// One for each name of the layout.
    Slot* slots;
    /// Owned. Null until something is declared here by name, or a script asks for it.
    Object* object;
};

struct Global {
    Slot slot;
    String* name;
    /// Set for good once a scope that compiled code does not know of may have this name. Until then, a search of the
    /// callers that no compiled variable can answer goes straight here.
    uint32_t shadowed;
};

/// Never null: the outermost one stands for the globals. A language may point this at an older scope for a while, and
/// must put it back.
extern constinit Scope* currentScope;

Global* findGlobal(String& name);
/// Makes an absent one if need be, which counts as shadowed. Globals never move.
Global& globalNamed(String& name);
/// In order of creation, absent ones included.
std::span<Global* const> allGlobals();
/// For a name that a scope has without compiled code knowing.
void markShadowed(String& name);

// As farrier_find_in_scope and farrier_find_in_callers. The name need not be interned, and the slot may hold a cell.
Slot* findInScope(Scope& scope, String& name, bool create);
Slot* findInCallers(String& name, bool create);
Object& objectOf(Scope& scope);

/// A variable that has more than one name, or outlives its scope.
struct Cell : Heap {
    /// Never holds a cell.
    Slot slot;
};

/// The slot that really holds the variable.
inline Slot& throughCell(Slot& slot) {
    return slot.tag == Tag::Cell ? slot.value().as<Cell>().slot : slot;
}

/// Moves the slot's content and flags to a new cell, unless it holds one.
Cell& share(Slot& slot);

/// The base of values that redirect the variable, property or element that holds them.
struct Alias : Extension {
    Ref (*read)(Alias& self);
    Ref (*write)(Alias& self, Ref value);
};

// Aliases may lead to each other in a circle, so these check the stack.
Ref readAlias(Alias& alias);
/// Yields undefined, or fails.
Ref writeAlias(Alias& alias, Ref value);

/// What `value` stands for, if it is an alias; otherwise itself.
inline Ref resolve(Value value) {
    if (value.is(Tag::Alias)) [[unlikely]] {
        return readAlias(value.as<Alias>());
    }
    return value;
}

/// Enters a scope for library code, such as one that holds the variables of an evaluated template.
class ScopeEntry {
public:
    /// `object` may be null, and `flags` are those of a layout.
    explicit ScopeEntry(Object* object = nullptr, uint32_t flags = 0);
    ScopeEntry(const ScopeEntry&) = delete;
    ScopeEntry& operator=(const ScopeEntry&) = delete;
    ~ScopeEntry();

    Scope& scope() { return scope_; }

private:
    ScopeLayout layout_;
    Scope scope_;
};

} // namespace farrier::rt
