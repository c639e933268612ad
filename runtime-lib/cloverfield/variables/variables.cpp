// Turns a name into an address, and reads or changes what is there.
#include "runtime-lib/cloverfield/variables/variables.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/numbers/arithmetic.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/variable.h"

namespace farrier::rt::cloverfield {
namespace {

/// Gives `use(address)`. Without `create`, a variable that is not there gives absent instead.
template <typename Use>
Ref withAddress(Frame& frame, Value name, bool create, Use use) {
    if (name.is(Tag::Cell)) {
        return use(Address(name.as<Cell>().slot));
    }
    if (std::optional<Address> address = name.is(Tag::Datum) ? addressOfReference(name) : std::nullopt) {
        FARRIER_CHECK(address->followReferences());
        return use(*address);
    }
    FARRIER_NEED(text, toText(name));
    const syntax::SplitName split = syntax::splitElement(text->view());
    Slot* slot = findVariable(frame, split.key ? *newString(split.variable) : *text, create);
    if (slot == nullptr) {
        return create ? Ref::failed() : Ref(Value::absent());
    }
    if (!split.key) {
        return use(Address(*slot));
    }
    const Step step{true, valueOfText(*split.key)};
    return use(Address(*slot, {&step, 1}));
}

Ref appendPlain(Slot& slot, Values pieces) {
    Handle<String> text = textOf(slot.take());
    for (const Value piece : pieces) {
        text = append(std::move(text), Text(piece));
    }
    slot.initialise(std::move(text));
    return {};
}

} // namespace

Ref probeVariable(Value name) {
    return withAddress(*running.frame, name, false, [](const Address& address) { return address.probe(); });
}

Ref readVariable(Value name) {
    if (const std::optional<Address> address = addressOfReference(name)) {
        return address->read();
    }
    Ref value = probeVariable(name);
    return value.isAbsent() ? failMissing("read", name) : std::move(value);
}

Ref failMissing(std::string_view action, Value name) {
    const Text text(name);
    const syntax::SplitName split = syntax::splitElement(text);
    return split.key ? failNoElement(action, split.variable, probeVariable(*newString(split.variable)),
                                     *newString(*split.key))
                     : failNoVariable(action, text);
}

Ref writeVariable(Value name, Value value) {
    return withAddress(*running.frame, name, true, [&](const Address& address) { return address.write(value); });
}

Ref updateVariable(Value name, Change change) {
    return withAddress(*running.frame, name, true, [&](const Address& address) { return address.update(change); });
}

Ref unsetVariable(Value name) {
    FARRIER_TRY(wasThere, withAddress(*running.frame, name, false,
                                      [](const Address& address) { return Ref(Value::boolean(address.unset())); }));
    return wasThere.isAbsent() ? Ref(Value::boolean(false)) : wasThere;
}

Ref linkVariable(Frame& frame, Value name) {
    return withAddress(frame, name, true, [](const Address& address) { return address.link(); });
}

Ref incremented(Value old, Value amount) {
    FARRIER_TRY(start, old.isAbsent() ? Ref(Value::integer(0)) : toInteger(old));
    FARRIER_TRY(step, toInteger(amount));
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
