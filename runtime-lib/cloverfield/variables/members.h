// The functions of frontend/cloverfield/variables/primitives.def.
//
// Code that keeps each of its objects in a namespace of its own meets many namespaces at one place, so a cache cannot
// hold the variable. They are made alike, though, so it holds the variable's position in their tables.
#pragma once

#include "runtime-lib/cloverfield/variables/variable.h"

namespace farrier::rt::cloverfield {

/// Makes the variable if need be, and mends the cache. `name` is interned.
Variable& findMember(Namespace& space, String& name, Cache& cache);

inline Variable& memberOf(Namespace& space, String& name, Cache& cache) {
    const Table::Entry* entry = space.variables.entryAtOffset(cache.index);
    if (entry != nullptr && entry->key.value().isIdentical(Value::ofHeap(Tag::String, name))) [[likely]] {
        return entry->slot.value().as<Variable>();
    }
    return findMember(space, name, cache);
}

inline Ref cellOf(Slot& slot) {
    return slot.tag == Tag::Cell ? Value(Tag::Cell, slot.bits) : Value::ofHeap(Tag::Cell, share(slot));
}

namespace prim {

Ref namespaceToLink(Value name);
Ref declareQualified(String& name, Cache& cache, Value prefix);
Ref cellOfQualified(String& name, Cache& cache, Value level, Value prefix);
Ref wordsOfFrame();
Ref joinName(Values pieces);
Ref readComputedElement(Value array, Value key);
Ref writeComputedElement(Value array, Value key, Value value);
Ref hasComputedElement(Value array, Value key);

inline Ref cellOfMember(String& name, Cache& cache, Value space) {
    return cellOf(memberOf(space.as<Namespace>(), name, cache).slot);
}

} // namespace prim
} // namespace farrier::rt::cloverfield
