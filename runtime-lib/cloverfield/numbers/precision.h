// The variable `tcl_precision`.
#pragma once

#include "runtime-lib/core/value.h"

namespace farrier::rt::cloverfield {

/// Has that of the current interpreter show and set the precision with which all of them print reals.
void watchPrecision();

namespace prim {

Ref startPrecision(bool isNamed);

} // namespace prim
} // namespace farrier::rt::cloverfield
