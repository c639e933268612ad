#include "codegen/backend/cold_branches.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/IR/CFG.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/ProfDataUtils.h>

namespace farrier::codegen {

namespace {

/// Against 1, as for a likely branch in C++.
constexpr uint32_t usualWeight = 2000;

using Blocks = llvm::SmallSetVector<llvm::BasicBlock*, 32>;

bool isColdCall(const llvm::Instruction& instruction) {
    const auto* call = llvm::dyn_cast<llvm::CallBase>(&instruction);
    return call != nullptr && call->hasFnAttr(llvm::Attribute::Cold);
}

Blocks coldBlocksOf(llvm::Function& function) {
    Blocks cold;
    for (llvm::BasicBlock& block : function) {
        if (llvm::any_of(block, isColdCall)) {
            cold.insert(&block);
        }
    }
    for (size_t index = 0; index < cold.size(); ++index) {
        for (llvm::BasicBlock* before : llvm::predecessors(cold[index])) {
            if (llvm::all_of(llvm::successors(before), [&](llvm::BasicBlock* next) { return cold.contains(next); })) {
                cold.insert(before);
            }
        }
    }
    return cold;
}

} // namespace

llvm::PreservedAnalyses WeighColdBranches::run(llvm::Function& function, llvm::FunctionAnalysisManager&) {
    const Blocks cold = coldBlocksOf(function);
    for (llvm::BasicBlock& block : function) {
        const auto isCold = [&](llvm::BasicBlock* next) { return cold.contains(next); };
        if (llvm::none_of(llvm::successors(&block), isCold) || llvm::all_of(llvm::successors(&block), isCold)) {
            continue;
        }
        // The other ways keep their odds against each other.
        llvm::SmallVector<uint32_t> weights;
        if (!llvm::extractBranchWeights(*block.getTerminator(), weights)) {
            weights.assign(llvm::succ_size(&block), 1);
        }
        uint64_t heaviest = 1;
        for (const auto& [next, weight] : llvm::zip(llvm::successors(&block), weights)) {
            heaviest = isCold(next) ? heaviest : std::max<uint64_t>(heaviest, weight + uint64_t{1});
        }
        for (auto&& [next, weight] : llvm::zip(llvm::successors(&block), weights)) {
            weight = isCold(next) ? 1 : std::max<uint32_t>((weight + uint64_t{1}) * usualWeight / heaviest, 1);
        }
        llvm::setBranchWeights(*block.getTerminator(), weights, /*IsExpected=*/false);
    }
    return llvm::PreservedAnalyses::none();
}

} // namespace farrier::codegen
