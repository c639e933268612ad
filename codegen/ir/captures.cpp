#include "codegen/ir/captures.h"

#include <llvm/IR/InstIterator.h>

namespace farrier::codegen {

namespace {

const llvm::Function* ownerOf(const llvm::Value& value) {
    if (const auto* argument = llvm::dyn_cast<llvm::Argument>(&value)) {
        return argument->getParent();
    }
    const auto* instruction = llvm::dyn_cast<llvm::Instruction>(&value);
    return instruction != nullptr ? instruction->getFunction() : nullptr;
}

class Captures {
public:
    explicit Captures(llvm::Function& inner) : inner_(inner), atStart_(&inner.getEntryBlock().front()) {
        atStart_.SetCurrentDebugLocation({});
    }

    bool isForeign(const llvm::Value& value) const { return ownerOf(value) != nullptr && ownerOf(value) != &inner_; }

    llvm::Value* copyOf(llvm::Value* foreign) {
        if (llvm::Value* known = copies_.lookup(foreign)) {
            return known;
        }
        llvm::Value* copy = nullptr;
        // Slots that are found from one base are known not to overlap.
        if (auto* slot = llvm::dyn_cast<llvm::GetElementPtrInst>(foreign);
            slot != nullptr && slot->hasAllConstantIndices()) {
            llvm::Instruction* again = slot->clone();
            again->setOperand(0, copyOf(slot->getPointerOperand()));
            copy = atStart_.Insert(again, foreign->getName());
        } else {
            llvm::Value* field =
                atStart_.CreateConstInBoundsGEP1_32(atStart_.getInt64Ty(), inner_.getArg(0), fields.size());
            copy = atStart_.CreateLoad(foreign->getType(), field, foreign->getName());
            fields.push_back(foreign);
        }
        return copies_[foreign] = copy;
    }

    /// No scalar needs more than the 64 bits that each gets.
    std::vector<llvm::Value*> fields;

private:
    llvm::Function& inner_;
    llvm::IRBuilder<> atStart_;
    llvm::DenseMap<llvm::Value*, llvm::Value*> copies_;
};

} // namespace

llvm::Value* passCaptures(ValueBuilder& outer, llvm::Function& inner) {
    Captures captures(inner);
    for (llvm::Instruction& instruction : llvm::instructions(inner)) {
        for (llvm::Use& operand : instruction.operands()) {
            if (captures.isForeign(*operand)) {
                operand.set(captures.copyOf(operand));
            }
        }
    }
    if (captures.fields.empty()) {
        return llvm::Constant::getNullValue(outer.getPtrTy());
    }
    llvm::Value* record = outer.allocate(llvm::ArrayType::get(outer.getInt64Ty(), captures.fields.size()), "captures");
    for (unsigned index = 0; llvm::Value * value : captures.fields) {
        outer.CreateStore(value, outer.CreateConstInBoundsGEP1_32(outer.getInt64Ty(), record, index++));
    }
    return record;
}

} // namespace farrier::codegen
