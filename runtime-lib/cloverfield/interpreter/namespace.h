// Namespaces, and how a qualified name leads through them.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"
#include "runtime-lib/core/table.h"

#include <string>
#include <vector>

namespace farrier::rt::cloverfield {

struct Command;
struct Frame;
struct Interp;

/// A number that has not been given before, and is not 0. A cache keeps one where a pointer could dangle.
uintptr_t newStamp();

struct Namespace : Extension {
    static constexpr std::string_view className = "namespace";

    enum class State : uint8_t {
        Alive,
        /// It has been deleted, and no name leads to it, but keeps its contents until its last frame is left.
        Dying,
        /// Its contents are being deleted, or have been.
        Dead,
    };

    enum class Members : uint8_t { Commands, Children };

    /// The global one of an interpreter.
    explicit Namespace(Interp& interp);
    Namespace(Namespace& parent, std::string_view tail);

    bool isGlobal() const { return !parent; }
    bool isAlive() const { return state == State::Alive; }
    Namespace* child(std::string_view tail) const;
    /// `::a::b`, or `::`.
    std::string absoluteName() const { return "::" + name; }
    /// The same for one of its commands or variables.
    std::string absoluteNameOf(std::string_view member) const;
    /// Has those members made that a name or pattern may mean, if it makes any on demand. Lookups do this themselves.
    void supply(Members wanted, std::string_view pattern) const {
        if (supplier != nullptr) {
            supplier(*interp, wanted, pattern);
        }
    }
    void setPath(std::vector<Handle<Namespace>> spaces);

    /// It must not be used once the namespace is dead, unless a frame is still in it.
    Interp* interp;
    /// The frames that are in it, and one more while it is alive.
    uint32_t uses = 1;
    State state = State::Alive;
    /// One of its commands, or of its children's, has the name of a built-in one.
    bool hidesBuiltins = false;
    /// Compiled code keeps its address until `bindingEpoch` moves.
    bool isAssumed = false;
    /// See `variablesOf`.
    bool hasCompiledVariables = false;
    /// It is an object's, whose methods call global procedures directly unless it hides them.
    bool isOfObject = false;
    /// Call sites remember a command for this, so it changes with the path.
    uintptr_t stamp = newStamp();
    /// What they remember an absolute name for: the same for a whole interpreter.
    uintptr_t interpStamp;
    /// The same for all namespaces in which the names of built-in commands mean the same.
    uintptr_t builtinView;
    /// Goes up when its commands or exports change.
    uintptr_t revision = 0;
    /// Set if it only stands in for the namespaces of objects that have none yet. Gives the frame its own.
    Namespace& (*makeReal)(Frame& frame) = nullptr;
    void (*supplier)(Interp& interp, Members wanted, std::string_view pattern) = nullptr;

    Handle<Namespace> parent;
    /// Its full name, as frontend/cloverfield/text/names.h has them.
    std::string name;
    /// All three by the last part of the name.
    Table commands;
    Table variables;
    Table children;
    std::vector<std::string> exports;
    /// Where else its commands are looked for. One that is not alive does not count.
    std::vector<Handle<Namespace>> path;
    /// Undefined if it has none of its own.
    Ref unknownHandler;
    /// Commands, wherever they are, that are deleted first when it is: its ensembles, or its object.
    std::vector<Command*> dependents;
};

/// What a table holds, for a walk that may change it.
template <typename Member>
std::vector<Handle<Member>> membersOf(const Table& table) {
    std::vector<Handle<Member>> members;
    members.reserve(table.size());
    for (uint32_t position = 0; const Table::Entry* entry = table.next(position);) {
        members.emplace_back(entry->slot.value().as<Member>());
    }
    return members;
}

/// A namespace, and the last part of a name that leads there.
struct Home {
    /// Null if the qualifiers name none.
    Namespace* space;
    std::string_view tail;
};

/// Follows the qualifiers of `name`, from the global namespace if it is absolute and else from `start`.
Home findHome(Namespace& start, std::string_view name);
/// The same, making the namespaces that are missing.
Home makeHome(Namespace& start, std::string_view name);
/// These take all of `name` for a namespace's.
Namespace* findNamespace(Namespace& start, std::string_view name);
Namespace& makeNamespace(Namespace& start, std::string_view name);

void deleteNamespace(Namespace& space);
/// Deletes its variables, commands and children.
void emptyNamespace(Namespace& space);
/// For one that is dying, once nothing uses it.
void buryNamespace(Namespace& space);

} // namespace farrier::rt::cloverfield
