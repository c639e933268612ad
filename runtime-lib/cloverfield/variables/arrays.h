// The command `array`.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

namespace farrier::rt::cloverfield::commands {

Ref arrayCommand(Arguments arguments);

} // namespace farrier::rt::cloverfield::commands
