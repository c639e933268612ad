// The entry function of a whole program.
#pragma once

#include "frontend/cloverfield/loading/load_plan.h"
#include "frontend/cloverfield/lowering/lowering.h"

namespace farrier::cloverfield {

/// Lowers the main script and every file of the plan in `lowering.sources`. `saved` is the script as it was read.
void lowerEntry(Lowering& lowering, const SourceFile& saved, Dialect dialect, const LoweringOptions& options);

} // namespace farrier::cloverfield
