// What `.`, `[]` and `#` do. An integer key reaches the elements of a list or a string, and `prototype` is no property.
#pragma once

#include "runtime-lib/core/primitives.h"
#include "runtime-lib/core/shape.h"
#include "runtime-lib/library/hash.h"
#include "runtime-lib/library/receiver.h"

namespace farrier::rt::s2 {

inline bool isPrototypeKey(Value key) {
    return key.is(Tag::String) && key.as<String>().view() == "prototype";
}

/// As `object.prototype = prototype`.
Ref assignPrototype(Object& object, Value prototype);

Ref getNamedSlowly(Value receiver, String& key, Cache& cache);
Ref getMethodSlowly(Value receiver, String& key);
Ref inheritedHashEntry(Value receiver, Value key);

namespace prim {

inline Ref getNamed(Value receiver, String& key, Cache& cache) {
    const Slot* slot = rt::prim::cachedSlot(receiver, cache);
    if (slot == nullptr) [[unlikely]] {
        return getNamedSlowly(receiver, key, cache);
    }
    return slot->value();
}

inline Ref getMethod(Value receiver, String& key) {
    const Slot* slot = receiver.isObject() ? findCached(receiver.as<Object>(), key) : nullptr;
    if (slot == nullptr || slot->tag != Tag::Function) [[unlikely]] {
        return getMethodSlowly(receiver, key);
    }
    return slot->value();
}

bool appendToMember(Value receiver, Value key, String& tail);

Value objectAtMiss(Object& object, String& key);

[[gnu::always_inline]] inline Lent objectAt(Object& object, String& key) {
    const Slot* own = findOwnValue(object, key);
    return own != nullptr ? own->value() : objectAtMiss(object, key);
}

inline Lent tupleAt(Array& tuple, int64_t index) {
    return rt::prim::arrayAt(tuple, index);
}

Lent numberedEntry(Object& object, int64_t key);
Ref getPrototype(Value receiver);
Ref changePrototype(Value receiver, Value prototype);
Ref getIndex(Value receiver, Value key);
Ref setIndex(Value receiver, Value key, Value value);
Ref setConstant(Value receiver, Value key, Value value);
Ref unsetIndex(Value receiver, Value key);

inline bool isElementKey(Value receiver, Value key) {
    return key.is(Tag::Int) && library::listPart(receiver) != nullptr;
}

Ref appendElement(Value receiver, Ref value);
Ref lengthOf(Value value);

inline Ref hashEntry(Value receiver, Value key) {
    auto* hash = nativeAs<library::Hash>(receiver);
    return hash != nullptr ? library::hashSearch(*hash, key) : inheritedHashEntry(receiver, key);
}

} // namespace prim
} // namespace farrier::rt::s2
