// Works out which names each call may look up in its caller's scopes.
#pragma once

#include "codegen/analysis/inference.h"
#include "codegen/analysis/storage.h"

namespace farrier::codegen {

/// Passes each function's demands up the inferred call graph, then tells `storage` of them at every call.
void exposeDemands(const Inference& inference, Storage& storage);

} // namespace farrier::codegen
