// Gives a loop registers for the variables that other code could find by name, where no such code runs meanwhile.
//
//     if (the guards hold, and no variable has another name or is an alias) {
//         move the variables into registers
//         a copy of the loop, without its guards, which moves them back however it ends
//     } else {
//         the loop as it was
//     }
//
// The copy is as a closed program would have it, so its types are proved and its containers stay off the heap.
#pragma once

#include "frontend/core/tree.h"

namespace farrier::codegen {

/// Returns whether there were any.
bool makeLoopsPrivate(core::Program& program);

} // namespace farrier::codegen
