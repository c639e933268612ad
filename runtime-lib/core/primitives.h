// The functions of frontend/primitives/primitives.def. Those defined here are inlined into compiled code.
#pragma once

#include "runtime-lib/core/failure.h"
#include "runtime-lib/core/function.h"
#include "runtime-lib/core/number_primitives.h"
#include "runtime-lib/core/property_cache.h"

namespace farrier::rt::prim {

inline bool isTruthy(Value value) {
    if (value.tag > Tag::String) {
        return true;
    }
    if (value.is(Tag::String)) {
        return value.as<String>().size != 0;
    }
    // The payloads of null and undefined are zero.
    return value.is(Tag::Double) ? value.asDouble() != 0 : value.bits != 0;
}

inline int64_t stringLength(String& string) {
    return string.length();
}

inline bool stringEqual(String& left, String& right) {
    // The first bytes, which an empty string has too, tell most strings apart without a call.
    return &left == &right || (left.size == right.size && left.data()[0] == right.data()[0] &&
                               (left.size == 1 || std::memcmp(left.data(), right.data(), left.size) == 0));
}

inline bool stringNotEqual(String& left, String& right) {
    return !stringEqual(left, right);
}

Ref stringJoin(String& left, String& right);

inline void stringAppend(Slot& slot, String& tail) {
    auto string = Handle<String>::adopt(&slot.value().as<String>());
    slot.bits = reinterpret_cast<uintptr_t>(append(std::move(string), tail.view()).leak());
}

inline Ref stringAt(String& string, int64_t index) {
    if (static_cast<uint64_t>(index) >= string.length()) [[unlikely]] {
        return Value::absent();
    }
    if (string.knownLength == string.size) [[likely]] {
        return Value::ofHeap(Tag::String, byteString(string.data()[index]));
    }
    return substring(string, static_cast<uint32_t>(index), 1);
}

Ref newArray(MovedValues values);
Ref argumentArray(Values arguments);

inline int64_t arrayLength(Array& array) {
    return array.elements.size();
}

inline Lent arrayAt(Array& array, int64_t index) {
    if (static_cast<uint64_t>(index) >= array.elements.size()) [[unlikely]] {
        return Value::absent();
    }
    const Value element = array.elements[index];
    return Value(element.is(Tag::Alias) ? Tag::Absent : element.tag, element.bits);
}

inline Lent nestedArrayAt(Array& array, int64_t index) {
    if (static_cast<uint64_t>(index) >= array.elements.size()) [[unlikely]] {
        return Value::absent();
    }
    const Heap* nested = array.elements.heapAt(index, Tag::Array);
    return nested != nullptr ? Value::ofHeap(Tag::Array, *nested) : Value::absent();
}

/// Also appends, at the index just past the end.
inline Ref arraySet(Array& array, int64_t index, Value value) {
    Elements& elements = array.elements;
    if (static_cast<uint64_t>(index) < elements.size()) [[likely]] {
        if (elements.isLockedUnlessEmpty()) [[unlikely]] {
            return Value::absent();
        }
        // The usual store needs no test for an alias.
        if (!value.isCounted() && elements[index].is(value.tag)) [[likely]] {
            elements.set(index, value);
            return {};
        }
        if (elements[index].is(Tag::Alias)) [[unlikely]] {
            return Value::absent();
        }
        elements.set(index, value);
        return {};
    }
    return index == elements.size() && elements.pushUnlessLocked(value) ? Value() : Value::absent();
}

/// For an array that no script can have begun to sort.
inline void arrayPush(Array& array, Ref value) {
    array.elements.push(std::move(value));
}

inline Ref newObject(Cache& cache, Keys keys, MovedValues values) {
    if (values.size() > maxObjectRoom || cache.detail == nullptr) [[unlikely]] {
        return newObjectMiss(cache, keys, values);
    }
    // An empty literal is usually about to be filled.
    const uint32_t room = values.size() == 0 ? 4 : values.size();
    Handle<Object> object = rt::newObject(builtinPrototypes[static_cast<size_t>(Tag::Object)], room);
    object->shape = static_cast<Shape*>(cache.detail);
    Slot* slots = object->slots;
    for (uint32_t index = 0; index < values.size(); ++index) {
        slots[index].flags = 0;
        slots[index].initialise(values.take(index));
    }
    return object;
}

inline Ref newInstance(Value prototype) {
    return newInstanceOf(prototype, 0);
}

inline Ref shapedInstance(Value prototype, Cache& cache, Keys keys) {
    if (cache.detail == nullptr) [[unlikely]] {
        findShape(cache, keys);
    }
    return newInstanceOf(prototype, keys.size());
}

[[gnu::always_inline]] inline Ref filledInstance(Value prototype, Cache& cache, Keys keys, Values properties) {
    bool isWhole = cache.detail != nullptr && properties.size() <= maxObjectRoom;
    for (const Value property : properties) {
        isWhole &= !property.isAbsent();
    }
    if (!isWhole) [[unlikely]] {
        return filledInstanceMiss(prototype, cache, keys, properties);
    }
    Handle<Object> instance = newInstanceOf(prototype, properties.size());
    instance->shape = static_cast<Shape*>(cache.detail);
    Slot* slots = instance->slots;
    for (uint32_t index = 0; index < properties.size(); ++index) {
        slots[index].flags = 0;
        slots[index].initialise(properties[index]);
    }
    return instance;
}

inline Ref beginConstruction(Ref instance) {
    instance.heap()->flags |= Object::underConstruction;
    return instance;
}

inline void endConstruction(Value instance) {
    instance.heap()->flags &= static_cast<uint8_t>(~Object::underConstruction);
}

/// The slot that a node's cache stands for, or null.
inline Slot* cachedSlot(Value receiver, const Cache& cache) {
    if (!receiver.isObject() || receiver.as<Object>().shape != cache.key) [[unlikely]] {
        return nullptr;
    }
    Slot* slot = &slotFor(receiver.as<Object>(), cache);
    __builtin_assume(slot != nullptr);
    return slot;
}

/// Asked in this order, a number takes one comparison.
inline bool isAlias(const Slot& slot) {
    return isCounted(slot.tag) && slot.tag == Tag::Alias;
}

/// Whether the slot has this tag and no flags, in one comparison.
inline bool holdsPlainly(const Slot& slot, Tag tag) {
    const Slot wanted{.tag = tag};
    return std::memcmp(&slot, &wanted, offsetof(Slot, bits)) == 0;
}

inline Lent unlessAlias(const Slot& slot) {
    return Value(slot.tag == Tag::Alias ? Tag::Absent : slot.tag, slot.bits);
}

inline Lent plainProperty(Object& object, String& key, Cache& cache) {
    if (object.shape == cache.key) [[likely]] {
        return unlessAlias(slotFor(object, cache));
    }
    return unlessAlias(*plainPropertyMiss(object, key, cache));
}

inline Lent fixedProperty(Object& object, int64_t index, Cache& cache) {
    if (object.shape != cache.detail) [[unlikely]] {
        return Value::absent();
    }
    return unlessAlias(object.slots[index]);
}

inline const Slot& methodSlotOf(Object& object, String& key, Cache& cache) {
    if (hasMethodOf(cache, object)) [[likely]] {
        return methodSlotFor(object, cache);
    }
    return *plainMethodMiss(object, key, cache);
}

inline Lent plainCallee(Object& object, String& key, Cache& cache) {
    const Slot& slot = methodSlotOf(object, key, cache);
    return slot.tag != Tag::Undefined ? unlessAlias(slot) : Lent(Value::absent());
}

inline Lent functionIn(const Slot& slot) {
    return Value(slot.tag == Tag::Function ? Tag::Function : Tag::Absent, slot.bits);
}

inline Lent plainMethod(Object& object, String& key, Cache& cache) {
    return functionIn(methodSlotOf(object, key, cache));
}

inline Lent polymorphicMethod(Object& object, String& key) {
    const LookupEntry& entry = lookupEntryFor(object.shape, object.prototype, key);
    if (isCurrent(entry, object, key)) [[likely]] {
        return functionIn(entry.inherited != nullptr ? *entry.inherited : object.slots[entry.index]);
    }
    return functionIn(*plainPropertyMiss(object, key, spareCache));
}

inline Lent methodOrAbsent(Object& object, String& key, Cache& cache) {
    return plainMethod(object, key, cache);
}

inline Ref getProperty(Value receiver, String& key, Cache& cache) {
    const Slot* slot = cachedSlot(receiver, cache);
    if (slot == nullptr || isAlias(*slot)) [[unlikely]] {
        return getPropertyMiss(receiver, key, cache);
    }
    return slot->value();
}

inline Lent ownProperty(Value receiver, String& key, Cache& cache) {
    const Slot* slot = cachedSlot(receiver, cache);
    if (slot == nullptr) [[unlikely]] {
        return ownPropertyMiss(receiver, key, cache);
    }
    return slot->value();
}

inline Ref getMethod(Value receiver, String& key) {
    const Slot* slot = receiver.isObject() ? findCached(receiver.as<Object>(), key) : nullptr;
    if (slot == nullptr || slot->tag != Tag::Function) [[unlikely]] {
        return getMethodMiss(receiver, key);
    }
    return slot->value();
}

inline bool acceptsChanges(Value receiver) {
    return receiver.isObject() &&
           (receiver.heap()->flags & (Object::visitingProperties | Object::noPropertyChanges)) == 0;
}

/// False, with nothing done, if the slot has flags or holds an alias.
[[gnu::always_inline]] inline bool overwritePlainly(Slot& slot, Ref& value) {
    if (value.isNumber() && holdsPlainly(slot, value.tag)) [[likely]] {
        slot.bits = value.bits;
        return true;
    }
    if (slot.flags == 0 && !isAlias(slot)) [[likely]] {
        slot.assign(std::move(value));
        return true;
    }
    return false;
}

inline Ref setFixedProperty(Value receiver, int64_t index, String& key, Cache& cache, Ref value) {
    if (acceptsChanges(receiver) && receiver.as<Object>().shape == cache.detail &&
        overwritePlainly(receiver.as<Object>().slots[index], value)) [[likely]] {
        return {};
    }
    return setPropertyMiss(receiver, key, spareCache, std::move(value));
}

inline Ref setProperty(Value receiver, String& key, Cache& cache, Ref value) {
    constexpr uint8_t mindsAdditions = Object::noNewProperties | Object::isPrototype;
    if (acceptsChanges(receiver)) [[likely]] {
        auto& object = receiver.as<Object>();
        if (object.shape == cache.key) [[likely]] {
            if (overwritePlainly(slotFor(object, cache), value)) [[likely]] {
                return {};
            }
        } else if (reinterpret_cast<uintptr_t>(object.shape) == cache.spare &&
                   cache.index < object.spare * sizeof(Slot) && (object.flags & mindsAdditions) == 0) {
            object.shape = static_cast<Shape*>(cache.detail);
            Slot& slot = slotFor(object, cache);
            slot.flags = 0;
            slot.initialise(std::move(value));
            return {};
        }
    }
    return setPropertyMiss(receiver, key, cache, std::move(value));
}

inline bool hasBuiltinMethod(Value receiver, int64_t method) {
    if (replacedMethods[method]) [[unlikely]] {
        return false;
    }
    if (!receiver.isObject()) {
        return true;
    }
    const auto& object = receiver.as<Object>();
    return object.shape == &emptyShape && object.prototype == builtinPrototypes[static_cast<size_t>(receiver.tag)];
}

/// `flag` is one of the visiting flags of an object. Other values are left alone.
inline int64_t beginVisit(Value value, int64_t flag) {
    if (!value.isIn(tags::object | Tag::Tuple)) {
        return 0;
    }
    const int64_t newlySet = flag & ~value.heap()->flags;
    value.heap()->flags |= static_cast<uint8_t>(flag);
    return newlySet;
}

inline void endVisit(Value value, int64_t newlySet) {
    if (newlySet != 0) {
        value.heap()->flags &= static_cast<uint8_t>(~newlySet);
    }
}

Ref callWithArray(Value callee, Value self, Array& arguments);
Ref scopeObject();

int64_t pendingKind();
using rt::raiseStackOverflow;
using rt::takePending;
Ref beginUnwind(int64_t kind, Ref value);
Ref raiseError(int64_t code, std::string_view message);

inline Ref resumeUnwind() {
    return Ref::failed();
}

} // namespace farrier::rt::prim
