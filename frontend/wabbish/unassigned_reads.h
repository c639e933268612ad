// Warns where a variable may be read before it is assigned.
#pragma once

#include "frontend/wabbish/names.h"

namespace farrier::wabbish {

/// The names in `program` must have been resolved without an error.
void warnOfUnassignedReads(const ast::Program& program, const Symbols& symbols, Diagnostics& diagnostics);

} // namespace farrier::wabbish
