// The steps of `foreach`. With `entries`, the source is a hash whose entries are visited, or an enum.
#pragma once

#include "runtime-lib/core/primitives.h"

namespace farrier::rt::s2 {

Ref findVisitedList(Value operand);

namespace prim {

inline Ref visitedList(Value operand) {
    // An array that is being sorted has this flag too.
    if (operand.is(Tag::Array) && (operand.heap()->flags & Object::visitingElements) == 0) [[likely]] {
        return operand;
    }
    return findVisitedList(operand);
}

inline int64_t listLength(Value list) {
    return list.as<Array>().elements.size();
}

inline Lent listAt(Value list, int64_t index) {
    return list.as<Array>().elements[static_cast<size_t>(index)];
}

Ref visitedValue(Value operand, bool entries);
int64_t beginVisit(Value source, bool entries);
int64_t nextPosition(Value source, bool entries, int64_t position);
Ref keyAt(Value source, bool entries, int64_t position);
Ref valueAt(Value source, bool entries, int64_t position);

inline Ref itemAt(Value source, bool entries, int64_t position) {
    return source.isObject() ? keyAt(source, entries, position) : valueAt(source, entries, position);
}

} // namespace prim
} // namespace farrier::rt::s2
