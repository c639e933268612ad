// Lowers the top level of a file.
#pragma once

#include "frontend/cloverfield/loading/load_plan.h"
#include "frontend/cloverfield/lowering/lowering.h"

namespace farrier::cloverfield {

/// Where the first `exit` or `return` among a file's outermost commands stands. Notes or data may follow it.
const WrittenCommand* findLastCommand(const Script& script);

/// In the current frame.
Node* lowerFile(Lowering& lowering, const PlannedScript& script, Use use);

/// As a function that `source` calls, in the frame that the script was planned for.
const core::Function& lowerFileFunction(Lowering& lowering, const PlannedScript& script);

} // namespace farrier::cloverfield
