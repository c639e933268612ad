// What can be done with arrays and tuples, and their methods.
#include "runtime-lib/library/lists.h"

#include "runtime-lib/core/primitives.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/comparison.h"
#include "runtime-lib/library/objects.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/text.h"

#include <algorithm>

namespace farrier::rt::library {
namespace {

Ref raiseNegativeIndex() {
    return raise(ErrorCode::Range, "Array indexes may not be negative.");
}

/// Checks an argument that gives a number of elements.
Ref checkElementCount(int64_t count) {
    if (count < 0) {
        return raiseMisuse("a non-negative integer");
    }
    return count > Elements::maxSize ? raiseTooLarge("an array") : Ref();
}

Ref looselyEqual(Value left, Value right) {
    FARRIER_TRY(order, compareValues(left, right));
    return Value::boolean(order.asInt() == 0);
}

Ref findElement(Array& array, Value wanted, Ref (*matches)(Value, Value)) {
    for (uint32_t index = 0; index < array.elements.size(); ++index) {
        FARRIER_TRY(element, resolve(array.elements[index]));
        FARRIER_TRY(isMatch, matches(wanted, element));
        if (isMatch.asBool()) {
            return Value::integer(index);
        }
    }
    return Value::integer(-1);
}

} // namespace

Ref makeTuple(Elements elements) {
    if (elements.empty()) {
        static const Value empty = keepForever(newTuple({}));
        return empty;
    }
    return elements.size() <= maxTupleSize ? newTuple(std::move(elements)) : raiseTooLarge("a tuple");
}

Ref arrayShift(Array& array) {
    return array.elements.mayShrink() ? resolve(array.elements.shift()) : checkUnlocked(array);
}

Ref arrayIndexOf(Array& array, Value wanted) {
    // These are equal to others than themselves.
    if (wanted.isIn(Tag::Double | Tag::Tuple | Tag::Native)) {
        return findElement(array, wanted, strictlyEqual);
    }
    const Elements& elements = array.elements;
    for (uint32_t index = 0; index < elements.size(); ++index) {
        const Value element = elements[index];
        if (element.tag == wanted.tag) {
            if (element.bits == wanted.bits ||
                (wanted.is(Tag::String) && prim::stringEqual(element.as<String>(), wanted.as<String>()))) {
                return Value::integer(index);
            }
        } else if (element.is(Tag::Alias)) [[unlikely]] {
            return findElement(array, wanted, strictlyEqual);
        }
    }
    return Value::integer(-1);
}

Ref listJoin(Array& list, Value glue) {
    FARRIER_TRY(separator, stringArgument(glue, "a string to join with"));
    Bytes text;
    for (uint32_t index = 0; index < list.elements.size() && text.size() <= Bytes::maxSize; ++index) {
        if (index != 0) {
            text.append(separator.as<String>().view());
        }
        const Value element = list.elements[index];
        if (element.is(Tag::String)) {
            text.append(element.as<String>().view());
        } else {
            FARRIER_CHECK(appendText(text, element));
        }
    }
    return text.toString();
}

Ref arraySlice(Array& array, uint64_t first, uint64_t count) {
    FARRIER_CHECK(checkUnlocked(array));
    const uint64_t size = array.elements.size();
    first = std::min(first, size);
    Elements slice;
    slice.append(array.elements, first, std::min(count, size - first));
    return newArray(std::move(slice));
}

Ref listFilter(Array& list, const Filter& filter) {
    if (!isCallable(filter.test)) {
        return raise(ErrorCode::Assert, "Expecting a function to filter with.");
    }
    const Visit visit(list, Object::visitingElements);
    Elements kept;
    // NOLINTNEXTLINE(modernize-loop-convert): the test may change the list.
    for (uint32_t index = 0; index < list.elements.size(); ++index) {
        FARRIER_TRY(element, resolve(list.elements[index]));
        FARRIER_TRY(verdict, call(filter.test, filter.test, {element}));
        if (prim::isTruthy(verdict) != filter.inverts) {
            kept.push(std::move(element));
        }
    }
    return filter.makesTuple || list.tag() == Tag::Tuple ? makeTuple(std::move(kept)) : newArray(std::move(kept));
}

Ref elementAt(Array& array, int64_t index) {
    if (index < 0) {
        return raiseNegativeIndex();
    }
    return index < array.elements.size() ? resolve(array.elements[index]) : Ref();
}

Ref setElement(Array& array, int64_t index, Value value) {
    if (index < 0 || index >= Elements::maxSize) {
        return index < 0 ? raiseNegativeIndex() : raiseTooLarge("an array index");
    }
    FARRIER_CHECK(checkUnlocked(array));
    Elements& elements = array.elements;
    if (index >= elements.size()) {
        elements.resize(index);
        elements.push(value);
    } else if (elements[index].is(Tag::Alias)) {
        FARRIER_CHECK(writeAlias(elements[index].as<Alias>(), value));
    } else {
        elements.set(index, value);
    }
    return value;
}

namespace array {

Ref construct(const Invocation& call) {
    return newArray(Elements(call.arguments));
}

Ref clear(Array& self, const Invocation& call) {
    FARRIER_CHECK(checkUnlocked(self));
    if (prim::isTruthy(call[0])) {
        FARRIER_CHECK(object::clearProperties(self, call));
    }
    self.elements.clear();
    return call.self;
}

Ref eachIndex(Array& self, const Invocation& call) {
    if (!isCallable(call[0])) {
        return raiseMisuse("a function");
    }
    const Visit visit(self, Object::visitingElements);
    for (uint32_t index = 0; index < self.elements.size(); ++index) {
        FARRIER_TRY(result, rt::call(call[0], call.self, {Ref(self.elements[index]), Value::integer(index)}));
        if (isLiteralFalse(result)) {
            break;
        }
    }
    return call.self;
}

Ref getIndex(Array& self, const Invocation& call) {
    return call.size() != 0 ? elementAt(self, toInteger(call[0])) : raiseMisuse("an index");
}

Ref indexOf(Array& self, const Invocation& call) {
    if (call.size() == 0) {
        return raiseMisuse("a value to search for");
    }
    const bool isStrict = call.size() < 2 || prim::isTruthy(call[1]);
    return isStrict ? arrayIndexOf(self, call[0]) : findElement(self, call[0], looselyEqual);
}

Ref isEmpty(Array& self, const Invocation&) {
    return Value::boolean(self.elements.empty());
}

Ref join(Array& self, const Invocation& call) {
    return listJoin(self, call[0]);
}

Ref length(Array& self, const Invocation& call) {
    if (call.size() == 0) {
        return Value::integer(self.elements.size());
    }
    FARRIER_CHECK(checkElementCount(toCount(call[0])));
    if (isBeingSorted(self)) {
        return raise(ErrorCode::Misuse, "The length of an array cannot be set while it is being sorted.");
    }
    self.elements.resize(toCount(call[0]));
    return call.self;
}

Ref pop(Array& self, const Invocation&) {
    return arrayPop(self);
}

Ref push(Array& self, const Invocation& call) {
    for (const Value value : call.arguments) {
        FARRIER_CHECK(pushElement(self, value));
    }
    return call.size() != 0 ? call.arguments.back() : Value();
}

Ref removeIndex(Array& self, const Invocation& call) {
    const int64_t index = call.size() != 0 ? toInteger(call[0]) : -1;
    if (index < 0 || index >= self.elements.size()) {
        return Value::boolean(false);
    }
    FARRIER_CHECK(checkUnlocked(self));
    if (index == 0) {
        self.elements.shift();
    } else {
        self.elements.splice(index, 1, {});
    }
    return Value::boolean(true);
}

Ref reserve(Array& self, const Invocation& call) {
    FARRIER_CHECK(checkElementCount(toCount(call[0])));
    if (!isBeingSorted(self)) {
        self.elements.reserve(toCount(call[0]));
    }
    return call.self;
}

Ref reverse(Array& self, const Invocation& call) {
    FARRIER_CHECK(checkUnlocked(self));
    const uint32_t size = self.elements.size();
    for (uint32_t index = 0; index < size / 2; ++index) {
        self.elements.swap(index, size - 1 - index);
    }
    return call.self;
}

Ref setIndex(Array& self, const Invocation& call) {
    return call.size() != 0 ? setElement(self, toInteger(call[0]), call[1]) : raiseMisuse("an index and a value");
}

Ref shift(Array& self, const Invocation& call) {
    FARRIER_CHECK(checkUnlocked(self));
    const int64_t count = call[0].isNumber() ? toInteger(call[0]) : 1;
    if (count <= 0) {
        return raise(ErrorCode::Range, "The number of elements to shift must be greater than 0.");
    }
    for (int64_t dropped = 1; dropped < count && !self.elements.empty(); ++dropped) {
        self.elements.shift();
    }
    return arrayShift(self);
}

Ref sort(Array& self, const Invocation& call) {
    FARRIER_CHECK(arraySort(self, call[0]));
    return call.self;
}

Ref unshift(Array& self, const Invocation& call) {
    FARRIER_CHECK(checkUnlocked(self));
    for (size_t index = call.size(); index-- > 0;) {
        self.elements.unshift(call[index]);
    }
    return call.size() != 0 ? call.self : Value();
}

} // namespace array

Ref tuple::construct(const Invocation& call) {
    const Array* source = listPart(call[0]);
    const int64_t size = source != nullptr ? source->elements.size() : toInteger(call[0]);
    if (call.size() != 1 || size < 0) {
        return raiseMisuse("an array, a tuple or a non-negative integer");
    }
    if (size > maxTupleSize) {
        return raiseTooLarge("a tuple");
    }
    Elements elements = source != nullptr ? source->elements : Elements();
    elements.resize(size);
    return makeTuple(std::move(elements));
}

Ref tuple::length(Array& self, const Invocation& call) {
    if (call.size() != 0) {
        return raise(ErrorCode::Misuse, "The length of a tuple cannot be changed.");
    }
    return Value::integer(self.elements.size());
}

} // namespace farrier::rt::library
