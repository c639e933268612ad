// Scopes, and the accesses to their variables.
#include "codegen/ir/function_emitter.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

constexpr size_t maxUncrowded = 12;
constexpr uint32_t mostReleasedInline = 4;

uint32_t layoutFlags(const Function& function, const Scope& scope) {
    if (scope.kind == ScopeKind::Global) {
        return rt::ScopeLayout::global;
    }
    if (scope.parent != nullptr || function.beyond == Beyond::Callers) {
        return 0;
    }
    return rt::ScopeLayout::barrier | (function.beyond == Beyond::Nothing ? rt::ScopeLayout::hidesGlobals : 0);
}

} // namespace

bool FunctionEmitter::isUnboxed(const Variable& variable) const {
    const VariableFacts& facts = instance_.variables[variable.index];
    const TagSet tags = facts.type.may;
    return !facts.needsSlot && (tags.empty() || (tags.isSingle() && !tags.overlaps(tags::counted)));
}

bool FunctionEmitter::isBorrowing(const Variable& variable) const {
    return (*instance_.summary)[variable].borrows && storage_.of(variable) == StorageKind::Register;
}

IrValue FunctionEmitter::emitBlock(const Block& block, Use use) {
    const Scope& scope = *block.scope;
    const bool isStatic = isSplit(block);
    const bool isCrowded = source_.index == 0 && loopDepth_ == 0 && scope.variables.size() > maxUncrowded;
    bool needsCleanup = storage_.isEntered(scope);
    if (needsCleanup) {
        enterScope(scope, isStatic);
    }
    for (const Variable* variable : scope.variables) {
        if (storage_.of(*variable) == StorageKind::Register) {
            const bool holdsCounted = instance_.variables[variable->index].type.may.overlaps(tags::counted);
            // Otherwise all of a script's functions and tables would vie for registers from its start to its end.
            const bool isIdle = isCrowded && holdsCounted && !(*instance_.summary)[*variable].isUsedInLoop;
            allocateVariable(*variable, isStatic || isIdle);
            needsCleanup |= holdsCounted && !isBorrowing(*variable);
        }
    }
    const Node& body = *block.operands[0];
    if (needsCleanup && isStatic) {
        const Part leave = emitPart(Effort::Compact, [&] {
            leaveScope(scope);
            return true;
        });
        // It uses only static storage, so it can be called from several places.
        return emitGuarded(body, use, {[this, &leave] { callPart(leave); }});
    }
    return needsCleanup ? emitGuarded(body, use, {[this, &scope] { leaveScope(scope); }}) : emit(body, use);
}

llvm::Value* FunctionEmitter::allocate(llvm::Type* type, const std::string& name, bool isStatic) {
    return isStatic ? static_cast<llvm::Value*>(data_.newVariable(type, name)) : builder_.allocate(type, name);
}

llvm::Type* FunctionEmitter::typeOf(const Variable& variable, bool isStatic) const {
    const Type& held = instance_.variables[variable.index].type;
    if (isUnboxed(variable)) {
        return held.may.empty() ? nullptr : runtime_.payloadType(held.may);
    }
    return held.likely == Tag::Double && !isStatic ? runtime_.realSlotType : runtime_.slotType;
}

void FunctionEmitter::allocateVariable(const Variable& variable, bool isStatic) {
    const TagSet tags = instance_.variables[variable.index].type.may;
    llvm::Type* type = typeOf(variable, isStatic);
    if (type == nullptr) {
        return;
    }
    // The copies of a block share its variables, since control passes from one to another.
    const bool isNew = addresses_[variable.index] == nullptr;
    if (isNew) {
        addresses_[variable.index] = allocate(type, symbolText(variable.name), isStatic);
    }
    auto* address = llvm::dyn_cast<llvm::AllocaInst>(addresses_[variable.index]);
    if (address == nullptr) {
        return;
    }
    if (!isUnboxed(variable)) {
        builder_.store(address, {Tag::Absent});
        builder_.storeFlags(address, 0);
    }
    if (module_.debugInfo != nullptr && isNew) {
        module_.debugInfo->describe(*address, variable, isUnboxed(variable) ? tags : tags::all,
                                    builder_.getCurrentDebugLocation());
    }
}

