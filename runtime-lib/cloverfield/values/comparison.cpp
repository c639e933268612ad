// Compares values as numbers or as text.
#include "runtime-lib/cloverfield/values/comparison.h"

#include "runtime-lib/cloverfield/numbers/arithmetic.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/values/bytes.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/values/object_name.h"

namespace farrier::rt::cloverfield::prim {
namespace {

/// An Int, as `compareNumbers` gives it.
[[gnu::noinline]] Ref order(Value left, Value right) {
    FARRIER_TRY(leftNumber, probeNumber(left));
    if (!leftNumber.isAbsent()) {
        FARRIER_TRY(rightNumber, probeNumber(right));
        if (!rightNumber.isAbsent()) {
            return Value::integer(compareNumbers(leftNumber, rightNumber));
        }
    }
    FARRIER_TRY(plainLeft, plain(left));
    FARRIER_TRY(plainRight, plain(right));
    const int difference = Text(plainLeft).view().compare(Text(plainRight));
    return Value::integer(difference < 0 ? -1 : difference > 0 ? 1 : 0);
}

[[gnu::always_inline]] inline Ref isOrdered(Value left, Value right, int64_t least, int64_t most) {
    if (const Value a = knownNumber(left), b = knownNumber(right); a.is(Tag::Int) && b.is(Tag::Int)) {
        const int found = static_cast<int>(a.asInt() > b.asInt()) - static_cast<int>(a.asInt() < b.asInt());
        return Value::boolean(found >= least && found <= most);
    }
    FARRIER_TRY(found, order(left, right));
    return Value::boolean(found.asInt() >= least && found.asInt() <= most);
}

/// Settles it if either is null, and otherwise asks `compare` about what they stand for.
template <typename Compare>
Ref unlessNull(Value left, Value right, Compare compare) {
    if (!hasDatums) {
        return compare(left, right);
    }
    FARRIER_TRY(leftTarget, resolved(left));
    FARRIER_TRY(rightTarget, resolved(right));
    if (leftTarget.is(Tag::Null) || rightTarget.is(Tag::Null)) {
        return Value::boolean(leftTarget.tag == rightTarget.tag);
    }
    FARRIER_TRY(plainLeft, plain(leftTarget));
    FARRIER_TRY(plainRight, plain(rightTarget));
    return compare(plainLeft, plainRight);
}

bool hasSameText(Value left, Value right) {
    return left.is(Tag::Int) && right.is(Tag::Int) ? left.bits == right.bits : Text(left).view() == Text(right).view();
}

} // namespace

Ref less(Value left, Value right) {
    return isOrdered(left, right, -1, -1);
}

Ref lessOrEqual(Value left, Value right) {
    return isOrdered(left, right, -1, 0);
}

Ref greater(Value left, Value right) {
    return isOrdered(left, right, 1, 1);
}

Ref greaterOrEqual(Value left, Value right) {
    return isOrdered(left, right, 0, 1);
}

Ref equal(Value left, Value right) {
    // Text that can be no number is often compared so.
    if (left.is(Tag::String) && right.is(Tag::String) &&
        !(mayStartNumber(left.as<String>().data()[0]) && mayStartNumber(right.as<String>().data()[0]))) {
        return Value::boolean(left.as<String>() == right.as<String>());
    }
    return unlessNull(left, right, [](Value first, Value second) { return isOrdered(first, second, 0, 0); });
}

Ref sameText(Value left, Value right) {
    if (isObjectName(left) && left.isIdentical(right)) {
        return Value::boolean(true);
    }
    if (const ByteArray* array = asByteArray(left)) {
        if (const ByteArray* other = asByteArray(right)) {
            return Value::boolean(*array->bytes == *other->bytes);
        }
        if (right.is(Tag::String) && right.as<String>().length() != array->bytes->size) {
            return Value::boolean(false);
        }
    }
    return unlessNull(left, right,
                      [](Value first, Value second) { return Ref(Value::boolean(hasSameText(first, second))); });
}

} // namespace farrier::rt::cloverfield::prim
