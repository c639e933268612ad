// The order of values.
#include "runtime-lib/library/comparison.h"

#include "runtime-lib/core/primitives.h"
#include "runtime-lib/core/scope.h"
#include "runtime-lib/library/buffer.h"
#include "runtime-lib/library/text.h"

namespace farrier::rt::library {
namespace {

constexpr TagSet scalars = tags::number | Tag::Bool | Tag::String;

/// NaN equals nothing.
template <typename Type>
int orderOf(Type left, Type right) {
    if (left == right) {
        return 0;
    }
    return left < right ? -1 : 1;
}

int orderOfBytes(std::string_view left, std::string_view right) {
    return orderOf(left.compare(right), 0);
}

int orderAsText(Value left, Value right) {
    return orderOfBytes(toText(left).as<String>().view(), toText(right).as<String>().view());
}

Value asNumeric(Value value) {
    return value.is(Tag::Bool) ? Value::integer(value.asInt()) : value;
}

int orderOfScalars(Value left, Value right) {
    if (left.is(Tag::Bool) || (left.is(Tag::String) && right.is(Tag::Bool))) {
        return orderOf(prim::isTruthy(left), prim::isTruthy(right));
    }
    if (left.is(Tag::String) || right.is(Tag::String)) {
        return orderAsText(left, right);
    }
    right = asNumeric(right);
    return left.is(Tag::Int) && right.is(Tag::Int) ? orderOf(left.asInt(), right.asInt())
                                                   : orderOf(left.asNumber(), right.asNumber());
}

int rankOfType(Value value) {
    switch (value.tag) {
    case Tag::Array: return 1;
    case Tag::Object: return 2;
    case Tag::Function: return 3;
    case Tag::Native: return nativeAs<Buffer>(value) != nullptr ? 4 : 5;
    case Tag::Datum: return 6;
    case Tag::Tuple: return 7;
    default: return 0;
    }
}

Ref orderOfTuples(const Elements& left, const Elements& right) {
    if (left.size() != right.size() || &left == &right) {
        return Value::integer(orderOf(left.size(), right.size()));
    }
    if (stackIsExhausted()) {
        return raiseStackOverflow();
    }
    for (uint32_t index = 0; index < left.size(); ++index) {
        FARRIER_TRY(first, resolve(left[index]));
        FARRIER_TRY(second, resolve(right[index]));
        FARRIER_TRY(order, compareValues(first, second));
        if (order.asInt() != 0) {
            return order;
        }
    }
    return Value::integer(0);
}

} // namespace

int compareShallow(Value left, Value right) {
    if (left.is(Tag::String) && right.is(Tag::String)) {
        return orderOfBytes(left.as<String>().view(), right.as<String>().view());
    }
    if (left.isIn(scalars) && right.isIn(scalars)) {
        return orderOfScalars(left, right);
    }
    if (left.isNullish()) {
        const bool isEmptyTuple = right.is(Tag::Tuple) && right.as<Array>().elements.empty();
        return prim::isTruthy(right) && !isEmptyTuple ? -1 : 0;
    }
    if (right.isNullish()) {
        return 1;
    }
    if (rankOfType(left) != rankOfType(right)) {
        return orderOf(rankOfType(left), rankOfType(right));
    }
    const auto bytes = bytesOf(left);
    return bytes ? orderOfBytes(*bytes, *bytesOf(right)) : orderOf(left.bits, right.bits);
}

Ref compareValues(Value left, Value right) {
    if (left.is(Tag::Tuple) && right.is(Tag::Tuple)) {
        return orderOfTuples(left.as<Array>().elements, right.as<Array>().elements);
    }
    return Value::integer(compareShallow(left, right));
}

Ref strictlyEqual(Value left, Value right) {
    if (left.tag != right.tag) {
        return Value::boolean(false);
    }
    FARRIER_TRY(order, compareValues(left, right));
    return Value::boolean(order.asInt() == 0);
}

} // namespace farrier::rt::library
