// LLVM IR as text, with the script's lines as comments.
#pragma once

#include "codegen/ir/debug_info.h"

#include <string>

namespace farrier::codegen {

/// Takes the lines from the module's debug information, which it then removes unless `keepsDebugInfo`.
std::string printIr(llvm::Module& module, const DebugInfo& debugInfo, bool keepsDebugInfo);

} // namespace farrier::codegen
