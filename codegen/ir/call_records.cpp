#include "codegen/ir/call_records.h"

namespace farrier::codegen {

llvm::Value* CallRecords::callRuntime(const core::Node& node, llvm::Function* function,
                                      llvm::ArrayRef<llvm::Value*> arguments, bool mayInline) {
    llvm::Value* outer = needsInlined(node) ? linkAll() : nullptr;
    llvm::Value* returned = builder_.call(function, arguments, mayInline);
    end(outer);
    return returned;
}

llvm::Value* CallRecords::begin(const core::Call& call, const core::Function& caller) {
    calls_.push_back({&call, &caller});
    llvm::Value* outer = linkAll();
    calls_.pop_back();
    return outer;
}

void CallRecords::end(llvm::Value* outer) {
    if (outer != nullptr) {
        builder_.CreateStore(outer, innermostAddress());
    }
}

llvm::Value* CallRecords::linkAll() {
    llvm::Type* pointer = builder_.getPtrTy();
    auto* type = llvm::StructType::get(pointer, pointer);
    llvm::Value* outer = builder_.CreateLoad(pointer, innermostAddress(), "outer.call");
    llvm::Value* innermost = outer;
    for (size_t level = 0; level < calls_.size(); ++level) {
        const auto [call, caller] = calls_[level];
        if (call->location.file == nullptr) {
            continue;
        }
        llvm::Value*& record = records_[{builder_.frame.function, level}];
        record = record != nullptr ? record : builder_.allocate(type, "call.record");
        builder_.CreateStore(module_.data.site(call->location, *caller), builder_.CreateStructGEP(type, record, 0));
        builder_.CreateStore(innermost, builder_.CreateStructGEP(type, record, 1));
        innermost = record;
    }
    builder_.CreateStore(innermost, innermostAddress());
    return outer;
}

llvm::Constant* CallRecords::innermostAddress() {
    llvm::Module& module = *builder_.frame.function->getParent();
    auto* variable =
        llvm::cast<llvm::GlobalVariable>(module.getOrInsertGlobal("farrier_innermost_call", builder_.getPtrTy()));
    variable->setDSOLocal(true);
    return variable;
}

} // namespace farrier::codegen
