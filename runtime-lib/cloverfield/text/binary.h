// The subcommands of `binary` that turn bytes into printable text and back. Their arguments start with the scheme.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

namespace farrier::rt::cloverfield::commands {

Ref binaryEncode(Arguments arguments);
Ref binaryDecode(Arguments arguments);

} // namespace farrier::rt::cloverfield::commands
