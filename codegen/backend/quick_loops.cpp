#include "codegen/backend/quick_loops.h"

#include <llvm/Analysis/BranchProbabilityInfo.h>
#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/Transforms/InstCombine/InstCombine.h>
#include <llvm/Transforms/Scalar/CorrelatedValuePropagation.h>
#include <llvm/Transforms/Scalar/EarlyCSE.h>
#include <llvm/Transforms/Scalar/GVN.h>
#include <llvm/Transforms/Scalar/JumpThreading.h>
#include <llvm/Transforms/Scalar/SimplifyCFG.h>
#include <llvm/Transforms/Utils/Cloning.h>
#include <llvm/Transforms/Utils/Local.h>
#include <llvm/Transforms/Utils/SSAUpdater.h>

namespace farrier::codegen {

namespace {

using llvm::BasicBlock;

/// In instructions. A longer path gains too little for the time that its copies take to build.
constexpr size_t maxPathSize = 600;
/// A branch is rare if it is taken less than once in so many times.
constexpr uint32_t rarity = 10;

/// Blocks of a loop, its header first.
using Path = llvm::SmallSetVector<BasicBlock*, 16>;

Path usualPathOf(const llvm::Loop& loop, const llvm::BranchProbabilityInfo& odds) {
    Path path;
    path.insert(loop.getHeader());
    for (size_t index = 0; index < path.size(); ++index) {
        for (BasicBlock* next : llvm::successors(path[index])) {
            if (loop.contains(next) &&
                odds.getEdgeProbability(path[index], next) >= llvm::BranchProbability(1, rarity)) {
                path.insert(next);
            }
        }
    }
    return path;
}

bool isWorthIsolating(const Path& path, const llvm::Loop& loop) {
    const auto mayChangeAnything = [](const llvm::Instruction& instruction) {
        return llvm::isa<llvm::CallBase>(instruction) && !llvm::isa<llvm::IntrinsicInst>(instruction) &&
               instruction.mayWriteToMemory();
    };
    size_t size = 0;
    for (const BasicBlock* block : path) {
        size += block->sizeWithoutDebug();
        if (llvm::any_of(*block, mayChangeAnything)) {
            return false;
        }
    }
    return path.size() < loop.getNumBlocks() && size <= maxPathSize;
}

/// One copy of a path. It branches to the original wherever it leaves the path, or comes to the header again.
class PathCopy {
public:
    explicit PathCopy(const Path& path) {
        for (BasicBlock* block : path) {
            blocks_.push_back(llvm::CloneBasicBlock(block, copies_, ".quick", block->getParent()));
            copies_[block] = blocks_.back();
        }
        llvm::remapInstructionsInBlocks(blocks_, copies_);
        llvm::SmallVector<llvm::MDNode*> aliasScopes;
        llvm::identifyNoAliasScopesToClone(path.getArrayRef(), aliasScopes);
        llvm::cloneAndAdaptNoAliasScopes(aliasScopes, blocks_, header().getContext(), "quick");

        const llvm::SmallPtrSet<BasicBlock*, 16> own(blocks_.begin(), blocks_.end());
        for (BasicBlock* block : blocks_) {
            for (llvm::PHINode& phi : block->phis()) {
                const auto isForeign = [&](unsigned index) {
                    return block == &header() || !own.contains(phi.getIncomingBlock(index));
                };
                phi.removeIncomingValueIf(isForeign, /*DeletePHIIfEmpty=*/false);
            }
            block->getTerminator()->replaceSuccessorWith(&header(), path.front());
        }
        for (BasicBlock* block : path) {
            joinSuccessors(*block, own);
        }
    }

    BasicBlock& header() const { return *blocks_.front(); }
    llvm::ArrayRef<BasicBlock*> blocks() const { return blocks_; }

    template <typename Kind>
    Kind* copyOf(Kind* original) const {
        llvm::Value* copy = copies_.lookup(original);
        return copy != nullptr ? llvm::cast<Kind>(copy) : original;
    }

private:
    void joinSuccessors(BasicBlock& original, const llvm::SmallPtrSetImpl<BasicBlock*>& own) const {
        for (BasicBlock* next : llvm::successors(copyOf(&original))) {
            if (own.contains(next)) {
                continue;
            }
            for (llvm::PHINode& phi : next->phis()) {
                phi.addIncoming(copyOf(phi.getIncomingValueForBlock(&original)), copyOf(&original));
            }
        }
    }

