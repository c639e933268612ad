#include "codegen/backend/recursion_unrolling.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/Transforms/Utils/Cloning.h>

namespace farrier::codegen {

namespace {

/// In instructions. Growing further costs more in saved registers and build time than the calls do.
constexpr size_t maxUnrolledSize = 260;
constexpr int maxRounds = 2;

llvm::SmallVector<llvm::CallInst*> selfCalls(llvm::Function& function) {
    llvm::SmallVector<llvm::CallInst*> calls;
    for (llvm::Instruction& instruction : llvm::instructions(function)) {
        auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
        if (call != nullptr && call->getCalledFunction() == &function && !call->isNoInline()) {
            calls.push_back(call);
        }
    }
    return calls;
}

} // namespace

llvm::PreservedAnalyses UnrollRecursion::run(llvm::Function& function, llvm::FunctionAnalysisManager&) {
    const size_t size = function.getInstructionCount();
    llvm::Function* copy = nullptr;
    for (int round = 0; round < maxRounds && size < maxUnrolledSize; ++round) {
        const llvm::SmallVector<llvm::CallInst*> calls = selfCalls(function);
        if (calls.empty() || function.getInstructionCount() + calls.size() * size > maxUnrolledSize) {
            break;
        }
        if (copy == nullptr) {
            llvm::ValueToValueMapTy copied;
            copy = llvm::CloneFunction(&function, copied);
        }
        for (llvm::CallInst* call : calls) {
            llvm::InlineFunctionInfo info;
            call->setCalledFunction(copy);
            if (!llvm::InlineFunction(*call, info).isSuccess()) {
                call->setCalledFunction(&function);
            }
        }
    }
    if (copy == nullptr) {
        return llvm::PreservedAnalyses::all();
    }
    copy->eraseFromParent();
    return llvm::PreservedAnalyses::none();
}

} // namespace farrier::codegen
