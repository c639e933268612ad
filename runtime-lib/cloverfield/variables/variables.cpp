// Reads and changes the variable that a name leads to.
#include "runtime-lib/cloverfield/variables/variables.h"

#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/interpreter/frames.h"
#include "runtime-lib/cloverfield/numbers/arithmetic.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/values/array.h"
#include "runtime-lib/cloverfield/values/bytes.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/access.h"
#include "runtime-lib/cloverfield/variables/members.h"
#include "runtime-lib/cloverfield/variables/name_cache.h"

namespace farrier::rt::cloverfield {
namespace {

/// What a name leads to, where no trace, reference or error has a say. Most uses then need no `VariableAccess`.
class PlainPlace {
public:
    /// With a key, `name` is that of its array.
    explicit PlainPlace(Value name, Value key = Value::absent()) {
        if (name.is(Tag::Cell) && key.isAbsent() && !hasDatums && labelOfLentCell(name.as<Cell>()) != nullptr) {
            key_ = key;
            variable_ = name.as<Cell>().slot.tag != Tag::Alias ? &name.as<Cell>().slot : nullptr;
        }
        if (!name.is(Tag::String) || hasDatums) {
            return;
        }
        const Handle<ComputedName> parsed = ComputedName::of(name.as<String>());
        if (!key.isAbsent() && parsed->hasParenthesis()) {
            return;
        }
        key_ = key.isAbsent() ? Ref(parsed->key()) : toKey(key);
        if (Slot* slot = key_.isFailed() ? nullptr : parsed->find(*running.frame, name.as<String>(), false)) {
            Slot& content = throughCell(*slot);
            const bool isPlain = key_.isAbsent() ? content.tag != Tag::Alias : content.tag == Tag::Dict;
            variable_ = isPlain ? &content : nullptr;
        }
    }

    explicit operator bool() const { return variable_ != nullptr; }

    /// Absent if there is none, or if this is false.
    Value value() const {
        const bool isElement = variable_ != nullptr && !key_.isAbsent();
        const Slot* slot = isElement ? variable_->value().as<Dict>().table.find(key_) : variable_;
        return slot != nullptr ? slot->value() : Value::absent();
    }

    void assign(Ref value) const {
        (key_.isAbsent() ? *variable_ : editArray(*variable_)->table.insert(key_)).assign(std::move(value));
    }

private:
    Ref key_;
    Slot* variable_ = nullptr;
};

Handle<String> nameOfElement(Value array, Value key) {
    const Handle<String> arrayText = toText(array);
    const Handle<String> keyText = arrayText ? toText(key) : arrayText;
    return keyText ? newString(concat(arrayText->view(), '(', keyText->view(), ')')) : keyText;
}

} // namespace

Ref variableExists(Value name) {
    if (const PlainPlace place{name}) {
        return Value::boolean(!place.value().isAbsent());
    }
    FARRIER_NEED(access, VariableAccess::named(*running.frame, name));
    return access->exists();
}

Ref probeVariable(Value name) {
    FARRIER_NEED(access, VariableAccess::named(*running.frame, name));
    return access->address().probe();
}

Ref readVariable(Value name) {
    if (const Value value = PlainPlace(name).value(); !value.isAbsent()) {
        return value;
    }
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
    if (const PlainPlace place{name}) {
        place.assign(value);
        return value;
    }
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

Ref prim::readComputedElement(Value array, Value key) {
    if (const Value value = PlainPlace(array, key).value(); !value.isAbsent()) {
        return value;
    }
    FARRIER_NEED(name, nameOfElement(array, key));
    return readVariable(*name);
}

Ref prim::writeComputedElement(Value array, Value key, Value value) {
    if (const PlainPlace place{array, key}) {
        place.assign(value);
        return value;
    }
    FARRIER_NEED(name, nameOfElement(array, key));
    return writeVariable(*name, value);
}

Ref prim::hasComputedElement(Value array, Value key) {
    if (const PlainPlace place{array, key}) {
        return Value::boolean(!place.value().isAbsent());
    }
    FARRIER_NEED(name, nameOfElement(array, key));
    return variableExists(*name);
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
    list->elements.append(elements);
    return {};
}

} // namespace farrier::rt::cloverfield
