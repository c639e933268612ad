// The subcommands of `info` that are about variables.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

namespace farrier::rt::cloverfield::commands {

Ref infoExists(Arguments arguments);
Ref infoGlobals(Arguments arguments);
Ref infoLocals(Arguments arguments);
Ref infoVars(Arguments arguments);

} // namespace farrier::rt::cloverfield::commands
