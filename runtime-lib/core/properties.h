// The steps that reading and writing a property take both with an inline cache and without.
#pragma once

#include "runtime-lib/core/scope.h"
#include "runtime-lib/core/shape.h"

namespace farrier::rt {

/// What a script gets from a property's slot, which may be null or absent.
inline Ref readProperty(const Slot* slot) {
    if (slot == nullptr || slot->tag == Tag::Absent) {
        return {};
    }
    return slot->tag == Tag::Cell ? readProperty(&slot->value().as<Cell>().slot) : resolve(slot->value());
}

/// What a plain object with a table, as a map has, holds under `key`: null unless that is an ordinary value.
inline Slot* plainEntry(Value container, Value key) {
    if (!container.is(Tag::Object) || !hasTable(container.as<Object>())) {
        return nullptr;
    }
    Slot* slot = container.as<Object>().table()->find(key);
    return slot != nullptr && slot->value().isIn(tags::any) ? slot : nullptr;
}

/// Stores over such an entry. Returns false, and does nothing, if there is none or anything more must be done.
inline bool overwriteEntry(Value container, Value key, Value value) {
    const bool isOrdinary = container.is(Tag::Object) && container.heap()->flags == 0 && container.heap()->spare == 0;
    Slot* slot = isOrdinary ? plainEntry(container, key) : nullptr;
    if (slot == nullptr || slot->isConstant()) {
        return false;
    }
    slot->assign(value);
    return true;
}

/// Stores into `existing`, or adds the property if that is null, unless the flags of the object or slot forbid it.
Ref writeProperty(Object& object, Value key, Slot* existing, Ref value, uint32_t slotFlags, KeyOrigin origin);

} // namespace farrier::rt
