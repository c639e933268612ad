// `value[key]` for any key: elements, characters, properties and `__prototype`.
#pragma once

#include "runtime-lib/core/primitives.h"
#include "runtime-lib/core/shape.h"

#include <optional>

namespace farrier::rt::whcl {

inline bool isPrototypeKey(Value key) {
    return key.is(Tag::String) && key.as<String>().view() == "__prototype";
}

/// The index that `key` is, if `container` is a list. A negative integer is the key of a property.
inline std::optional<uint64_t> elementIndex(Value container, Value key) {
    const bool isIndex = container.isIn(Tag::Array | Tag::Tuple) && key.is(Tag::Int) && key.asInt() >= 0;
    return isIndex ? std::optional(key.bits) : std::nullopt;
}

/// The slot of an own property that can be overwritten with no further checks, or null.
Slot* findPlainProperty(Value container, Value key);

namespace prim {

Value entryAtMiss(Object& object, String& key);

[[gnu::always_inline]] inline Lent entryAt(Object& object, String& key) {
    const Slot* own = findOwnValue(object, key);
    return own != nullptr ? rt::prim::unlessAlias(*own) : Lent(entryAtMiss(object, key));
}

Lent numberedEntry(Object& object, int64_t key);
Ref getElement(Value container, Value key);
Ref setElement(Value container, Value key, Value value);
Ref setConstant(Value container, Value key, Value value);
Ref unsetElement(Value container, Value key);
Ref addToElement(Value container, Value key, Value amount);

Ref getPrototype(Value value);
Ref changePrototype(Value value, Value prototype);
Ref pushExpanded(Array& array, Value list);
Ref finishScopeObject(Object& variables, bool keepsIdentity);

} // namespace prim

} // namespace farrier::rt::whcl
