// An interpreter has a `Supervisor`, and so runs slowly, only while it has a limit or a step trace.
#pragma once

#include "runtime-lib/cloverfield/interpreter/interp.h"

namespace farrier::rt::cloverfield {

/// Gives the interpreter and its descendants one, or takes it away, as each now needs.
void reviewSupervision(Interp& interp);

} // namespace farrier::rt::cloverfield
