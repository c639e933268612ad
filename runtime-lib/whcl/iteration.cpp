// The steps of `foreach`. A value without properties has its elements visited even under `-props`.
#include "runtime-lib/whcl/iteration.h"

#include "runtime-lib/core/scope.h"
#include "runtime-lib/library/lists.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/whcl/access.h"

namespace farrier::rt::whcl::prim {
namespace {

bool isSequence(Value iterable) {
    return iterable.isIn(Tag::Array | Tag::Tuple | Tag::String);
}

Object::Property propertyAt(Value object, int64_t position) {
    auto cursor = static_cast<uint32_t>(position);
    return object.as<Object>().next(cursor);
}

} // namespace

Ref beginUncommonIteration(Value iterable, bool visitsProperties) {
    if (!iterable.isObject() && !isSequence(iterable)) {
        return raise(ErrorCode::Type, {"foreach cannot go over a value of type ", library::builtinTypeName(iterable)});
    }
    if (iterable.is(Tag::Array) && library::isBeingSorted(iterable.as<Array>())) {
        return library::raiseLocked();
    }
    const bool visitsElements = visitsProperties ? !iterable.isObject() : isSequence(iterable);
    return Value::integer(
        rt::prim::beginVisit(iterable, visitsElements ? Object::visitingElements : Object::visitingProperties));
}

int64_t nextPosition(Value iterable, int64_t position) {
    if (iterable.is(Tag::String)) {
        return nextStringPosition(iterable.as<String>(), position);
    }
    return isSequence(iterable) ? nextArrayPosition(iterable.as<Array>(), position)
                                : nextPropertyPosition(iterable, position);
}

Ref keyAt(Value iterable, int64_t position) {
    return isSequence(iterable) ? Value::integer(position) : propertyAt(iterable, position).key;
}

Ref valueAt(Value iterable, int64_t position) {
    return isSequence(iterable) ? getElement(iterable, Value::integer(position)) : propertyValueAt(iterable, position);
}

Ref itemAt(Value iterable, int64_t position) {
    return isSequence(iterable) ? valueAt(iterable, position) : keyAt(iterable, position);
}

int64_t nextPropertyPosition(Value iterable, int64_t position) {
    if (!iterable.isObject()) {
        return nextPosition(iterable, position);
    }
    auto cursor = static_cast<uint32_t>(position);
    return iterable.as<Object>().next(cursor) ? static_cast<int64_t>(cursor) - 1 : -1;
}

Ref propertyKeyAt(Value iterable, int64_t position) {
    return iterable.isObject() ? propertyAt(iterable, position).key : Value::integer(position);
}

Ref propertyValueAt(Value iterable, int64_t position) {
    return iterable.isObject() ? resolve(propertyAt(iterable, position).slot->value()) : valueAt(iterable, position);
}

Ref propertyItemAt(Value iterable, int64_t position) {
    return iterable.isObject() ? propertyKeyAt(iterable, position) : valueAt(iterable, position);
}

} // namespace farrier::rt::whcl::prim
