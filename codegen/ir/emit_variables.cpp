// Scopes, and the accesses to their variables.
#include "codegen/ir/function_emitter.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

constexpr size_t maxUncrowded = 12;

} // namespace

IrValue FunctionEmitter::emitBlock(const Block& block, Use use) {
    const Scope& scope = *block.scope;
    const bool isStatic = isSplit(block);
    const bool isCrowded = source_.index == 0 && loop_ == nullptr && scope.variables.size() > maxUncrowded;
    bool needsCleanup = storage_.isEntered(scope);
    if (needsCleanup) {
        variables_.enterScope(scope, isStatic);
    }
    for (const Variable* variable : scope.variables) {
        if (storage_.of(*variable) == StorageKind::Register) {
            const bool holdsCounted = instance_.variables[variable->index].type.may.overlaps(tags::counted);
            // Otherwise all of a script's functions and tables would vie for registers from its start to its end.
            const bool isIdle = isCrowded && holdsCounted && !(*instance_.summary)[*variable].isUsedInLoop;
            variables_.allocateVariable(*variable, isStatic || isIdle);
            needsCleanup |= holdsCounted && !variables_.isBorrowing(*variable);
        }
    }
    const Node& body = *block.operands[0];
    if (needsCleanup && isStatic) {
        const Part leave = emitPart(Effort::Compact, [&] {
            variables_.leaveScope(scope);
            return true;
        });
        // It uses only static storage, so it can be called from several places.
        return emitGuarded(body, use, {[this, &leave] { callPart(leave); }});
    }
    return needsCleanup ? emitGuarded(body, use, {[this, &scope] { variables_.leaveScope(scope); }}) : emit(body, use);
}

IrValue FunctionEmitter::emitAccess(const Access& access, Use use) {
    const std::vector<Candidate>& candidates = access.reference.candidates;
    if (!candidates.empty() && candidates[0].variable != nullptr &&
        candidates[0].variable->kind == VariableKind::Temporary) {
        const Variable& temporary = *candidates[0].variable;
        const IrValue& value = temporaries_[temporary.index];
        llvm::Value* slot = variables_.addressOf(temporary);
        return slot == nullptr
                   ? value
                   : variables_.load(
                         {.address = slot, .tags = value.tags, .variable = &temporary, .borrowing = value.ownership},
                         temporary.name);
    }
    const std::optional<IrValues> operands = emitOperands(
        access, 0, {},
        access.primitive != nullptr ? hopedOperands(access, *access.primitive) : speculation_.hopedValue(access));
    if (!operands) {
        return {};
    }
    if (const std::optional<IrValue> value = emitCompactAccess(access, *operands, use)) {
        return *value;
    }
    switch (access.access) {
    case AccessKind::Read: return emitRead(access);
    case AccessKind::Probe: return variables_.load(locate(access), access.reference.name);
    case AccessKind::Declare:
    case AccessKind::Assign:
    case AccessKind::Set:
    case AccessKind::Bind: return emitWrite(access, operands->front(), use);
    case AccessKind::Update: return emitUpdate(access, *operands);
    case AccessKind::Unset: return emitUnset(access);
    case AccessKind::IsPrivate: return emitIsPrivate(access);
    case AccessKind::Share: {
        speculation_.noteEffect();
        llvm::Value* cell = builder_.call(runtime_.function(Abi::Share), {locate(access, Through::Nothing).address});
        return builder_.own({Tag::Cell, nullptr, cell, Ownership::Shared});
    }
    }
    return {};
}

IrValue FunctionEmitter::emitRead(const Access& access) {
    IrValue value = variables_.load(locate(access), access.reference.name);
    const TagSet present = checkPresent(access, value);
    if (present.empty()) {
        return builder_.unreachable();
    }
    value = builder_.convert(value, present);
    value = speculation_.canRetry() ? speculation_.assume(value, present - Tag::Alias) : value;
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
    speculation_.noteEffect();
    llvm::Value* result = builder_.resultAddress(false);
    llvm::Value* tag =
        callRecords_.callRuntime(access, runtime_.function(Abi::ReadAlias), {result, builder_.pointerOf(alias)}, false);
    failIf(builder_.isFailed(tag), access);
    IrValue value{tags::any | Tag::Absent, tag, builder_.CreateLoad(builder_.getInt64Ty(), result), Ownership::Owned};
    value.tags = access.mayCreate ? value.tags : checkPresent(access, value);
    return value;
}

void FunctionEmitter::writeAlias(const Access& access, const IrValue& alias, const IrValue& value) {
    llvm::Value* tag =
        callRecords_.callRuntime(access, runtime_.function(Abi::WriteAlias),
                                 {builder_.pointerOf(alias), builder_.tagOf(value), builder_.bitsOf(value)}, false);
    failIf(builder_.isFailed(tag), access);
}

