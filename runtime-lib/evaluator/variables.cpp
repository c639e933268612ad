// Variables in evaluated code: the search for a name, and what each kind of access does with what it finds.
#include "runtime-lib/evaluator/variables.h"

#include "runtime-lib/core/failure.h"
#include "runtime-lib/core/labelled_alias.h"

namespace farrier::rt::evaluator {
namespace {

/// The slot may hold a cell. With `create`, null means failure.
[[gnu::always_inline]] inline Slot* slotAt(const Place& place, String& name, Frame& frame, bool create) {
    switch (place.kind) {
    case Place::Kind::Slot: return &place.slot.in(frame);
    case Place::Kind::Scope: {
        Scope& scope = frame.scopes[place.depth];
        return scope.object != nullptr || create ? findInScope(scope, name, create) : nullptr;
    }
    case Place::Kind::InnermostScope: return findInScope(*currentScope, name, create);
    case Place::Kind::CallersOrGlobal:
        if (!create && (name.flags & String::mayNameLocal) == 0) {
            return &place.slot.in(frame);
        }
        break;
    case Place::Kind::Callers: break;
    }
    return findInCallers(name, create);
}

/// The slot of a variable that can be nowhere else, as most can not; or else null. It may hold a cell.
[[gnu::always_inline]] inline Slot* onlySlot(const Lookup& lookup, Frame& frame) {
    const bool isOnly = lookup.places.size() == 1 && lookup.places.front().kind == Place::Kind::Slot;
    return isOnly ? &lookup.places.front().slot.in(frame) : nullptr;
}

[[gnu::noinline]] Slot* searchPlaces(const Lookup& lookup, Frame& frame) {
    for (const Place& place : lookup.places) {
        Slot* slot = slotAt(place, *lookup.name, frame, false);
        if (slot != nullptr && throughCell(*slot).tag != Tag::Absent) {
            return slot;
        }
    }
    return nullptr;
}

/// The first place where the variable is present, or null.
[[gnu::always_inline]] inline Slot* findPresent(const Lookup& lookup, Frame& frame) {
    if (Slot* only = onlySlot(lookup, frame)) {
        return throughCell(*only).tag != Tag::Absent ? only : nullptr;
    }
    return searchPlaces(lookup, frame);
}

[[gnu::cold]] std::nullptr_t raiseFault(VariableFault fault, const Lookup& lookup) {
    farrier_raise_variable_fault(fault, lookup.label, fault == VariableFault::Missing ? lookup.suggestion : nullptr);
    return nullptr;
}

// In the next three, null means failure.

Slot* firstPlace(const Lookup& lookup, Frame& frame) {
    if (!lookup.creates || lookup.places.empty()) {
        return raiseFault(VariableFault::Missing, lookup);
    }
    return slotAt(lookup.places.front(), *lookup.name, frame, true);
}

[[gnu::always_inline]] inline Slot* findOrCreate(const Lookup& lookup, Frame& frame) {
    if (Slot* only = lookup.creates ? onlySlot(lookup, frame) : nullptr) {
        return only;
    }
    Slot* slot = findPresent(lookup, frame);
    return slot != nullptr ? slot : firstPlace(lookup, frame);
}

[[gnu::always_inline]] inline Slot* findWritable(const Lookup& lookup, Frame& frame) {
    Slot* slot = findOrCreate(lookup, frame);
    if (slot != nullptr && throughCell(*slot).isConstant()) {
        return raiseFault(VariableFault::Constant, lookup);
    }
    return slot;
}

Value contentOf(Slot* slot) {
    return slot != nullptr ? throughCell(*slot).value() : Value::absent();
}

[[gnu::always_inline]] inline Ref readVariable(const Lookup& lookup, Frame& frame) {
    const Value held = contentOf(findPresent(lookup, frame));
    Ref content = held.is(Tag::Alias) ? readAlias(held.as<Alias>(), *lookup.label) : Ref(held);
    if (content.isAbsent() && !lookup.creates) {
        raiseFault(VariableFault::Missing, lookup);
        return Ref::failed();
    }
    return content;
}

[[gnu::always_inline]] inline bool writeVariable(const Lookup& lookup, Frame& frame, Value value) {
    Slot* found = findWritable(lookup, frame);
    if (found == nullptr) {
        return false;
    }
    Slot& slot = throughCell(*found);
    if (slot.tag == Tag::Alias) {
        return !writeAlias(slot.value().as<Alias>(), value, *lookup.label).isFailed();
    }
    slot.assign(value);
    return true;
}

const Lookup& subjectOf(const Instruction& instruction) {
    return *instruction.details->subject;
}

[[gnu::always_inline]] inline Next read(const Instruction& instruction, Frame& frame) {
    Ref value = readVariable(subjectOf(instruction), frame);
    return value.isFailed() ? Next(fail(instruction)) : yield(instruction, frame, value.leak());
}

[[gnu::always_inline]] inline Next probe(const Instruction& instruction, Frame& frame) {
    return yield(instruction, frame, Ref(contentOf(findPresent(subjectOf(instruction), frame))).leak());
}

[[gnu::always_inline]] inline Next unset(const Instruction& instruction, Frame& frame) {
    Slot* found = findPresent(subjectOf(instruction), frame);
    if (found != nullptr && throughCell(*found).isConstant()) {
        raiseFault(VariableFault::Constant, subjectOf(instruction));
        return fail(instruction);
    }
    if (found != nullptr) {
        throughCell(*found).clear();
    }
    return yield(instruction, frame, Value::boolean(found != nullptr));
}

[[gnu::always_inline]] inline Next shareVariable(const Instruction& instruction, Frame& frame) {
    Slot* slot = findOrCreate(subjectOf(instruction), frame);
    return slot == nullptr ? Next(fail(instruction)) : yield(instruction, frame, Ref(share(*slot)).leak());
}

// Each way to store a value gives the slot to overwrite if the variable's first place will do, and else null. It has a
// function for those other times.

struct Assignment {
    static Slot* prepare(const Instruction& instruction, Slot& first) {
        Slot& slot = isPlain(first.tag) ? first : throughCell(first);
        const bool isFound = isPlain(slot.tag) || (slot.tag == Tag::Absent && instruction.createsInPlace);
        return isFound && !slot.isConstant() ? &slot : nullptr;
    }
    static bool store(const Instruction& instruction, Frame& frame, Value value) {
        return writeVariable(subjectOf(instruction), frame, value);
    }
};

struct Rebinding {
    static Slot* prepare(const Instruction& instruction, Slot& first) {
        if (&first == &noSlots) {
            return nullptr;
        }
        first.flags = instruction.immediate;
        return &first;
    }
    static bool store(const Instruction& instruction, Frame& frame, Value value) {
        Slot* first = firstPlace(subjectOf(instruction), frame);
        if (first != nullptr) {
            first->flags = instruction.immediate;
            first->assign(value);
        }
        return first != nullptr;
    }
};

struct Declaration {
    static Slot* prepare(const Instruction& instruction, Slot& first) {
        return first.tag == Tag::Absent ? Rebinding::prepare(instruction, first) : nullptr;
    }
    static bool store(const Instruction& instruction, Frame& frame, Value value) {
        Slot* first = firstPlace(subjectOf(instruction), frame);
        if (first == nullptr) {
            return false;
        }
        Slot& slot = throughCell(*first);
        if (slot.tag != Tag::Absent) {
            raiseFault(VariableFault::Redeclared, subjectOf(instruction));
            return false;
        }
        slot.flags = instruction.immediate;
        slot.initialise(value);
        return true;
    }
};

template <typename Way>
[[gnu::always_inline]] inline Next writeSlowly(const Instruction& instruction, Frame& frame) {
    Operands<1> operands(instruction, frame);
    if (!operands.findValues()) {
        return {runWithLookups, instruction};
    }
    Ref value = operands.take(0);
    return Way::store(instruction, frame, value) ? yield(instruction, frame, value.leak()) : fail(instruction);
}

template <typename Way>
[[gnu::always_inline]] inline Next write(const Instruction& instruction, Frame& frame) {
    Operands<1> operands(instruction, frame);
    Slot* slot =
        operands.findValues() ? Way::prepare(instruction, instruction.operands[subjectOperand].in(frame)) : nullptr;
    if (slot == nullptr) [[unlikely]] {
        return {threaded<writeSlowly<Way>>, instruction};
    }
    Ref value = operands.take(0);
    if (!instruction.discards) {
        registerIn(frame, instruction.result)->initialise(value);
    }
    slot->assign(std::move(value));
    return onwards((&instruction)[1]);
}

/// Follows an instruction that is to be run alone.
const Instruction* pause(const Instruction& instruction, Frame& /*frame*/) {
    return &instruction;
}

/// Runs an update whose operands have been read, on its variable wherever that is.
const Instruction* runUpdate(Instruction& update, Frame& frame) {
    Slot* found = findWritable(subjectOf(update), frame);
    if (found == nullptr) {
        return fail(update);
    }
    const Ref cell = found->tag == Tag::Cell ? found->value() : Value();
    Slot& slot = throughCell(*found);
    if (slot.tag != Tag::Alias) {
        update.operands[0] = slot;
        return update.handler(update, frame);
    }

    const Ref alias = slot.value();
    String& label = *subjectOf(update).label;
    Ref old = readAlias(alias.as<Alias>(), label);
    if (old.isAbsent() && !subjectOf(update).creates) {
        raiseFault(VariableFault::Missing, subjectOf(update));
        return fail(update);
    }
    if (old.isFailed()) {
        return fail(update);
    }
    Slot standIn;
    standIn.initialise(std::move(old));
    update.operands[0] = standIn;
    update.updatesStandIn = true;
    const Instruction* next = update.handler(update, frame);
    Ref value = standIn.take();
    if (next != &update + 1) {
        abandonAliasUpdate(alias.as<Alias>(), std::move(value));
    } else if (writeAlias(alias.as<Alias>(), std::move(value), label).isFailed()) {
        registerIn(frame, update.result)->take();
        return fail(update);
    }
    return next;
}

} // namespace

Handler handlerFor(core::AccessKind access) {
    switch (access) {
    case core::AccessKind::Probe: return threaded<probe>;
    case core::AccessKind::Declare: return threaded<write<Declaration>>;
    case core::AccessKind::Assign:
    case core::AccessKind::Set: return threaded<write<Assignment>>;
    case core::AccessKind::Bind: return threaded<write<Rebinding>>;
    case core::AccessKind::Unset: return threaded<unset>;
    case core::AccessKind::Share: return threaded<shareVariable>;
    default: return threaded<read>;
    }
}

bool storeUpdated(const Instruction& instruction, Frame& frame, Value value) {
    if (instruction.updatesStandIn) {
        instruction.operands[0].in(frame).assign(value);
        return true;
    }
    return writeVariable(subjectOf(instruction), frame, value);
}

const Instruction* runWithLookups(const Instruction& instruction, Frame& frame) {
    const Details& details = *instruction.details;
    Instruction alone[] = {instruction, {.handler = pause}};
    Instruction& onValues = alone[0];
    onValues.variables = 0;
    onValues.skipsTest = false;
    onValues.alternative = nullptr;
    Slot values[maxDirectOperands];
    const Lookup* failed = nullptr;
    for (size_t index = 0; index < maxDirectOperands && failed == nullptr; ++index) {
        if (const Lookup* lookup = details.lookups[index]) {
            values[index].initialise(readVariable(*lookup, frame));
            failed = values[index].tag == Tag::Failed ? lookup : nullptr;
            onValues.operands[index] = values[index];
            onValues.consumed |= 1U << index;
        }
    }
    const Instruction* next = nullptr;
    if (failed != nullptr) {
        next = failAt(failed->site, instruction);
    } else {
        next = instruction.updates ? runUpdate(onValues, frame) : onValues.handler(onValues, frame);
    }
    for (Slot& value : values) {
        value.clear();
    }
    if (next != &alone[1]) {
        return next;
    }
    if (instruction.alternative == nullptr || instruction.skipsTest) {
        return &instruction + 1;
    }
    return registerIn(frame, instruction.result)->value().asBool() ? instruction.target : instruction.alternative;
}

} // namespace farrier::rt::evaluator
