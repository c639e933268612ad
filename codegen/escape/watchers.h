// Finds what could look at a function's variables by name while one of its loops runs.
#pragma once

#include "frontend/core/tree.h"

#include <llvm/ADT/MapVector.h>

#include <optional>
#include <set>

namespace farrier::codegen {

/// A variable that outlives the loop, or else the name of a global.
using OuterName = std::pair<core::Variable*, std::string_view>;

struct OuterUse {
    bool isWritten = false;
    /// The loop would fail at once, or mean another variable, if it were absent.
    bool mustBePresent = false;
    /// A callee uses it too, or it is used in a way that a copy could not stand in for.
    bool staysInPlace = false;
};

/// What must hold when a loop begins, for nothing to watch it: the guards, and that none of the variables is an alias.
struct UnwatchedLoop {
    std::vector<const core::Apply*> guards;
    llvm::MapVector<OuterName, OuterUse, std::map<OuterName, unsigned>> uses;
    /// It may run code that can see the globals, though not the function's own variables.
    bool showsGlobals = false;
};

/// Nothing if the loop exposes its scope even then.
std::optional<UnwatchedLoop> surveyWatchers(const core::Node& loop, const core::Program& program);

/// The condition of a branch that expects it to hold, if that asks about nothing but the state of the program. Only a
/// script can make such a guard fail once it has held.
const core::Apply* guardOf(const core::Node& node);

} // namespace farrier::codegen
