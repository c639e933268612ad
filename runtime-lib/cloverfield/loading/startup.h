// What an interpreter has before its first command.
#pragma once

#include "runtime-lib/cloverfield/interpreter/interp.h"

namespace farrier::rt::cloverfield {

/// Gives a new interpreter its variables and its library, or as much of them as a safe one may have. It must have its
/// built-in commands.
void startChild(Interp& child);

/// Sets those of the root, for a program that is evaluated in place of its compiled code.
Ref setStartingGlobals(Keys names);

} // namespace farrier::rt::cloverfield
