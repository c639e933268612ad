// Gives the usual path through a small loop a loop of its own.
//
// The rare paths of a loop call the runtime, which may change anything, so LLVM has to repeat each test of a tag or a
// bound on every pass. Here the usual path is copied twice: for a first pass, and for all passes that follow a usual
// one. A rare path leaves the copies, ends its pass in the original, and goes back to the first copy. The second is
// then a loop without calls, in which any test that the first has settled can be dropped.
#pragma once

#include <llvm/IR/PassManager.h>

namespace farrier::codegen {

struct IsolateQuickLoops : llvm::PassInfoMixin<IsolateQuickLoops> {
    static llvm::PreservedAnalyses run(llvm::Function& function, llvm::FunctionAnalysisManager& analyses);
};

} // namespace farrier::codegen
