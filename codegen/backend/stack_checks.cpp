#include "codegen/backend/stack_checks.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/Module.h>
#include <llvm/TargetParser/Triple.h>

namespace farrier::codegen {

namespace {

constexpr const char* checkName = "stack.is.exhausted";

/// WebAssembly keeps most of a frame on a stack that cannot be measured, so this much stands in for it.
constexpr uint64_t wasmFrameSize = 256;

} // namespace

llvm::Function* stackCheckFunction(llvm::Module& module) {
    auto* check = llvm::cast<llvm::Function>(
        module.getOrInsertFunction(checkName, llvm::Type::getInt1Ty(module.getContext())).getCallee());
    check->setDoesNotAccessMemory();
    check->setDoesNotThrow();
    check->setWillReturn();
    return check;
}

void lowerStackChecks(llvm::Module& module) {
    llvm::Function* check = module.getFunction(checkName);
    if (check == nullptr) {
        return;
    }
    llvm::Type* addressType = module.getDataLayout().getIntPtrType(module.getContext());
    auto* limit = llvm::cast<llvm::GlobalVariable>(module.getOrInsertGlobal("farrier_stack_limit", addressType));
    limit->setDSOLocal(true);
    const uint64_t markerSize = llvm::Triple(module.getTargetTriple()).isWasm() ? wasmFrameSize : 1;

    llvm::DenseMap<llvm::Function*, llvm::Value*> markers;
    for (llvm::User* user : llvm::make_early_inc_range(check->users())) {
        auto* call = llvm::cast<llvm::CallInst>(user);
        llvm::IRBuilder<> builder(&call->getFunction()->getEntryBlock().front());
        llvm::Value*& marker = markers[call->getFunction()];
        if (marker == nullptr) {
            marker = builder.CreateAlloca(llvm::ArrayType::get(builder.getInt8Ty(), markerSize), nullptr, "frame");
        }
        builder.SetInsertPoint(call);
        llvm::Value* address = builder.CreatePtrToInt(marker, addressType);
        call->replaceAllUsesWith(builder.CreateICmpULT(address, builder.CreateLoad(addressType, limit, "stack.limit")));
        call->eraseFromParent();
    }
    check->eraseFromParent();
}

} // namespace farrier::codegen