void FunctionEmitter::allocateScope(const Scope& scope, bool isStatic) {
    std::vector<const Variable*> published;
    std::vector<std::string> names;
    for (const Variable* variable : scope.variables) {
        if (storage_.of(*variable) == StorageKind::Published) {
            published.push_back(variable);
            names.push_back(variable->name);
        }
    }
    auto* type = llvm::ArrayType::get(runtime_.slotType, published.size());
    ScopeStorage& storage = scopes_[scope.index];
    storage = {.record = allocate(runtime_.scopeType, "scope", isStatic),
               .layout = data_.scopeLayout(names, layoutFlags(source_, scope)),
               .slots = published.empty() ? data_.absentSlot() : allocate(type, "published", isStatic),
               .count = static_cast<uint32_t>(published.size())};
    for (unsigned index = 0; const Variable* variable : published) {
        addresses_[variable->index] = builder_.atEntry().CreateConstInBoundsGEP1_32(
            runtime_.slotType, storage.slots, index++, symbolText(variable->name));
    }
}

void FunctionEmitter::enterScope(const Scope& scope, bool isStatic) {
    const ScopeStorage& storage = scopes_[scope.index];
    if (storage.record == nullptr) {
        allocateScope(scope, isStatic);
    }
    if (storage.count != 0) {
        const uint64_t slotSize = builder_.frame.function->getDataLayout().getTypeAllocSize(runtime_.slotType);
        builder_.CreateMemSet(storage.slots, builder_.getInt8(0), storage.count * slotSize, llvm::Align(8));
    }
    builder_.call(runtime_.function(Abi::EnterScope), {storage.record, storage.layout, storage.slots});
}

void FunctionEmitter::leaveScope(const Scope& scope) {
    if (storage_.isEntered(scope)) {
        builder_.call(runtime_.function(Abi::LeaveScope), {scopes_[scope.index].record});
    }
    const ScopeStorage& storage = scopes_[scope.index];
    const bool releasesTogether = storage.count > (builder_.isHot ? mostReleasedInline : 0);
    if (releasesTogether) {
        builder_.call(runtime_.function(Abi::ReleaseSlots), {storage.slots, builder_.getInt32(storage.count)}, false);
    }
    for (const Variable* variable : scope.variables) {
        const TagSet tags = instance_.variables[variable->index].type.may;
        const StorageKind kind = storage_.of(*variable);
        const bool isOwn = kind == StorageKind::Register || (kind == StorageKind::Published && !releasesTogether);
        if (tags.overlaps(tags::counted) && !isBorrowing(*variable) && isOwn) {
            builder_.release(builder_.load(addresses_[variable->index], tags | Tag::Absent, Ownership::Owned,
                                           symbolText(variable->name)));
        }
    }
}

IrValue FunctionEmitter::emitAccess(const Access& access, Use use) {
    const std::vector<Candidate>& candidates = access.reference.candidates;
    if (!candidates.empty() && candidates[0].variable != nullptr &&
        candidates[0].variable->kind == VariableKind::Temporary) {
        const Variable& temporary = *candidates[0].variable;
        const IrValue& value = temporaries_[temporary.index];
        llvm::Value* slot = addresses_[temporary.index];
        return slot == nullptr
                   ? value
                   : load({.address = slot, .tags = value.tags, .variable = &temporary, .borrowing = value.ownership},
                          temporary.name);
    }
    const std::optional<IrValues> operands = emitOperands(
        access, 0, {}, access.primitive != nullptr ? hopedOperands(access, *access.primitive) : hopedValue(access));
    if (!operands) {
        return {};
    }
    if (const std::optional<IrValue> value = emitCompactAccess(access, *operands, use)) {
        return *value;
    }
    switch (access.access) {
    case AccessKind::Read: return emitRead(access);
    case AccessKind::Probe: return load(locate(access), access.reference.name);
    case AccessKind::Declare:
    case AccessKind::Assign:
    case AccessKind::Set:
    case AccessKind::Bind: return emitWrite(access, operands->front(), use);
    case AccessKind::Update: return emitUpdate(access, *operands);
    case AccessKind::Unset: return emitUnset(access);
    case AccessKind::Share: {
        noteEffect();
        llvm::Value* cell = builder_.call(runtime_.function(Abi::Share), {locate(access, Through::Nothing).address});
        return builder_.own({Tag::Cell, nullptr, cell, Ownership::Shared});
    }
    }
    return {};
}