IrValue FunctionEmitter::emitWrite(const Access& access, const IrValue& operand, Use use) {
    const bool binds = access.access == AccessKind::Bind;
    const Candidate* first = access.reference.candidates.empty() ? nullptr : &access.reference.candidates.front();
    const bool borrows = first != nullptr && first->variable != nullptr && variables_.isBorrowing(*first->variable);
    IrValue value = borrows ? operand : builder_.own(operand);

    const size_t depth = cleanups_.pushReleases({&value, 1});
    Located located = locate(access, binds ? Through::Nothing : Through::Cell);
    speculation_.noteEffect();
    const IrValue old = variables_.load(located, access.reference.name);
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
    cleanups_.popTo(depth);
    if (located.tags.empty()) {
        builder_.unreachable();
        return written.finish("written");
    }

    variables_.replace(located, value);
    if (!located.isUnboxed && (access.constant || binds)) {
        builder_.storeFlags(located.address, access.constant ? rt::constantFlag : access.slotFlags);
    }
    value.ownership = operand.ownership == Ownership::Stable ? Ownership::Stable : located.borrowing;
    value.source = located.variable;
    written.add(use == Use::Effect ? IrValue::undefined() : value);
    return written.finish("written");
}

IrValue FunctionEmitter::emitUpdate(const Access& access, const IrValues& rest) {
    const size_t depth = cleanups_.pushReleases(rest);
    Located located = locate(access);
    IrValue old = variables_.load(located, access.reference.name);
    located.tags = access.mayCreate ? located.tags : checkPresent(access, old);
    checkNotConstant(access, located);
    if (speculation_.canRetry() && located.tags.overlaps(Tag::Alias)) {
        located.tags = speculation_.assume(builder_.convert(old, located.tags), located.tags - Tag::Alias).tags;
    }
    cleanups_.popTo(depth);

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
    const size_t depth = cleanups_.pushReleases({&alias, 1});
    const size_t operandDepth = cleanups_.pushReleases(operands);
    const IrValue old = readAlias(access, alias);
    const Located copy{.address = builder_.allocate(runtime_.slotType, "copy"), .tags = old.tags, .isPrivate = true};
    builder_.store(copy.address, old);
    builder_.storeFlags(copy.address, 0);
    cleanups_.popTo(operandDepth);

    cleanups_.push({[&] { builder_.release(builder_.load(copy.address, tags::all, Ownership::Owned)); }});
    operands[0] = builder_.load(copy.address, old.tags, Ownership::Stable);
    Application application{.node = access, .names = access.names, .target = &copy};
    IrValue result = applyRow(application, *access.primitive, operands, nullptr);
    if (result.isReached()) {
        writeAlias(access, alias, result);
        builder_.release(alias);
        result.ownership = Ownership::Owned;
    }
    cleanups_.popTo(depth);
    builder_.isHot = wasHot;
    return result;
}

IrValue FunctionEmitter::emitUnset(const Access& access) {
    speculation_.noteEffect();
    const Located located = locate(access);
    llvm::Value* wasThere = builder_.hasTag(variables_.load(located, access.reference.name), tags::all - Tag::Absent);
    checkNotConstant(access, located);
    if (!located.isUnboxed) {
        variables_.replace(located, {Tag::Absent});
        builder_.storeFlags(located.address, 0);
    }
    return {Tag::Bool, nullptr, wasThere};
}

IrValue FunctionEmitter::emitIsPrivate(const Access& access) {
    Merge answer(builder_, Tag::Bool);
    const auto refuseIf = [&](llvm::Value* condition) {
        builder_.when(condition, "seen", Odds::Unlikely,
                      [&] { answer.add({Tag::Bool, nullptr, builder_.getFalse()}); });
    };
    for (const Place& place : instance_[access].places) {
        const IrValue held =
            variables_.load(variables_.locateAt(access, place, Through::Nothing), access.reference.name);
        // A cell stays when its other names have gone.
        builder_.when(builder_.hasTag(held, Tag::Cell), "cell", Odds::Unlikely, [&] {
            llvm::Value* count = builder_.CreateLoad(builder_.getInt32Ty(), builder_.pointerOf(held), "count");
            refuseIf(builder_.CreateICmpNE(count, builder_.getInt32(1)));
        });
        const Located located = variables_.locateAt(access, place, Through::Cell);
        refuseIf(builder_.hasTag(variables_.load(located, access.reference.name), Tag::Alias));
        if (located.mayBeConstant && !access.constant) {
            refuseIf(
                builder_.CreateIsNotNull(builder_.CreateAnd(builder_.loadFlags(located.address), rt::constantFlag)));
        }
    }
    answer.add({Tag::Bool, nullptr, builder_.getTrue()});
    return answer.finish("is.private");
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
