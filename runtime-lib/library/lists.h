// What can be done with arrays and tuples. A tuple is an `Array` with the tag Tuple, whose length never changes.
#pragma once

#include "runtime-lib/core/function.h"
#include "runtime-lib/core/scope.h"

namespace farrier::rt::library {

inline constexpr uint32_t maxTupleSize = 0xFFFF;

/// Fails if there are too many elements. There is only one empty tuple.
Ref makeTuple(Elements elements);

/// Such an array can be read, but not changed or iterated over.
inline bool isBeingSorted(const Array& array) {
    return array.elements.isLocked();
}

/// The error of an attempt to do so.
[[gnu::cold]] Ref raiseLocked();

inline Ref checkUnlocked(const Array& array) {
    if (isBeingSorted(array)) [[unlikely]] {
        raiseLocked();
        return Ref::failed();
    }
    return {};
}

/// Yields undefined.
inline Ref pushElement(Array& array, Ref value) {
    if (!array.elements.pushUnlessLocked(std::move(value))) [[unlikely]] {
        raiseLocked();
        return Ref::failed();
    }
    return {};
}

// These follow an element that is an alias, and give undefined for an empty array.

inline Ref arrayPop(Array& array) {
    if (!array.elements.mayShrink()) [[unlikely]] {
        return checkUnlocked(array);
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

/// Up to `count` elements from `first`, as a new array.
Ref arraySlice(Array& array, uint64_t first, uint64_t count);

struct Filter {
    Value test;
    bool inverts = false;
    bool makesTuple = false;
};
/// The elements that pass the test. A tuple always gives a tuple.
Ref listFilter(Array& list, const Filter& filter);

/// Fails on a negative index.
Ref elementAt(Array& array, int64_t index);
/// Lengthens the array if need be, and yields the value.
Ref setElement(Array& array, int64_t index, Value value);

namespace array {
Ref construct(const Invocation& call);

Ref clear(Array& self, const Invocation& call);
Ref eachIndex(Array& self, const Invocation& call);
Ref getIndex(Array& self, const Invocation& call);
Ref indexOf(Array& self, const Invocation& call);
Ref isEmpty(Array& self, const Invocation& call);
Ref join(Array& self, const Invocation& call);
Ref length(Array& self, const Invocation& call);
Ref pop(Array& self, const Invocation& call);
Ref push(Array& self, const Invocation& call);
Ref removeIndex(Array& self, const Invocation& call);
Ref reserve(Array& self, const Invocation& call);
Ref reverse(Array& self, const Invocation& call);
Ref setIndex(Array& self, const Invocation& call);
Ref shift(Array& self, const Invocation& call);
Ref sort(Array& self, const Invocation& call);
Ref unshift(Array& self, const Invocation& call);
} // namespace array

namespace tuple {
Ref construct(const Invocation& call);

Ref length(Array& self, const Invocation& call);
} // namespace tuple

} // namespace farrier::rt::library
