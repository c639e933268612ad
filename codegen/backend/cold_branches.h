// Marks as unlikely each branch that can only lead to a cold call. The emitter has said so already, but LLVM's jump
// threading leaves stale weights behind, by which a rare path would be laid out as the usual one.
#pragma once

#include <llvm/IR/PassManager.h>

namespace farrier::codegen {

struct WeighColdBranches : llvm::PassInfoMixin<WeighColdBranches> {
    static llvm::PreservedAnalyses run(llvm::Function& function, llvm::FunctionAnalysisManager&);
};

} // namespace farrier::codegen
