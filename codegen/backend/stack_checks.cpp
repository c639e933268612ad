#include "codegen/backend/stack_checks.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Module.h>
#include <llvm/TargetParser/Triple.h>

namespace farrier::codegen {

namespace {

constexpr const char* checkName = "stack.is.exhausted";

/// WebAssembly keeps most of a frame on a stack that cannot be measured, so this much stands in for it.
constexpr uint64_t wasmFrameSize = 256;

} // namespace

llvm::Function* stackCheckFunction(llvm::Module& module) {
    llvm::LLVMContext& context = module.getContext();
    auto* check = llvm::cast<llvm::Function>(module
                                                 .getOrInsertFunction(checkName, llvm::Type::getInt1Ty(context),
                                                                      module.getDataLayout().getIntPtrType(context))
                                                 .getCallee());
    check->setDoesNotAccessMemory();
    check->setDoesNotThrow();
    check->setWillReturn();
    return check;
}

uint64_t boundFrameSize(const llvm::Function& function) {
    const llvm::DataLayout& layout = function.getDataLayout();
    uint64_t size = 0;
    for (const llvm::Instruction& instruction : llvm::instructions(function)) {
        if (const auto* variable = llvm::dyn_cast<llvm::AllocaInst>(&instruction)) {
            size += layout.getTypeAllocSize(variable->getAllocatedType());
        } else if (!instruction.getType()->isVoidTy()) {
            size += sizeof(uint64_t);
        }
    }
    return size;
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
        llvm::Value* lowest = builder.CreateLoad(addressType, limit, "stack.limit");
        if (const auto* room = llvm::dyn_cast<llvm::Constant>(call->getArgOperand(0));
            room == nullptr || !room->isNullValue()) {
            lowest = builder.CreateAdd(lowest, call->getArgOperand(0));
        }
        call->replaceAllUsesWith(builder.CreateICmpULT(address, lowest));
        call->eraseFromParent();
    }
    check->eraseFromParent();
}

} // namespace farrier::codegen