IrValue FunctionEmitter::emitRead(const Access& access) {
    IrValue value = load(locate(access), access.reference.name);
    const TagSet present = checkPresent(access, value);
    if (present.empty()) {
        return builder_.unreachable();
    }
    value = builder_.convert(value, present);
    value = canRetry() ? assume(value, present - Tag::Alias) : value;
    if (!value.tags.overlaps(Tag::Alias)) {
        return value;
    }
    Merge read(builder_, tags::all);
    builder_.when(builder_.hasTag(value, Tag::Alias), "alias", Odds::Unlikely, [&] {
        read.add(access.label.empty() ? readAlias(access, value) : accessLabelledAlias(access, value, {}, Use::Value));
    });
    read.add(present == Tag::Alias ? builder_.unreachable() : builder_.convert(value, present - Tag::Alias));
    return read.finish("read");
}

IrValue FunctionEmitter::readAlias(const Access& access, const IrValue& alias) {
    noteEffect();
    llvm::Value* result = builder_.resultAddress(false);
    llvm::Value* tag = builder_.call(runtime_.function(Abi::ReadAlias), {result, builder_.pointerOf(alias)}, false);
    failIf(builder_.isFailed(tag), access);
    IrValue value{tags::any | Tag::Absent, tag, builder_.CreateLoad(builder_.getInt64Ty(), result), Ownership::Owned};
    value.tags = access.mayCreate ? value.tags : checkPresent(access, value);
    return value;
}

void FunctionEmitter::writeAlias(const Access& access, const IrValue& alias, const IrValue& value) {
    llvm::Value* tag = builder_.call(runtime_.function(Abi::WriteAlias),
                                     {builder_.pointerOf(alias), builder_.tagOf(value), builder_.bitsOf(value)}, false);
    failIf(builder_.isFailed(tag), access);
}

IrValue FunctionEmitter::emitWrite(const Access& access, const IrValue& operand, Use use) {
    const bool binds = access.access == AccessKind::Bind;
    const Candidate* first = access.reference.candidates.empty() ? nullptr : &access.reference.candidates.front();
    const bool borrows = first != nullptr && first->variable != nullptr && isBorrowing(*first->variable);
    IrValue value = borrows ? operand : builder_.own(operand);

    const size_t depth = pushReleases({&value, 1});
    Located located = locate(access, binds ? Through::Nothing : Through::Cell);
    noteEffect();
    const IrValue old = load(located, access.reference.name);
    if (access.access == AccessKind::Declare) {
        raiseFaultIf(builder_.hasTag(old, tags::all - Tag::Absent), access, rt::VariableFault::Redeclared);
        located.tags = located.tags & Tag::Absent;
    } else if (!binds) {
        located.tags = access.access == AccessKind::Assign ? checkPresent(access, old) : located.tags;
        checkNotConstant(access, located);
    }

    Merge written(builder_, tags::all);
    if (!binds && located.tags.overlaps(Tag::Alias)) {
        builder_.when(builder_.hasTag(old, Tag::Alias), "alias", Odds::Unlikely, [&] {
            if (access.label.empty()) {
                writeAlias(access, old, value);
            } else {
                IrValue lent = value;
                lent.ownership = Ownership::Stable;
                accessLabelledAlias(access, old, {lent}, Use::Effect);
            }
            builder_.release(use == Use::Effect ? value : IrValue::undefined());
            written.add(use == Use::Effect ? IrValue::undefined() : value);
        });
        located.tags = located.tags - Tag::Alias;
    }
    popCleanups(depth);
    if (located.tags.empty()) {
        builder_.unreachable();
        return written.finish("written");
    }

    replace(located, value);
    if (!located.isUnboxed && (access.constant || binds)) {
        builder_.storeFlags(located.address, access.constant ? rt::constantFlag : access.slotFlags);
    }
    value.ownership = operand.ownership == Ownership::Stable ? Ownership::Stable : located.borrowing;
    value.source = located.variable;
    written.add(use == Use::Effect ? IrValue::undefined() : value);
    return written.finish("written");
}

