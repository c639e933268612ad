// The steps of `foreach`. In a list or a string a position is an index; in an object it is the table's own.
#pragma once

#include "runtime-lib/core/primitives.h"

namespace farrier::rt::whcl::prim {

Ref beginUncommonIteration(Value iterable, bool visitsProperties);

inline Ref beginIteration(Value iterable, bool visitsProperties) {
    if (!iterable.is(Tag::Array) || visitsProperties || iterable.heap()->flags != 0) [[unlikely]] {
        return beginUncommonIteration(iterable, visitsProperties);
    }
    return Value::integer(rt::prim::beginVisit(iterable, Object::visitingElements));
}

inline int64_t nextArrayPosition(Array& array, int64_t position) {
    return static_cast<uint64_t>(position) < array.elements.size() ? position : -1;
}

inline int64_t nextStringPosition(String& string, int64_t position) {
    return static_cast<uint64_t>(position) < string.length() ? position : -1;
}

inline int64_t arrayIndexAt(Array&, int64_t position) {
    return position;
}

inline int64_t stringIndexAt(String&, int64_t position) {
    return position;
}

int64_t nextPosition(Value iterable, int64_t position);
Ref keyAt(Value iterable, int64_t position);
Ref valueAt(Value iterable, int64_t position);
Ref itemAt(Value iterable, int64_t position);

int64_t nextPropertyPosition(Value iterable, int64_t position);
Ref propertyKeyAt(Value iterable, int64_t position);
Ref propertyValueAt(Value iterable, int64_t position);
Ref propertyItemAt(Value iterable, int64_t position);

} // namespace farrier::rt::whcl::prim
