// The steps that reading and writing a property take both with an inline cache and without. For the core's own use.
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

/// Stores into `existing`, or adds the property if that is null, unless the flags of the object or slot forbid it.
Ref writeProperty(Object& object, Value key, Slot* existing, Ref value, uint32_t slotFlags, KeyOrigin origin);

} // namespace farrier::rt
