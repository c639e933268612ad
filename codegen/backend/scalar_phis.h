// Takes apart each phi of a structure. A tag or a failure flag is returned beside a payload, and once that function is
// inlined, LLVM sees which way a test of it goes only if it has a phi of its own.
#pragma once

#include <llvm/IR/PassManager.h>

namespace farrier::codegen {

struct ScalarisePhis : llvm::PassInfoMixin<ScalarisePhis> {
    static llvm::PreservedAnalyses run(llvm::Function& function, llvm::FunctionAnalysisManager&);
};

} // namespace farrier::codegen
