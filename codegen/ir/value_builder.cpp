#include "codegen/ir/value_builder.h"

#include <llvm/IR/MDBuilder.h>

#include <algorithm>

namespace farrier::codegen {

namespace {

enum SlotField : uint8_t { TagField, FlagsField, BitsField };

} // namespace

ValueBuilder::ValueBuilder(Runtime& runtime, llvm::Function& function)
    : IRBuilder(function.getContext()), frame{&function}, runtime_(runtime), atEntry_(function.getContext()) {
    begin(newBlock("entry"));
}

void ValueBuilder::begin(llvm::BasicBlock* block) {
    block->insertInto(frame.function);
    SetInsertPoint(block);
}

void ValueBuilder::branch(llvm::Value* condition, llvm::BasicBlock* whenTrue, llvm::BasicBlock* whenFalse, Odds odds) {
    llvm::MDBuilder metadata(getContext());
    llvm::MDNode* weights = odds == Odds::Even || !takesHints() ? nullptr
                            : odds == Odds::Likely              ? metadata.createLikelyBranchWeights()
                                                                : metadata.createUnlikelyBranchWeights();
    CreateCondBr(condition, whenTrue, whenFalse, weights);
    ClearInsertionPoint();
}

void ValueBuilder::require(llvm::Value* condition, llvm::BasicBlock* otherwise, const llvm::Twine& name, Odds odds) {
    llvm::BasicBlock* next = newBlock(name);
    branch(condition, next, otherwise, odds);
    begin(next);
}

void ValueBuilder::when(llvm::Value* condition, const llvm::Twine& name, Odds odds, const std::function<void()>& body) {
    if (condition == getFalse()) {
        return;
    }
    llvm::BasicBlock* after = newBlock("next");
    require(condition, after, name, odds);
    body();
    if (GetInsertBlock() != nullptr) {
        CreateBr(after);
    }
    begin(after);
}

IrValue ValueBuilder::unreachable() {
    if (GetInsertBlock() != nullptr) {
        CreateUnreachable();
        ClearInsertionPoint();
    }
    return {};
}

llvm::AllocaInst* ValueBuilder::allocate(llvm::Type* type, const llvm::Twine& name) {
    return frame.lastAllocation = atEntry().CreateAlloca(type, nullptr, name);
}

llvm::IRBuilder<>& ValueBuilder::atEntry() {
    llvm::BasicBlock& entry = frame.function->getEntryBlock();
    atEntry_.SetInsertPoint(&entry,
                            frame.lastAllocation != nullptr ? ++frame.lastAllocation->getIterator() : entry.begin());
    atEntry_.SetCurrentDebugLocation({});
    return atEntry_;
}

llvm::CallInst* ValueBuilder::call(llvm::Function* function, llvm::ArrayRef<llvm::Value*> arguments, bool mayInline) {
    llvm::CallInst* call = CreateCall(function, arguments);
    call->setAttributes(runtime_.attributesOfCall(*function));
    if (isHot && mayInline) {
        call->addFnAttr(llvm::Attribute::AlwaysInline);
    } else if (isRare) {
        call->addFnAttr(llvm::Attribute::Cold);
    }
    return call;
}

llvm::Value* ValueBuilder::resultAddress(bool mayInline) {
    // One that is shared could not become a register, as long as any call that uses it is not inlined.
    if (isHot && mayInline) {
        return allocate(getInt64Ty(), "result");
    }
    return frame.sharedResult != nullptr ? frame.sharedResult : frame.sharedResult = allocate(getInt64Ty(), "result");
}

llvm::Value* ValueBuilder::positionAddress() {
    return frame.position != nullptr ? frame.position : frame.position = allocate(getInt64Ty(), "position");
}

llvm::Value* ValueBuilder::spareSlots() {
    if (frame.spareSlots == nullptr) {
        frame.spareSlots = allocate(llvm::ArrayType::get(runtime_.slotType, 2), "spare");
    }
    return frame.spareSlots;
}

llvm::Type* ValueBuilder::payloadType(TagSet tags) {
    return runtime_.payloadType(tags);
}

llvm::Value* ValueBuilder::tagOf(const IrValue& value) {
    return value.tags.isSingle() ? tagConstant(value.tags.lowest()) : value.tag;
}

llvm::Value* ValueBuilder::bitsOf(const IrValue& value) {
    if (value.payload == nullptr) {
        return getInt64(0);
    }
    llvm::Type* type = value.payload->getType();
    if (type->isPointerTy()) {
        return CreateZExt(CreatePtrToInt(value.payload, runtime_.addressType), getInt64Ty());
    }
    return type->isDoubleTy() ? CreateBitCast(value.payload, getInt64Ty()) : CreateZExt(value.payload, getInt64Ty());
}

llvm::Value* ValueBuilder::pointerOf(const IrValue& value) {
    const bool isPointer = value.payload != nullptr && value.payload->getType()->isPointerTy();
    return isPointer ? value.payload : CreateIntToPtr(bitsOf(value), getPtrTy());
}

llvm::Value* ValueBuilder::doubleOf(const IrValue& value) {
    const auto fromInteger = [&] { return CreateSIToFP(convert(value, Tag::Int).payload, getDoubleTy()); };
    if (!value.tags.overlaps(Tag::Double)) {
        return fromInteger();
    }
    llvm::Value* real = convert(value, Tag::Double).payload;
    if (!value.tags.overlaps(Tag::Int)) {
        return real;
    }
    // A branch, since a select would make every use wait for the conversion.
    llvm::Value* isInteger = hasTag(value, Tag::Int);
    llvm::BasicBlock* asItIs = GetInsertBlock();
    llvm::BasicBlock* converted = nullptr;
    llvm::Value* whole = nullptr;
    when(isInteger, "to.double", Odds::Unlikely, [&] {
        whole = fromInteger();
        converted = GetInsertBlock();
    });
    if (converted == nullptr) {
        return real;
    }
    llvm::PHINode* either = CreatePHI(getDoubleTy(), 2);
    either->addIncoming(real, asItIs);
    either->addIncoming(whole, converted);
    return either;
}

IrValue ValueBuilder::fromParts(TagSet tags, llvm::Value* tag, llvm::Value* bits, Ownership ownership) {
    llvm::Type* type = payloadType(tags);
    llvm::Value* payload = type == nullptr       ? nullptr
                           : type->isPointerTy() ? CreateIntToPtr(bits, type)
                           : type->isDoubleTy()  ? CreateBitCast(bits, type)
                                                 : CreateTrunc(bits, type);
    return {tags, tags.isSingle() ? nullptr : tag, payload, ownership};
}

IrValue ValueBuilder::convert(const IrValue& value, TagSet tags) {
    if (value.tags == tags) {
        return value;
    }
    llvm::Value* bits = payloadType(tags) != nullptr ? bitsOf(value) : nullptr;
    IrValue converted = fromParts(tags, tagOf(value), bits, value.ownership);
    converted.source = value.source;
    return converted;
}

llvm::Value* ValueBuilder::hasTag(const IrValue& value, TagSet tags) {
    const TagSet yes = value.tags & tags;
    const TagSet no = value.tags - tags;
    if (yes.empty() || no.empty()) {
        return getInt1(no.empty());
    }
    if (yes.isSingle()) {
        return CreateICmpEQ(value.tag, tagConstant(yes.lowest()));
    }
    if (no.isSingle()) {
        return CreateICmpNE(value.tag, tagConstant(no.lowest()));
    }
    if (no.highest() < yes.lowest()) {
        return CreateICmpUGT(value.tag, tagConstant(no.highest()));
    }
    if (yes.highest() < no.lowest()) {
        return CreateICmpULE(value.tag, tagConstant(yes.highest()));
    }
    if (!TagSet::range(yes.lowest(), yes.highest()).overlaps(no)) {
        const auto span = static_cast<uint32_t>(yes.highest()) - static_cast<uint32_t>(yes.lowest());
        return CreateICmpULE(CreateSub(value.tag, tagConstant(yes.lowest())), getInt32(span));
    }
    return CreateTrunc(CreateLShr(getInt32(yes.bits()), value.tag), getInt1Ty());
}

llvm::StructType* ValueBuilder::typeOfSlot(llvm::Value* slot) const {
    const auto* variable = llvm::dyn_cast<llvm::AllocaInst>(slot);
    const bool isReal = variable != nullptr && variable->getAllocatedType() == runtime_.realSlotType;
    return isReal ? runtime_.realSlotType : runtime_.slotType;
}

void ValueBuilder::describeAliasing(llvm::Instruction& access, llvm::MDNode* aliasing) const {
    if (takesHints()) {
        access.setMetadata(llvm::LLVMContext::MD_tbaa, aliasing);
    }
}

IrValue ValueBuilder::load(llvm::Value* slot, TagSet tags, Ownership ownership, const llvm::Twine& name) {
    llvm::StructType* type = typeOfSlot(slot);
    const auto field = [&](SlotField index, llvm::MDNode* aliasing, const llvm::Twine& fieldName) {
        llvm::Value* address = index == TagField ? slot : CreateStructGEP(type, slot, index);
        llvm::LoadInst* loaded = CreateLoad(type->getElementType(index), address, fieldName);
        describeAliasing(*loaded, aliasing);
        return loaded;
    };
    llvm::Value* tag = tags.isSingle() ? nullptr : field(TagField, runtime_.tagAliasing, name + ".tag");
    llvm::Value* bits = payloadType(tags) != nullptr
                            ? CreateBitCast(field(BitsField, runtime_.bitsAliasing, name), getInt64Ty())
                            : nullptr;
    return fromParts(tags, tag, bits, ownership);
}

void ValueBuilder::store(llvm::Value* slot, const IrValue& value) {
    llvm::StructType* type = typeOfSlot(slot);
    describeAliasing(*CreateStore(tagOf(value), slot), runtime_.tagAliasing);
    llvm::Value* payload = CreateBitCast(bitsOf(value), type->getElementType(BitsField));
    describeAliasing(*CreateStore(payload, CreateStructGEP(type, slot, BitsField)), runtime_.bitsAliasing);
}

llvm::Value* ValueBuilder::flagsAddress(llvm::Value* slot) {
    return CreateStructGEP(runtime_.slotType, slot, FlagsField);
}

llvm::Value* ValueBuilder::loadFlags(llvm::Value* slot) {
    return CreateLoad(getInt32Ty(), flagsAddress(slot), "flags");
}

void ValueBuilder::storeFlags(llvm::Value* slot, uint32_t flags) {
    CreateStore(getInt32(flags), flagsAddress(slot));
}

IrValue ValueBuilder::own(IrValue value) {
    if (value.ownership != Ownership::Owned && value.mayBeCounted()) {
        count(value, Abi::Retain, Abi::RetainValue, "retain");
    }
    value.ownership = Ownership::Owned;
    return value;
}

void ValueBuilder::release(const IrValue& value) {
    if (value.needsRelease()) {
        count(value, Abi::Release, Abi::ReleaseValue, "release");
    }
}

void ValueBuilder::count(const IrValue& value, Abi ofPointer, Abi ofValue, const char* name) {
    const auto callCounter = [&] { call(runtime_.function(ofPointer), {pointerOf(value)}); };
    if (value.tags.within(tags::counted)) {
        callCounter();
    } else if (!isHot) {
        call(runtime_.function(ofValue), {value.tag, value.payload});
    } else {
        // The same test everywhere, so that LLVM can tell when one repeats another.
        when(CreateICmpUGE(value.tag, tagConstant(Tag::String)), name, Odds::Even, callCounter);
    }
}

void Merge::add(const IrValue& value) {
    if (value.isReached()) {
        paths_.push_back({builder_.GetInsertBlock(), value});
        builder_.ClearInsertionPoint();
    }
}

IrValue Merge::finish(const llvm::Twine& name) {
    if (paths_.empty()) {
        return {};
    }
    if (paths_.size() == 1) {
        builder_.SetInsertPoint(paths_[0].block);
        return paths_[0].value;
    }
    const bool isStable = std::ranges::all_of(paths_, [](const Path& path) {
        return path.value.ownership == Ownership::Stable || !path.value.mayBeCounted();
    });
    TagSet tags;
    for (const Path& path : paths_) {
        tags |= path.value.tags;
    }
    tags = tags.overlaps(tags_) ? tags & tags_ : tags;

    llvm::BasicBlock* meeting = builder_.newBlock(name);
    for (Path& path : paths_) {
        builder_.SetInsertPoint(path.block);
        path.value = builder_.convert(isStable ? path.value : builder_.own(path.value), tags);
        path.block = builder_.GetInsertBlock();
        builder_.CreateBr(meeting);
    }
    builder_.begin(meeting);
    const auto join = [&](llvm::Value* IrValue::* part) -> llvm::Value* {
        if (paths_[0].value.*part == nullptr) {
            return nullptr;
        }
        llvm::PHINode* joined = builder_.CreatePHI((paths_[0].value.*part)->getType(), paths_.size());
        for (const Path& path : paths_) {
            joined->addIncoming(path.value.*part, path.block);
        }
        return joined;
    };
    return {tags, join(&IrValue::tag), join(&IrValue::payload), isStable ? Ownership::Stable : Ownership::Owned};
}

} // namespace farrier::codegen
