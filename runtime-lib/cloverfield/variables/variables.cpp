// Reads and changes the variable that a name leads to.
#include "runtime-lib/cloverfield/variables/variables.h"

#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/interpreter/frames.h"
#include "runtime-lib/cloverfield/numbers/arithmetic.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/values/bytes.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/access.h"

namespace farrier::rt::cloverfield {

Ref probeVariable(Value name) {
    FARRIER_NEED(access, VariableAccess::named(*running.frame, name));
    return access->address().probe();
}

Ref readVariable(Value name) {
    FARRIER_NEED(access, VariableAccess::named(*running.frame, name));
    if (const std::optional<Address> address = name.is(Tag::Datum) ? addressOfReference(name) : std::nullopt) {
        FARRIER_CHECK(access->read());
        return address->read();
    }
    return access->require();
}

Ref failMissing(std::string_view action, Value name) {
    FARRIER_NEED(access, VariableAccess::named(*running.frame, name));
    return access->failMissing(action);
}

Ref writeVariable(Value name, Value value) {
    FARRIER_NEED(access, VariableAccess::named(*running.frame, name, "set"));
    return access->write(value);
}

Ref updateVariable(Value name, Change change) {
    FARRIER_NEED(access, VariableAccess::named(*running.frame, name, "set"));
    return access->update(change);
}

Ref unsetVariable(Value name) {
    FARRIER_NEED(access, VariableAccess::named(*running.frame, name));
    return access->unset();
}

Ref incremented(Value old, Value amount) {
    FARRIER_TRY(start, old.isAbsent() ? Ref(Value::integer(0)) : toInteger(old));
    const Ref step = toInteger(amount);
    if (step.isFailed()) {
        return addErrorContext({"reading increment"});
    }
    int64_t sum = 0;
    const bool fits =
        start.is(Tag::Int) && step.is(Tag::Int) && !__builtin_add_overflow(start.asInt(), step.asInt(), &sum);
    return fits ? Ref(Value::integer(sum)) : prim::add(start, step);
}

Ref incrementSlot(Slot& slot, Value amount) {
    FARRIER_TRY(sum, incremented(Ref(slot.value()), amount));
    slot.assign(std::move(sum));
    return {};
}

Ref appendToSlot(Slot& slot, Values pieces) {
    if (hasDatums) {
        // A piece may stand for this very variable, so all are read before it changes.
        FARRIER_TRY(snapshot, plain(*newList(pieces)));
        FARRIER_TRY(old, plain(Ref(slot.value())));
        slot.assign(std::move(old));
        const std::vector<Value> plainPieces = valuesOf(snapshot.as<List>());
        return appendPlain(slot, plainPieces);
    }
    return appendPlain(slot, pieces);
}

Ref pushToSlot(Slot& slot, Values elements) {
    if (elements.empty() && slot.tag != Tag::Absent) {
        return toList(slot.value()) ? Ref() : Ref::failed();
    }
    FARRIER_NEED(list, editList(slot));
    for (const Value element : elements) {
        list->elements.push(element);
    }
    return {};
}

} // namespace farrier::rt::cloverfield
