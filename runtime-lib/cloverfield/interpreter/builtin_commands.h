// Declares the function of every built-in command, and the table of every built-in ensemble.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

namespace farrier::rt::cloverfield::commands {

#define FARRIER_COMMAND(function, ...) Ref function(Arguments arguments);
#define FARRIER_ENSEMBLE(table, name) Subcommands table();
#include "frontend/cloverfield/builtins/commands.def"

} // namespace farrier::rt::cloverfield::commands
