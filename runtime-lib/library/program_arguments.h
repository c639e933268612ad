// The command line, as a script sees it.
#pragma once

#include "runtime-lib/core/object.h"

namespace farrier::rt::library {

/// ARGV: the arguments after the program's name, with the properties `flags` and `nonFlags`.
Handle<Array> newArgv();

/// What ARGV's `flags` holds under this name, or undefined.
Ref programFlag(Value name);

} // namespace farrier::rt::library
