// Lets an edit have the value of a variable that is not read again, so that it need not copy it.
#pragma once

#include "frontend/core/tree.h"

namespace farrier::cloverfield {

/// In `set m [lreplace $l 0 0]`, the read of `l` also unsets it, if nothing could tell.
void moveLastUses(core::Program& program);

} // namespace farrier::cloverfield
