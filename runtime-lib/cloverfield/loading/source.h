// Runs a file as a script.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

namespace farrier::rt::cloverfield {

/// Runs the steps with which the build says that a package or a command is loaded, in the global frame. Each is a
/// command, but a `source` has the path to try, or "" for the built-in file's own, and then its build path.
Ref runLoadingSteps(std::string_view steps);
/// The same steps as a script, for `package ifneeded` to show.
std::string scriptOfLoadingSteps(std::string_view steps);

/// What `info script` gives in the current interpreter.
Ref& scriptPath();

} // namespace farrier::rt::cloverfield
