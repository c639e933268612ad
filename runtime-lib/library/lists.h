// What can be done with arrays and tuples. A tuple is an `Array` with the tag Tuple, whose length never changes.
#pragma once

#include "runtime-lib/core/scope.h"

namespace farrier::rt::library {

inline constexpr uint32_t maxTupleSize = 0xFFFF;

/// Fails if there are too many elements. There is only one empty tuple.
Ref makeTuple(Elements elements);

// These follow an element that is an alias, and give undefined for an empty array.

inline Ref arrayPop(Array& array) {
    if (array.elements.empty()) [[unlikely]] {
        return {};
    }
    Ref last = array.elements.pop();
    if (last.is(Tag::Alias)) [[unlikely]] {
        return resolve(last);
    }
    return last;
}

Ref arrayShift(Array& array);

/// Yields the index of the first element that is strictly equal, or -1.
Ref arrayIndexOf(Array& array, Value wanted);
/// The texts of the elements, with that of `glue` between them.
Ref listJoin(Array& list, Value glue);

/// Sorts stably and yields the array. Without a function to compare with, the order is that of `compareValues`.
Ref arraySort(Array& array, Value comparison);
/// Such an array cannot be iterated over.
bool isBeingSorted(const Object& array);
/// The error of an attempt to use it.
[[gnu::cold]] Ref raiseLocked();

} // namespace farrier::rt::library
