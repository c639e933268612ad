// The steps by which the literals of containers are built.
#include "runtime-lib/s2/literals.h"

#include "runtime-lib/library/lists.h"
#include "runtime-lib/s2/enum.h"
#include "runtime-lib/s2/errors.h"
#include "runtime-lib/s2/properties.h"

namespace farrier::rt::s2::prim {

Ref newTuple(MovedValues values) {
    Elements elements;
    elements.fill(values);
    return library::makeTuple(std::move(elements));
}

Ref arrayToTuple(Array& array) {
    return library::makeTuple(std::exchange(array.elements, {}));
}

Ref spreadElements(Array& target, Value source) {
    const Array* list = library::listPart(source);
    if (list == nullptr) {
        return raise(ErrorCode::Type, "Illegal (non-array/tuple) value following '@'.");
    }
    target.elements.append(list->elements, 0, list->elements.size());
    return {};
}

Ref spreadProperties(Object& target, Value source) {
    if (!source.isObject() || nativeAs<Enum>(source) != nullptr) {
        return raise(ErrorCode::Type,
                     {"Expecting a container to copy properties from, not type '", typeNameOf(source), "'."});
    }
    uint32_t position = 0;
    while (const Object::Property property = source.as<Object>().next(position)) {
        FARRIER_CHECK(setProperty(target, property.key, property.slot->value(), property.slot->flags & Slot::constant));
    }
    return {};
}

Ref withPrototype(Ref object, Value prototype) {
    FARRIER_CHECK(assignPrototype(object.as<Object>(), prototype));
    return object;
}

void sealConstructor(Object& type) {
    String& name = intern("__new");
    if (const Slot* slot = type.findOwn(name); slot != nullptr && slot->tag == Tag::Function) {
        type.define(name, slot->value(), Slot::constant | Slot::hidden);
    }
}

Ref newHash() {
    return library::newHash();
}

Ref addHashEntry(Native& hash, Value key, bool isConstant, Value value) {
    FARRIER_CHECK(library::hashInsert(static_cast<library::Hash&>(hash), key, value, isConstant ? Slot::constant : 0));
    return {};
}

} // namespace farrier::rt::s2::prim
