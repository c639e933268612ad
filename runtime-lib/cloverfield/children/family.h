// Makes and deletes child interpreters, and finds them by their paths.
#pragma once

#include "runtime-lib/cloverfield/interpreter/command.h"

namespace farrier::rt::cloverfield {

/// What a parent calls a child by. Deleting either deletes the other.
struct ChildCommand : Command {
    static constexpr std::string_view className = "child's command";

    ChildCommand(Interp& child, Run run);

    Handle<Interp> child;
};

/// A path is a list of names, each of a child of the one before, and starts at the current interpreter.
Handle<Interp> findInterp(Value plainPath);
/// Nothing unless it is the current interpreter or descends from it.
std::optional<Ref> pathTo(Interp& interp);

/// A name that neither a child nor a command of the current interpreter has.
Ref freshChildName();
/// `run` is for its `ChildCommand`. The child of a safe interpreter is safe in any case.
Ref createChild(Value plainPath, bool isSafe, Command::Run run);
void deleteChild(Interp& child);

/// What `interp recursionlimit` has set, or 0. A child starts with its parent's.
uint32_t statedNestingLimit(Interp& interp);
void setNestingLimit(Interp& interp, uint32_t limit);

/// For a command that comes from outside: a name without qualifiers is global, whichever namespace is current.
Home makeHomeFromOutside(std::string_view name);

} // namespace farrier::rt::cloverfield
