// Loads a missing command by the script that a tclIndex file in `auto_path` gives for it. These do what the procedures
// of the same names in Tcl's init.tcl do, and each takes the arguments that its procedure accepts.
#pragma once

#include "runtime-lib/cloverfield/interpreter/builtin.h"

namespace farrier::rt::cloverfield::commands {

/// Leaves out what `unknown` does at a prompt.
Ref unknownProcedure(Arguments arguments);
Ref autoLoadProcedure(Arguments arguments);
Ref autoLoadIndexProcedure(Arguments arguments);
Ref autoImportProcedure(Arguments arguments);
Ref autoQualifyProcedure(Arguments arguments);

} // namespace farrier::rt::cloverfield::commands
