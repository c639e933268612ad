// The environment as the script sees it: the global array `env`, with the changes that the script has made.
#pragma once

#include "runtime-lib/core/value.h"

#include <optional>
#include <string>

namespace farrier::rt::cloverfield {

std::optional<std::string> environmentValue(const std::string& name);

/// Makes the environment of the process agree with the array. It may have to run a delayed word.
Ref exportEnvironment();

/// Where the first interpreter keeps the array. Null in a program that has no use for `env`.
Slot* environmentSlot();

/// Gives the current interpreter, a child, an `env` that stands for the first one's. It is in child_environment.cpp.
void linkEnvironment();

namespace prim {

/// Takes the cell of `env`, in a program whose globals cannot be found by name.
void adoptEnvironment(Value cell);

} // namespace prim

} // namespace farrier::rt::cloverfield
