// What scripts do to the properties of any value, with the checks and errors that go with it.
#include "runtime-lib/core/properties.h"

#include "runtime-lib/core/language.h"
#include "runtime-lib/core/property_cache.h"

#include <optional>

namespace farrier::rt {
namespace {

/// Why a script may not change a property now. `existing` is null for a new one.
std::optional<PropertyFault> objectionToChange(const Object& object, const Slot* existing) {
    if ((object.flags & Object::visitingProperties) != 0) {
        return PropertyFault::Visiting;
    }
    if ((object.flags & Object::noPropertyChanges) != 0) {
        return PropertyFault::NoPropertyChanges;
    }
    if (existing == nullptr && (object.flags & Object::noNewProperties) != 0) {
        return PropertyFault::NoNewProperties;
    }
    if (existing != nullptr && existing->isConstant()) {
        return PropertyFault::Constant;
    }
    return std::nullopt;
}

Ref raiseBadOperand(Value receiver, Value key, bool receiverIsValid) {
    return raisePropertyFault(receiverIsValid ? PropertyFault::BadKey : PropertyFault::BadReceiver, receiver, key);
}

bool wouldInheritFromItself(const Object& object, const Object* prototype) {
    if ((object.flags & Object::isPrototype) == 0) {
        return prototype == &object;
    }
    while (prototype != nullptr && prototype != &object) {
        prototype = prototype->prototype;
    }
    return prototype != nullptr;
}

} // namespace

Object* prototypeOf(Value value) {
    return value.isObject() ? value.as<Object>().prototype : builtinPrototypes[static_cast<size_t>(value.tag)];
}

Ref setPrototype(Object& object, Object* prototype) {
    if (prototype == object.prototype) {
        return {};
    }
    if (wouldInheritFromItself(object, prototype)) {
        return raisePropertyFault(PropertyFault::PrototypeLoop, object, {});
    }
    if ((object.flags & Object::isPrototype) != 0) {
        advancePrototypeEpoch();
    }
    noteChangeOfAll(object);
    const auto old = Handle<Object>::adopt(object.prototype);
    adoptPrototype(object, prototype);
    return {};
}

Ref getProperty(Value receiver, Value key) {
    Object* holder = receiver.isObject() ? &receiver.as<Object>() : prototypeOf(receiver);
    if (holder == nullptr || key.isNullish()) [[unlikely]] {
        return raiseBadOperand(receiver, key, holder != nullptr);
    }
    return readProperty(holder->find(key));
}

Ref writeProperty(Object& object, Value key, Slot* existing, Ref value, uint32_t slotFlags, KeyOrigin origin) {
    if (const auto fault = objectionToChange(object, existing)) [[unlikely]] {
        return raisePropertyFault(*fault, object, key);
    }
    noteChange(object, key);
    Slot& slot = existing != nullptr ? *existing : addProperty(object, key, origin);
    addFlags(object, slot, slotFlags);
    if (slot.tag == Tag::Alias) [[unlikely]] {
        return writeAlias(slot.value().as<Alias>(), std::move(value));
    }
    slot.assign(std::move(value));
    return {};
}

Ref setProperty(Value receiver, Value key, Ref value, uint32_t slotFlags) {
    if (!receiver.isObject() || key.isNullish()) [[unlikely]] {
        return raiseBadOperand(receiver, key, receiver.isObject());
    }
    auto& object = receiver.as<Object>();
    return writeProperty(object, key, object.findOwn(key), std::move(value), slotFlags, KeyOrigin::Data);
}

Ref unsetProperty(Value receiver, Value key) {
    if (!receiver.isObject() || key.isNullish()) [[unlikely]] {
        return raiseBadOperand(receiver, key, receiver.isObject());
    }
    auto& object = receiver.as<Object>();
    const auto fault = objectionToChange(object, nullptr);
    if (fault && fault != PropertyFault::NoNewProperties) [[unlikely]] {
        return raisePropertyFault(*fault, receiver, key);
    }
    return Value::boolean(object.remove(key));
}

} // namespace farrier::rt
