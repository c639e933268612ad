// Runs a file as a script.
#pragma once

#include "runtime-lib/cloverfield/command.h"

namespace farrier::rt::cloverfield {

Ref sourceFile(String& path, Dialect dialect);

/// What `info script` gives.
Ref& scriptPath();

} // namespace farrier::rt::cloverfield
