// What `.`, `[]` and `#` do with any receiver and key.
#include "runtime-lib/s2/properties.h"

#include "runtime-lib/core/properties.h"
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/dialect.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/library/objects.h"
#include "runtime-lib/s2/enum.h"
#include "runtime-lib/s2/errors.h"
#include "runtime-lib/s2/functions.h"

namespace farrier::rt::s2 {
namespace {

bool hasNoProperties(Value value) {
    return value.tag < Tag::Int;
}

Ref raiseNotDerefable(Value receiver) {
    return raise(ErrorCode::Type, {"Invalid LHS value (type ", typeNameOf(receiver), ") for 'X.Y' operator."});
}

/// Unlike an array, a tuple ends in an error.
Ref checkIndex(const Array& list, int64_t index) {
    if (list.tag() == Tag::Tuple && index >= list.elements.size()) {
        return raise(ErrorCode::Range, {"Index ", std::to_string(index), " is out of range for a length-",
                                        std::to_string(list.elements.size()), " tuple."});
    }
    return {};
}

Ref getCharacter(String& string, int64_t index) {
    if (index < 0) {
        return raise(ErrorCode::Range, "String indexes may not be negative.");
    }
    return index < string.length() ? rt::prim::stringAt(string, index) : Ref();
}

/// An object that inherits from a list shares its elements.
bool mayHaveElements(Value receiver) {
    const Object* usual = builtinPrototypes[static_cast<size_t>(Tag::Object)];
    return !receiver.is(Tag::Object) ||
           (receiver.as<Object>().prototype != usual && receiver.as<Object>().prototype != nullptr);
}

/// The list whose element `key` names, or null.
Array* indexedList(Value receiver, Value key) {
    return key.is(Tag::Int) ? library::listPart(receiver) : nullptr;
}

/// A tail that is the string itself may be borrowed from where that is kept.
bool canGrowBy(Value text, const String& tail) {
    return text.is(Tag::String) && &text.as<String>() != &tail;
}

bool appendToElement(Elements& elements, uint64_t index, const String& tail) {
    if (index >= elements.size() || elements.isLocked() || !canGrowBy(elements[index], tail)) {
        return false;
    }
    Handle<String> text = elements[index].as<String>();
    elements.set(index, {});
    elements.set(index, append(std::move(text), tail.view()));
    return true;
}

Ref store(Value receiver, Value key, Value value, uint32_t slotFlags) {
    if (Array* list = indexedList(receiver, key)) {
        FARRIER_CHECK(checkIndex(*list, key.asInt()));
        FARRIER_CHECK(library::setElement(*list, key.asInt(), value));
        return {};
    }
    if (receiver.isObject() && isPrototypeKey(key)) {
        return assignPrototype(receiver.as<Object>(), value);
    }
    // These compare by their contents, which can change.
    if (receiver.isObject() && (key.is(Tag::Tuple) || nativeAs<library::Buffer>(key) != nullptr)) {
        return raisePropertyFault(PropertyFault::BadKey, receiver, key);
    }
    return setProperty(receiver, key, value, slotFlags);
}

} // namespace

Ref assignPrototype(Object& object, Value prototype) {
    // An enum is sealed but for this.
    if (nativeAs<Enum>(object) != nullptr && (prototype.isObject() || prototype.isNullish())) {
        return setPrototype(object, prototype.isObject() ? &prototype.as<Object>() : nullptr);
    }
    return library::replacePrototype(object, prototype);
}

Ref getNamedSlowly(Value receiver, String& key, Cache& cache) {
    if (hasNoProperties(receiver) || receiver.is(Tag::Datum)) {
        return prim::getIndex(receiver, key);
    }
    Ref value = getPropertyMiss(receiver, key, cache);
    return value.is(Tag::Undefined) && nativeAs<Enum>(receiver) != nullptr ? prim::getIndex(receiver, key) : value;
}

Ref getMethodSlowly(Value receiver, String& key) {
    FARRIER_TRY(method, getNamedSlowly(receiver, key, spareCache));
    if (library::inheritedPart(method, Tag::Function) != nullptr) {
        return method;
    }
    if (!method.is(Tag::Undefined)) {
        return raiseNotCallable(method);
    }
    raise(ErrorCode::Type, {"This ", typeNameOf(receiver), " has no method '", key.view(), "'"});
    suggestProperty(receiver, key);
    return Ref::failed();
}

Ref inheritedHashEntry(Value receiver, Value key) {
    if (auto* hash = library::nativePart<library::Hash>(receiver)) {
        return library::hashSearch(*hash, key);
    }
    return raise(ErrorCode::Type,
                 {"The '#' operator needs a Hash on its left, not type '", typeNameOf(receiver), "'."});
}

bool prim::appendToMember(Value receiver, Value key, String& tail) {
    if (Array* list = indexedList(receiver, key)) {
        return appendToElement(list->elements, static_cast<uint64_t>(key.asInt()), tail);
    }
    constexpr uint8_t refusals = Object::visitingProperties | Object::noPropertyChanges;
    if (!receiver.isObject() || key.isNullish() || (receiver.heap()->flags & refusals) != 0) {
        return false;
    }
    Slot* slot = receiver.as<Object>().findOwn(key);
    if (slot == nullptr || slot->isConstant() || !canGrowBy(slot->value(), tail)) {
        return false;
    }
    rt::prim::stringAppend(*slot, tail);
    return true;
}

Value prim::objectAtMiss(Object& object, String& key) {
    Object* next = hasTrait(object, traits::holdsVariables) ? &object : object.prototype;
    if (const Slot* slot = next != nullptr ? next->find(key) : nullptr) {
        return slot->value();
    }
    return isPrototypeKey(key) ? Value::absent() : Value::undefined();
}

Lent prim::numberedEntry(Object& object, int64_t key) {
    if (mayHaveElements(object) && library::listPart(object) != nullptr) {
        return Value::absent();
    }
    const Slot* own = plainEntry(object, Value::integer(key));
    const Slot* slot = own != nullptr ? own : object.find(Value::integer(key));
    return slot != nullptr ? slot->value() : Value::undefined();
}

Ref prim::getIndex(Value receiver, Value key) {
    if (const Slot* slot = mayHaveElements(receiver) ? nullptr : plainEntry(receiver, key)) {
        return slot->value();
    }
    if (Array* list = indexedList(receiver, key)) {
        FARRIER_CHECK(checkIndex(*list, key.asInt()));
        return library::elementAt(*list, key.asInt());
    }
    if (receiver.is(Tag::String) && key.is(Tag::Int)) {
        return getCharacter(receiver.as<String>(), key.asInt());
    }
    if (hasNoProperties(receiver)) {
        return raiseNotDerefable(receiver);
    }
    if (auto* entry = extensionAs<Unique>(receiver)) {
        return entry->member(key);
    }
    if (Object* prototype = isPrototypeKey(key) ? prototypeOf(receiver) : nullptr) {
        return *prototype;
    }
    if (auto* enumeration = nativeAs<Enum>(receiver)) {
        return enumeration->member(key);
    }
    return key.isNullish() ? Ref() : getProperty(receiver, key);
}

Ref prim::getPrototype(Value receiver) {
    return getIndex(receiver, *library::dialect.prototypeKey);
}

Ref prim::changePrototype(Value receiver, Value prototype) {
    return store(receiver, *library::dialect.prototypeKey, prototype, 0);
}

Ref prim::setIndex(Value receiver, Value key, Value value) {
    return !mayHaveElements(receiver) && overwriteEntry(receiver, key, value) ? Ref() : store(receiver, key, value, 0);
}

Ref prim::setConstant(Value receiver, Value key, Value value) {
    return store(receiver, key, value, Slot::constant);
}

Ref prim::unsetIndex(Value receiver, Value key) {
    if (indexedList(receiver, key) != nullptr || isPrototypeKey(key)) {
        return store(receiver, key, Value(), 0);
    }
    FARRIER_CHECK(unsetProperty(receiver, key));
    return {};
}

Ref prim::appendElement(Value receiver, Ref value) {
    Array* array = library::arrayPart(receiver);
    if (array == nullptr) {
        return raise(hasNoProperties(receiver) ? ErrorCode::Type : ErrorCode::Syntax,
                     {"'[] =' needs an array on its left, not type '", typeNameOf(receiver), "'."});
    }
    return library::pushElement(*array, std::move(value));
}

Ref prim::lengthOf(Value value) {
    static constinit Name constructor("__new");
    if (value.is(Tag::String)) {
        return Value::integer(value.as<String>().length());
    }
    if (value.isIn(Tag::Array | Tag::Tuple)) {
        return Value::integer(value.as<Array>().elements.size());
    }
    if (const auto* buffer = nativeAs<library::Buffer>(value)) {
        return Value::integer(static_cast<int64_t>(buffer->bytes.size()));
    }
    if (const auto* hash = nativeAs<library::Hash>(value)) {
        return Value::integer(hash->entries.size());
    }
    if (!value.isObject()) {
        return raise(ErrorCode::Type, {"Type '", typeNameOf(value), "' has no length for '.#'."});
    }
    // A constructor is hidden, but counts.
    const Slot* hidden = value.as<Object>().findOwn(constructor);
    const bool hasHidden = hidden != nullptr && (hidden->flags & Slot::hidden) != 0;
    return Value::integer(value.as<Object>().propertyCount() + (hasHidden ? 1 : 0));
}

} // namespace farrier::rt::s2
