// What a script can ask about the Tcl that runs it, and about its machine.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

namespace farrier::rt::cloverfield {

bool isWindows();

/// The array `tcl_platform`. A safe interpreter is told nothing of the machine or its user.
Ref platformFacts(bool isSafe);

namespace commands {

// Subcommands of `info`. Only `loaded` takes an argument, which is optional.
Ref infoHostName(Arguments arguments);
Ref infoLibrary(Arguments arguments);
Ref infoLoaded(Arguments arguments);
Ref infoSharedLibraryExtension(Arguments arguments);

} // namespace commands
} // namespace farrier::rt::cloverfield
