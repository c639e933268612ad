// The comparisons of `expr`, on values in any form. Each gives a Bool.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"

namespace farrier::rt::cloverfield::prim {

// As numbers if both are numbers, and otherwise as text.
Ref less(Value left, Value right);
Ref lessOrEqual(Value left, Value right);
Ref greater(Value left, Value right);
Ref greaterOrEqual(Value left, Value right);
Ref equal(Value left, Value right);

/// `eq` and `string equal`. As under `==`, null equals null and nothing else.
Ref sameText(Value left, Value right);
/// `in`
Ref isMember(Value element, Value list);

} // namespace farrier::rt::cloverfield::prim
