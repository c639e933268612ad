// Inlines a small recursive function into itself, which LLVM's inliner never does. Half the calls of a typical
// recursion only meet its base case, and those then cost no call at all.
#pragma once

#include <llvm/IR/PassManager.h>

namespace farrier::codegen {

struct UnrollRecursion : llvm::PassInfoMixin<UnrollRecursion> {
    static llvm::PreservedAnalyses run(llvm::Function& function, llvm::FunctionAnalysisManager& analyses);
};

} // namespace farrier::codegen
