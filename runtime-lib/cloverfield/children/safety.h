// What a safe interpreter may call.
#pragma once

#include "runtime-lib/cloverfield/interpreter/interp.h"

namespace farrier::rt::cloverfield {

/// For a new interpreter: puts every command out of its reach that is not known to be harmless.
void withdrawUnsafeCommands(Interp& interp);

} // namespace farrier::rt::cloverfield
