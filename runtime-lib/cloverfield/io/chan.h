// The subcommands of `chan` that have no command of their own. The ensemble has counted their arguments.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

namespace farrier::rt::cloverfield::commands {

Ref chanCreate(Arguments arguments);
Ref chanPop(Arguments arguments);
Ref chanPostEvent(Arguments arguments);
Ref chanPush(Arguments arguments);

} // namespace farrier::rt::cloverfield::commands
