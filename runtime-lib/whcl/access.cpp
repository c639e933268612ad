// `value[key]` for any key: elements, characters, properties and `__prototype`.
#include "runtime-lib/whcl/access.h"

#include "runtime-lib/core/language.h"
#include "runtime-lib/core/properties.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/whcl/alias.h"
#include "runtime-lib/whcl/operators.h"

#include <algorithm>

namespace farrier::rt::whcl {
namespace {

Ref storeElement(Value list, uint64_t index, Value value) {
    FARRIER_CHECK(library::checkUnlocked(list.as<Array>()));
    Elements& elements = list.as<Array>().elements;
    if (index >= elements.size()) {
        if (list.is(Tag::Tuple)) {
            return raise(ErrorCode::Range, "the index lies beyond the end of the tuple, which cannot grow");
        }
        if (index >= Elements::maxSize) {
            return raise(ErrorCode::Range, "the index is too large for an array");
        }
        elements.resize(index + 1);
    }
    if (elements[index].is(Tag::Alias)) {
        return writeAlias(elements[index].as<Alias>(), value);
    }
    elements.set(index, value);
    return {};
}

Ref store(Value container, Value key, Value value, uint32_t slotFlags) {
    if (const auto index = elementIndex(container, key)) {
        return storeElement(container, *index, value);
    }
    return isPrototypeKey(key) ? prim::changePrototype(container, value)
                               : setProperty(container, key, value, slotFlags);
}

} // namespace

Slot* findPlainProperty(Value container, Value key) {
    constexpr uint8_t refusesChanges = Object::visitingProperties | Object::noPropertyChanges | Object::isPrototype;
    if (!container.isObject() || key.isNullish() || (container.heap()->flags & refusesChanges) != 0) {
        return nullptr;
    }
    Slot* slot = container.as<Object>().findOwn(key);
    return slot != nullptr && !slot->isConstant() && slot->tag != Tag::Alias ? slot : nullptr;
}

namespace prim {

Value entryAtMiss(Object& object, String& key) {
    const bool mayHideVariable = hasTrait(object, traits::holdsVariables);
    const bool isInherited =
        isPrototypeKey(key) || (object.prototype != nullptr && object.prototype->find(key) != nullptr);
    return mayHideVariable || isInherited ? Value::absent() : Value::undefined();
}

Lent numberedEntry(Object& object, int64_t key) {
    if (const Slot* own = plainEntry(object, Value::integer(key))) {
        return own->value();
    }
    return object.find(Value::integer(key)) != nullptr ? Value::absent() : Value::undefined();
}

Ref getElement(Value container, Value key) {
    if (const Slot* slot = plainEntry(container, key)) {
        return slot->value();
    }
    if (key.is(Tag::Int) && container.isIn(Tag::Array | Tag::Tuple)) {
        const Elements& elements = container.as<Array>().elements;
        return key.bits < elements.size() ? resolve(elements[key.bits]) : Ref();
    }
    if (key.is(Tag::Int) && container.is(Tag::String)) {
        Ref character = rt::prim::stringAt(container.as<String>(), key.asInt());
        return character.isAbsent() ? Ref() : character;
    }
    if (isPrototypeKey(key)) {
        return getPrototype(container);
    }
    // Such a key cannot be stored under, but asking for it is no error.
    if (key.isNullish() && (container.isObject() || prototypeOf(container) != nullptr)) {
        return {};
    }
    return getProperty(container, key);
}

Ref setElement(Value container, Value key, Value value) {
    return overwriteEntry(container, key, value) ? Ref() : store(container, key, value, 0);
}

Ref setConstant(Value container, Value key, Value value) {
    return store(container, key, value, Slot::constant);
}

Ref unsetElement(Value container, Value key) {
    if (const auto index = elementIndex(container, key)) {
        FARRIER_CHECK(library::checkUnlocked(container.as<Array>()));
        Elements& elements = container.as<Array>().elements;
        if (*index < elements.size()) {
            elements.set(*index, {});
        }
        return {};
    }
    if (isPrototypeKey(key)) {
        return changePrototype(container, {});
    }
    const Slot* slot = container.isObject() && !key.isNullish() ? container.as<Object>().findOwn(key) : nullptr;
    if (slot != nullptr && slot->isConstant()) {
        return raisePropertyFault(PropertyFault::Constant, container, key);
    }
    FARRIER_CHECK(unsetProperty(container, key));
    return {};
}

Ref addToElement(Value container, Value key, Value amount) {
    if (Slot* slot = container.is(Tag::Object) ? findPlainProperty(container, key) : nullptr) {
        slot->assign(add(slot->value(), amount));
        return slot->value();
    }
    FARRIER_TRY(old, getElement(container, key));
    Ref sum = add(old, amount);
    FARRIER_CHECK(setElement(container, key, sum));
    return sum;
}

Ref getPrototype(Value value) {
    if (value.isNullish()) {
        return raisePropertyFault(PropertyFault::BadReceiver, value, intern("__prototype"));
    }
    const Object* prototype = prototypeOf(value);
    return prototype != nullptr ? Ref(*prototype) : Ref();
}

Ref changePrototype(Value value, Value prototype) {
    if (!value.isObject()) {
        return raisePropertyFault(PropertyFault::BadReceiver, value, intern("__prototype"));
    }
    if (!prototype.isObject() && !prototype.isNullish()) {
        return raise(ErrorCode::Type, "a prototype must be a container, null or undefined");
    }
    if (prototype.isIdentical(value)) {
        return raise(ErrorCode::Misuse, "an object cannot be its own prototype");
    }
    return setPrototype(value.as<Object>(), prototype.isObject() ? &prototype.as<Object>() : nullptr);
}

Ref pushExpanded(Array& array, Value list) {
    if (!list.isIn(Tag::Array | Tag::Tuple)) {
        array.elements.push(list);
        return {};
    }
    const Elements& elements = list.as<Array>().elements;
    // NOLINTNEXTLINE(modernize-loop-convert): the interceptor of an alias may change the list.
    for (uint32_t index = 0; index < elements.size(); ++index) {
        FARRIER_TRY(element, resolve(elements[index]));
        array.elements.push(std::move(element));
    }
    return {};
}

/// The object of a scope is no use to an inline cache, and may hold cells, which no property does.
Ref finishScopeObject(Object& variables, bool keepsIdentity) {
    const Table entries = *variables.table();
    // An interceptor's `this` is the object of the scope, so that must stay the one in use.
    for (uint32_t position = 0; const Table::Entry* entry = entries.next(position);) {
        keepsIdentity |= entry->slot.tag == Tag::Alias;
    }
    Handle<Object> result = variables;
    if (keepsIdentity) {
        variables.clearProperties();
        variables.spare &= static_cast<uint8_t>(~traits::holdsVariables);
    } else {
        result = newObject(variables.prototype, std::min(entries.size(), maxObjectRoom));
    }
    for (uint32_t position = 0; const Table::Entry* entry = entries.next(position);) {
        Slot stored = entry->slot;
        const Slot& variable = throughCell(stored);
        if (variable.tag != Tag::Absent) {
            const Value key = entry->key.value();
            result->define(key, &variable == &stored ? Ref(stored.value()) : aliasOfCell(stored.value(), key),
                           variable.flags);
        }
    }
    return result;
}

} // namespace prim

} // namespace farrier::rt::whcl