IrValue FunctionEmitter::emitUpdate(const Access& access, const IrValues& rest) {
    const size_t depth = pushReleases(rest);
    Located located = locate(access);
    IrValue old = load(located, access.reference.name);
    located.tags = access.mayCreate ? located.tags : checkPresent(access, old);
    checkNotConstant(access, located);
    if (canRetry() && located.tags.overlaps(Tag::Alias)) {
        located.tags = assume(builder_.convert(old, located.tags), located.tags - Tag::Alias).tags;
    }
    popCleanups(depth);

    Merge updated(builder_, tags::all);
    if (located.tags.overlaps(Tag::Alias)) {
        builder_.when(builder_.hasTag(old, Tag::Alias), "alias", Odds::Unlikely, [&] {
            updated.add(access.label.empty() ? updateThroughAlias(access, old, rest)
                                             : accessLabelledAlias(access, old, rest, Use::Value));
        });
        located.tags = located.tags - Tag::Alias;
    }
    if (located.tags.empty()) {
        builder_.unreachable();
        return updated.finish("updated");
    }

    IrValues operands{builder_.convert(old, located.tags)};
    operands.insert(operands.end(), rest.begin(), rest.end());
    Application application{.node = access, .names = access.names, .target = &located};
    IrValue result = applyPrimitive(application, *access.primitive, operands);
    result.ownership = located.variable != nullptr ? Ownership::Local : Ownership::Shared;
    result.source = located.variable;
    updated.add(result);
    return updated.finish("updated");
}

/// Reads the alias into a slot of its own, updates that, and writes it back.
IrValue FunctionEmitter::updateThroughAlias(const Access& access, const IrValue& borrowedAlias, const IrValues& rest) {
    const bool wasHot = std::exchange(builder_.isHot, false);
    IrValues operands{IrValue{}};
    for (const IrValue& operand : rest) {
        operands.push_back(protect(operand, {.memory = true}));
    }
    const IrValue alias = builder_.own(builder_.convert(borrowedAlias, Tag::Alias));
    const size_t depth = pushReleases({&alias, 1});
    const size_t operandDepth = pushReleases(operands);
    const IrValue old = readAlias(access, alias);
    const Located copy{.address = builder_.allocate(runtime_.slotType, "copy"), .tags = old.tags, .isPrivate = true};
    builder_.store(copy.address, old);
    builder_.storeFlags(copy.address, 0);
    popCleanups(operandDepth);

    cleanups_.push_back({[&] { builder_.release(builder_.load(copy.address, tags::all, Ownership::Owned)); }});
    operands[0] = builder_.load(copy.address, old.tags, Ownership::Stable);
    Application application{.node = access, .names = access.names, .target = &copy};
    IrValue result = applyRow(application, *access.primitive, operands, nullptr);
    if (result.isReached()) {
        writeAlias(access, alias, result);
        builder_.release(alias);
        result.ownership = Ownership::Owned;
    }
    popCleanups(depth);
    builder_.isHot = wasHot;
    return result;
}

IrValue FunctionEmitter::emitUnset(const Access& access) {
    noteEffect();
    const Located located = locate(access);
    llvm::Value* wasThere = builder_.hasTag(load(located, access.reference.name), tags::all - Tag::Absent);
    checkNotConstant(access, located);
    if (!located.isUnboxed) {
        replace(located, {Tag::Absent});
        builder_.storeFlags(located.address, 0);
    }
    return {Tag::Bool, nullptr, wasThere};
}

void FunctionEmitter::raiseFaultIf(llvm::Value* condition, const Access& access, rt::VariableFault fault) {
    builder_.when(condition, "fault", Odds::Unlikely, [&] {
        const Reference& reference = access.reference;
        llvm::Value* suggestion = reference.suggestion.empty() ? llvm::Constant::getNullValue(builder_.getPtrTy())
                                                               : data_.text(reference.suggestion);
        builder_.call(runtime_.function(Abi::RaiseVariableFault),
                      {builder_.getInt32(static_cast<uint32_t>(fault)), data_.string(access.labelOrName()), suggestion},
                      false);
        fail(access);
    });
}

TagSet FunctionEmitter::checkPresent(const Access& access, const IrValue& content) {
    raiseFaultIf(builder_.hasTag(content, Tag::Absent), access, rt::VariableFault::Missing);
    return content.tags - Tag::Absent;
}

void FunctionEmitter::checkNotConstant(const Access& access, const Located& located) {
    if (located.mayBeConstant) {
        llvm::Value* flag = builder_.CreateAnd(builder_.loadFlags(located.address), rt::constantFlag);
        raiseFaultIf(builder_.CreateIsNotNull(flag), access, rt::VariableFault::Constant);
    }
}

} // namespace farrier::codegen
