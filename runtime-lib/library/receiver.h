// Finding the part of `this` that a method works on, which an object may also inherit, and refusing a bad call.
#pragma once

#include "runtime-lib/core/failure.h"
#include "runtime-lib/core/function.h"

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
/// The error of a call with the wrong arguments: "Expecting " and `what`.
[[gnu::cold]] Ref raiseMisuse(std::string_view what);
/// The error of a size that is more than `what` can have.
[[gnu::cold]] Ref raiseTooLarge(std::string_view what);

/// Whether it is a function or inherits from one.
inline bool isCallable(Value value) {
    return inheritedPart(value, Tag::Function) != nullptr;
}

/// Whether a callback's result ends an iteration.
inline bool isLiteralFalse(Value value) {
    return value.isIdentical(Value::boolean(false));
}

// These turn a method that is given its receiver into a row of a table: `{"push", onArray<array::push>}`.

template <typename Receiver>
using MethodOf = Ref (*)(Receiver&, const Invocation&);

template <MethodOf<Object> method>
Ref callOnObject(const Invocation& call) {
    return call.self.isObject() ? method(call.self.as<Object>(), call) : raiseWrongReceiver("a container");
}

template <MethodOf<Array> method>
Ref callOnArray(const Invocation& call) {
    Array* array = arrayPart(call.self);
    // A callback may change the prototype that the part was found in.
    return array != nullptr ? method(*Handle(*array), call) : raiseWrongReceiver("an Array");
}

template <MethodOf<Array> method>
Ref callOnList(const Invocation& call) {
    Array* list = listPart(call.self);
    return list != nullptr ? method(*Handle(*list), call) : raiseWrongReceiver("an Array or Tuple");
}

template <MethodOf<String> method>
Ref callOnString(const Invocation& call) {
    return call.self.is(Tag::String) ? method(call.self.as<String>(), call) : raiseWrongReceiver("a String");
}

template <NativeFunction method>
Ref callOnNumber(const Invocation& call) {
    return call.self.isNumber() ? method(call) : raiseWrongReceiver("a Number");
}

template <typename Type, MethodOf<Type> method>
Ref callOnNative(const Invocation& call) {
    Type* part = nativePart<Type>(call.self);
    return part != nullptr ? method(*Handle(*part), call) : raiseWrongReceiver(Type::description);
}

template <MethodOf<Object> method>
inline constexpr Entry onObject = entryOf<callOnObject<method>>;
template <MethodOf<Array> method>
inline constexpr Entry onArray = entryOf<callOnArray<method>>;
template <MethodOf<Array> method>
inline constexpr Entry onList = entryOf<callOnList<method>>;
template <MethodOf<String> method>
inline constexpr Entry onString = entryOf<callOnString<method>>;
template <NativeFunction method>
inline constexpr Entry onNumber = entryOf<callOnNumber<method>>;
template <typename Type, MethodOf<Type> method>
inline constexpr Entry onNative = entryOf<callOnNative<Type, method>>;

} // namespace farrier::rt::library
