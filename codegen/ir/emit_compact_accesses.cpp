// Accesses in compact code to a variable that may be a cell or an alias. Each is a call or two of the runtime, in place
// of the many blocks that it takes to follow those links inline.
#include "codegen/ir/function_emitter.h"

#include "frontend/source/override.h"

namespace farrier::codegen {

using namespace core;

std::optional<IrValue> FunctionEmitter::emitCompactAccess(const Access& access, IrValues operands, Use use) {
    const std::vector<Place>& places = instance_[access].places;
    const bool isOneSlot = places.size() == 1 && !places[0].isFoundByName();
    // In optimised code, a variable whose address is taken could no longer be in a register.
    const bool isInMemory = isOneSlot && (!builder_.isOptimised() || places[0].kind == Place::Kind::Global ||
                                          storage_.of(*places[0].variable) != StorageKind::Register);
    if (builder_.isHot || !isInMemory || !places[0].slot.may.overlaps(tags::link) ||
        !access.reference.suggestion.empty() || callRecords_.needsInlined(access)) {
        return std::nullopt;
    }
    if (places[0].variable != nullptr && variables_.isBorrowing(*places[0].variable) && !onlyReads(access)) {
        return std::nullopt;
    }
    const bool sets = access.access == AccessKind::Set ||
                      (access.access == AccessKind::Assign && !places[0].content.may.overlaps(Tag::Absent));
    const bool updates = access.access == AccessKind::Update && !reenters(*access.primitive, unseen_);
    if (access.access != AccessKind::Read && !sets && !updates) {
        return std::nullopt;
    }
    speculation_.noteEffect();
    llvm::Value* slot = variables_.addressOf(access, places[0], false);
    return sets      ? setCompactly(access, slot, operands.front(), use)
           : updates ? updateCompactly(access, slot, std::move(operands), use)
                     : readCompactly(access, slot);
}

IrValue FunctionEmitter::readCompactly(const Access& access, llvm::Value* slot) {
    llvm::Value* result = builder_.resultAddress();
    llvm::Value* tag =
        builder_.call(runtime_.function(Abi::ReadVariable), {result, slot, data_.string(access.labelOrName())});
    failIf(builder_.isFailed(tag), access);
    return {tags::any, tag, builder_.CreateLoad(builder_.getInt64Ty(), result), Ownership::Owned};
}

IrValue FunctionEmitter::setCompactly(const Access& access, llvm::Value* slot, const IrValue& operand, Use use) {
    const IrValue kept = use == Use::Effect                       ? IrValue::undefined()
                         : operand.ownership == Ownership::Stable ? operand
                                                                  : builder_.own(operand);
    const bool givesAway = use == Use::Effect && operand.ownership == Ownership::Owned;
    llvm::Value* status = builder_.call(runtime_.function(Abi::SetVariable),
                                        {slot, builder_.tagOf(operand), builder_.bitsOf(operand),
                                         data_.string(access.labelOrName()), builder_.getInt32(givesAway ? 1 : 0)});
    const size_t depth = cleanups_.pushReleases({&kept, 1});
    failIf(builder_.isFailed(status), access);
    cleanups_.popTo(depth);
    return kept;
}

IrValue FunctionEmitter::updateCompactly(const Access& access, llvm::Value* slot, IrValues operands, Use use) {
    // Reading an alias can run a script's function.
    for (IrValue& operand : operands) {
        operand = protect(operand, writesOf(access));
    }
    const size_t depth = cleanups_.pushReleases(operands);
    llvm::Value* spare = builder_.spareSlots();
    llvm::Value* address =
        builder_.call(runtime_.function(Abi::BeginUpdate),
                      {slot, spare, data_.string(access.labelOrName()), builder_.getInt32(access.mayCreate ? 1 : 0)});
    failIf(builder_.CreateIsNull(address), access);
    cleanups_.popTo(depth);

    cleanups_.push({.emit = [this, spare] { builder_.call(runtime_.function(Abi::AbandonUpdate), {spare}); },
                    .onlyReleases = true});
    const Located located{.address = address, .tags = instance_[access].updated.may, .isPrivate = true};
    operands.insert(operands.begin(), builder_.load(address, located.tags, Ownership::Shared));
    Application application{.node = access, .names = access.names, .target = &located};
    IrValue result = applyPrimitive(application, *access.primitive, operands);
    cleanups_.popTo(depth);
    if (!result.isReached()) {
        return result;
    }
    result.ownership = Ownership::Shared;
    result = use == Use::Effect ? IrValue::undefined() : builder_.own(result);
    cleanups_.pushReleases({&result, 1});
    llvm::Value* status =
        builder_.call(runtime_.function(Abi::FinishUpdate), {spare, data_.string(access.labelOrName())});
    failIf(builder_.isFailed(status), access);
    cleanups_.popTo(depth);
    return result;
}

/// The alias gets a slot of its own, so that the address of a variable in a register is never taken.
IrValue FunctionEmitter::accessLabelledAlias(const Access& access, const IrValue& alias, IrValues operands, Use use) {
    const Override cold(builder_.isHot, false);
    speculation_.noteEffect();
    llvm::Value* slot = builder_.allocate(runtime_.slotType, "alias");
    builder_.store(slot, builder_.convert(alias, Tag::Alias));
    builder_.storeFlags(slot, 0);
    switch (access.access) {
    case AccessKind::Read: return readCompactly(access, slot);
    case AccessKind::Update: return updateCompactly(access, slot, std::move(operands), use);
    default: return setCompactly(access, slot, operands.front(), use);
    }
}

} // namespace farrier::codegen
