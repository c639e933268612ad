// `string is`.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

namespace farrier::rt::cloverfield::commands {

/// The arguments are plain, and start with the class.
Ref stringIs(Arguments arguments);

} // namespace farrier::rt::cloverfield::commands