    llvm::ValueToValueMapTy copies_;
    llvm::SmallVector<BasicBlock*> blocks_;
};

/// Leads the edges from `from` to the original `header`, if there are any, to the header of `copy` instead.
void redirect(BasicBlock& from, BasicBlock& header, const PathCopy& copy) {
    for (auto edges = llvm::count(llvm::successors(&from), &header); edges > 0; --edges) {
        for (llvm::PHINode& phi : header.phis()) {
            copy.copyOf(&phi)->addIncoming(phi.removeIncomingValue(&from, /*DeletePHIIfEmpty=*/false), &from);
        }
    }
    from.getTerminator()->replaceSuccessorWith(&header, &copy.header());
}

/// What follows the path may now get each of its values from the original or from either copy.
void mergeValues(const Path& path, const PathCopy& first, const PathCopy& later) {
    llvm::SmallVector<llvm::Instruction*> originals;
    for (BasicBlock* block : path) {
        llvm::append_range(originals, llvm::make_pointer_range(*block));
    }
    for (llvm::Instruction* original : originals) {
        llvm::SmallVector<llvm::Use*> uses;
        for (llvm::Use& use : original->uses()) {
            const auto* user = llvm::cast<llvm::Instruction>(use.getUser());
            if (user->getParent() != original->getParent() || llvm::isa<llvm::PHINode>(user)) {
                uses.push_back(&use);
            }
        }
        llvm::SSAUpdater updater;
        updater.Initialize(original->getType(), original->getName());
        for (llvm::Instruction* version : {original, first.copyOf(original), later.copyOf(original)}) {
            updater.AddAvailableValue(version->getParent(), version);
        }
        for (llvm::Use* use : uses) {
            updater.RewriteUse(*use);
        }
    }
}

void isolate(const Path& path) {
    BasicBlock& header = *path.front();
    const llvm::SmallVector<BasicBlock*> ways(llvm::predecessors(&header));
    const PathCopy first(path);
    const PathCopy later(path);
    for (BasicBlock* way : ways) {
        redirect(*way, header, first);
    }
    for (BasicBlock* block : llvm::concat<BasicBlock* const>(first.blocks(), later.blocks())) {
        redirect(*block, header, later);
    }
    mergeValues(path, first, later);
}

void dropSettledTests(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
    llvm::FunctionPassManager passes;
    passes.addPass(llvm::EarlyCSEPass(/*UseMemorySSA=*/true));
    passes.addPass(llvm::SimplifyCFGPass());
    passes.addPass(llvm::GVNPass());
    passes.addPass(llvm::JumpThreadingPass());
    passes.addPass(llvm::CorrelatedValuePropagationPass());
    passes.addPass(llvm::GVNPass());
    passes.addPass(llvm::EarlyCSEPass(/*UseMemorySSA=*/true));
    passes.addPass(llvm::InstCombinePass());
    passes.addPass(llvm::SimplifyCFGPass());
    analyses.invalidate(function, llvm::PreservedAnalyses::none());
    passes.run(function, analyses);
}

} // namespace

llvm::PreservedAnalyses IsolateQuickLoops::run(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
    if (function.hasOptNone()) {
        return llvm::PreservedAnalyses::all();
    }
    std::vector<Path> paths;
    for (const llvm::Loop* loop : analyses.getResult<llvm::LoopAnalysis>(function).getLoopsInPreorder()) {
        if (!loop->isInnermost()) {
            continue;
        }
        Path path = usualPathOf(*loop, analyses.getResult<llvm::BranchProbabilityAnalysis>(function));
        if (isWorthIsolating(path, *loop)) {
            paths.push_back(std::move(path));
        }
    }
    if (paths.empty()) {
        return llvm::PreservedAnalyses::all();
    }
    for (const Path& path : paths) {
        isolate(path);
    }
    llvm::removeUnreachableBlocks(function);
    dropSettledTests(function, analyses);
    return llvm::PreservedAnalyses::none();
}

} // namespace farrier::codegen
