// Finds the declarations of globals that are sure to have run before anything uses those globals.
//
// What a script does before it first mentions a global cannot concern that global. So it is enough that the first
// mention is in a function, and that no function runs from the time that one is made until the declaration.
#pragma once

#include "frontend/core/tree.h"

#include <unordered_set>

namespace farrier::codegen {

std::unordered_set<const core::Node*> findInitialisers(const core::Program& program);

} // namespace farrier::codegen
