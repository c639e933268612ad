// Answers `a % b == 0` with a division of doubles, of which an x86 processor gets through more than of integers.
#pragma once

#include <llvm/IR/PassManager.h>

namespace farrier::codegen {

/// A remainder that is needed for more than that test is left alone, since this way takes longer to deliver it.
struct TestDivisibilityInDoubles : llvm::PassInfoMixin<TestDivisibilityInDoubles> {
    static llvm::PreservedAnalyses run(llvm::Function& function, llvm::FunctionAnalysisManager&);
};

} // namespace farrier::codegen
