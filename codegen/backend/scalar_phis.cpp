#include "codegen/backend/scalar_phis.h"

#include <llvm/Analysis/InstSimplifyFolder.h>
#include <llvm/IR/IRBuilder.h>

namespace farrier::codegen {

namespace {

void scalarise(llvm::PHINode& phi) {
    llvm::IRBuilder builder(phi.getContext(), llvm::InstSimplifyFolder(phi.getDataLayout()));
    llvm::Value* whole = llvm::PoisonValue::get(phi.getType());
    for (unsigned index = 0; index < phi.getType()->getStructNumElements(); ++index) {
        builder.SetInsertPoint(&phi);
        llvm::PHINode* field =
            builder.CreatePHI(phi.getType()->getStructElementType(index), phi.getNumIncomingValues());
        for (llvm::BasicBlock* from : phi.blocks()) {
            // The cases of a switch may bring one block here twice, and must then bring the same value.
            builder.SetInsertPoint(from->getTerminator());
            field->addIncoming(field->getBasicBlockIndex(from) >= 0
                                   ? field->getIncomingValueForBlock(from)
                                   : builder.CreateExtractValue(phi.getIncomingValueForBlock(from), index),
                               from);
        }
        auto* last = llvm::dyn_cast<llvm::Instruction>(whole);
        builder.SetInsertPoint(last != nullptr ? last->getNextNode() : phi.getParent()->getFirstNonPHI());
        whole = builder.CreateInsertValue(whole, field, index);
    }
    phi.replaceAllUsesWith(whole);
    phi.eraseFromParent();
}

} // namespace

llvm::PreservedAnalyses ScalarisePhis::run(llvm::Function& function, llvm::FunctionAnalysisManager&) {
    llvm::SmallVector<llvm::PHINode*> phis;
    for (llvm::BasicBlock& block : function) {
        for (llvm::PHINode& phi : block.phis()) {
            if (phi.getType()->isStructTy()) {
                phis.push_back(&phi);
            }
        }
    }
    for (llvm::PHINode* phi : phis) {
        scalarise(*phi);
    }
    return phis.empty() ? llvm::PreservedAnalyses::all() : llvm::PreservedAnalyses::allInSet<llvm::CFGAnalyses>();
}

} // namespace farrier::codegen
