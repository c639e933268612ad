// The `env` of a child interpreter. It is an array of its own, so that to unset or trace it affects no other, and
// traces keep it in step with the first interpreter's.
#include "runtime-lib/cloverfield/system/environment.h"

#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/cloverfield/values/array.h"
#include "runtime-lib/cloverfield/variables/traces.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield {
namespace {

/// Makes one array agree with the other about a key.
Ref copyElement(Value key, Value from, Slot& to) {
    const Dict* source = knownDict(from);
    const Slot* element = source != nullptr ? source->find(key) : nullptr;
    Ref value = element != nullptr ? Ref(element->value()) : Ref(Value::absent());
    FARRIER_NEED(target, editArray(to));
    if (value.isAbsent()) {
        target->remove(key);
    } else {
        target->put(key, std::move(value));
    }
    return {};
}

Ref keepInStep(const VariableEvent& event) {
    Slot* shared = environmentSlot();
    // Once the first interpreter has unset its array, there is nothing to keep in step with.
    if (shared == nullptr || knownDict(shared->value()) == nullptr) {
        return {};
    }
    Slot& own = event.address.variable();
    const bool isChange = event.operation == on::write || event.operation == on::unset;
    if (!event.key.isAbsent()) {
        return isChange ? copyElement(event.key, own.value(), *shared) : copyElement(event.key, shared->value(), own);
    }
    if (!isChange) {
        own.assign(shared->value());
    }
    return {};
}

} // namespace

void linkEnvironment() {
    const Value name = intern("::env");
    const Slot* shared = environmentSlot();
    writeVariable(name, shared != nullptr && isArray(shared->value()) ? Ref(shared->value()) : Ref(newArray()));
    traceVariable(name, on::array | on::read | on::write | on::unset, keepInStep);
}

} // namespace farrier::rt::cloverfield
