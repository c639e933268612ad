// The order of values, as `compare`, `sort` and the comparison operators see it.
#pragma once

#include "runtime-lib/core/value.h"

namespace farrier::rt::library {

/// Yields -1, 0 or 1. Numbers compare by value, a number and a string as text, strings and buffers by bytes, tuples
/// tuples by length and then content, and all else by type and identity. Only tuples that nest too deep make it fail.
Ref compareValues(Value left, Value right);

/// The same for values that are not both tuples.
int compareShallow(Value left, Value right);

/// Yields whether they have one type and compare as equal.
Ref strictlyEqual(Value left, Value right);

} // namespace farrier::rt::library
