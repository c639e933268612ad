// Finding the part of `this` that a method works on, which an object may also inherit.
#pragma once

#include "runtime-lib/core/object.h"

namespace farrier::rt::library {

/// The value itself, or the nearest of its prototypes, that has this tag. Null if there is none.
inline Object* inheritedPart(Value value, Tag tag) {
    Object* object = value.isObject() ? &value.as<Object>() : nullptr;
    while (object != nullptr && object->tag() != tag) {
        object = object->prototype;
    }
    return object;
}

inline Array* arrayPart(Value value) {
    return static_cast<Array*>(inheritedPart(value, Tag::Array));
}

/// An array or a tuple.
inline Array* listPart(Value value) {
    return value.is(Tag::Tuple) ? &value.as<Array>() : arrayPart(value);
}

template <typename Type>
Type* nativePart(Value value) {
    for (Object* object = value.isObject() ? &value.as<Object>() : nullptr; object != nullptr;
         object = object->prototype) {
        if (Type* part = nativeAs<Type>(*object)) {
            return part;
        }
    }
    return nullptr;
}

/// The error of a method whose `this` is not `what`, such as "an Array".
[[gnu::cold]] Ref raiseWrongReceiver(std::string_view what);

} // namespace farrier::rt::library
