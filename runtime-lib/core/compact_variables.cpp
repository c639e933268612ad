// Whole accesses to variables, for compact code.
#include "runtime-lib/core/compact_abi.h"
#include "runtime-lib/core/export.h"
#include "runtime-lib/core/labelled_alias.h"
#include "runtime-lib/core/language.h"

namespace farrier::rt {
namespace {

enum SpareSlot : uint8_t { CopyOfTarget, AliasToTarget };

/// These rare cases are kept out of line, so that the usual ones need no frame.
[[gnu::noinline]] Ref readRarely(const Slot& variable, String& label) {
    Ref value = variable.tag == Tag::Alias ? readAlias(variable.value().as<Alias>(), label) : Ref(variable.value());
    return value.is(Tag::Absent) ? raiseVariableFault(VariableFault::Missing, label) : std::move(value);
}

[[gnu::noinline]] Tag readRarely(uint64_t* result, const Slot& variable, String& label) {
    return exportResult(result, readRarely(variable, label));
}

[[gnu::noinline]] Tag setRarely(const Slot& variable, Value owned, String& label) {
    Ref value = Ref::adopt(owned);
    return variable.isConstant() ? raiseVariableFault(VariableFault::Constant, label).tag
                                 : writeAlias(variable.value().as<Alias>(), std::move(value), label).tag;
}

[[gnu::noinline]] Slot* beginUpdateRarely(const Slot& variable, Slot* spare, String& label, bool mayCreate) {
    if (variable.isConstant()) {
        raiseVariableFault(VariableFault::Constant, label);
        return nullptr;
    }
    Ref alias = variable.value();
    Ref target = mayCreate ? readAlias(alias.as<Alias>(), label) : readRarely(variable, label);
    if (target.isFailed()) {
        return nullptr;
    }
    spare[CopyOfTarget].flags = 0;
    spare[CopyOfTarget].initialise(std::move(target));
    spare[AliasToTarget].initialise(std::move(alias));
    return &spare[CopyOfTarget];
}

[[gnu::noinline]] Tag writeBack(Slot* spare, String& label) {
    const Ref alias = spare[AliasToTarget].take();
    return writeAlias(alias.as<Alias>(), spare[CopyOfTarget].take(), label).tag;
}

} // namespace

Tag farrier_read_variable(uint64_t* result, Slot* slot, String* label) {
    const Slot& variable = throughCell(*slot);
    if (variable.tag == Tag::Absent || variable.tag == Tag::Alias) [[unlikely]] {
        return readRarely(result, variable, *label);
    }
    retain(variable.value());
    *result = variable.bits;
    return variable.tag;
}

Tag farrier_set_variable(Slot* slot, Tag tag, uint64_t bits, String* label, uint32_t isOwned) {
    const Value value(tag, bits);
    if (isOwned == 0) {
        retain(value);
    }
    Slot& variable = throughCell(*slot);
    if (variable.isConstant() || variable.tag == Tag::Alias) [[unlikely]] {
        return setRarely(variable, value, *label);
    }
    variable.assign(Ref::adopt(value));
    return Tag::Undefined;
}

Slot* farrier_begin_update(Slot* slot, Slot* spare, String* label, uint32_t mayCreate) {
    Slot& variable = throughCell(*slot);
    if (variable.isConstant() || variable.tag == Tag::Alias || (variable.tag == Tag::Absent && mayCreate == 0))
        [[unlikely]] {
        return beginUpdateRarely(variable, spare, *label, mayCreate != 0);
    }
    spare[AliasToTarget].tag = Tag::Absent;
    return &variable;
}

Tag farrier_finish_update(Slot* spare, String* label) {
    return spare[AliasToTarget].tag == Tag::Absent ? Tag::Undefined : writeBack(spare, *label);
}

void farrier_abandon_update(Slot* spare) {
    if (spare[AliasToTarget].tag != Tag::Absent) {
        abandonAliasUpdate(spare[AliasToTarget].take().as<Alias>(), spare[CopyOfTarget].take());
    }
}

void farrier_release_slots(Slot* slots, uint32_t count) {
    for (const Slot& slot : std::span(slots, count)) {
        release(slot.value());
    }
}

} // namespace farrier::rt
