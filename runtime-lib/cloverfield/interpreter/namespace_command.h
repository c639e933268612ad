// The part of the command `namespace` that compiled code shares.
#pragma once

#include "runtime-lib/cloverfield/interpreter/namespace.h"

namespace farrier::rt::cloverfield::commands {

/// What the first word of `namespace upvar` names. Null means failure.
Namespace* namespaceForUpvar(Value plainName);

} // namespace farrier::rt::cloverfield::commands
