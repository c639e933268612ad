// The methods of functions.
#pragma once

#include "runtime-lib/core/function.h"

namespace farrier::rt::library::function {

Ref apply(const Invocation& call);
Ref callWith(const Invocation& call);
Ref bind(const Invocation& call);
/// The `source` of its `FunctionInfo`, or undefined.
Ref sourceCode(const Invocation& call);

/// Adds to `imports`, which is an object without a prototype or else undefined. A source is an object, whose
/// properties are copied, or the name of a variable that `findInCallers` can find. Yields the receiver.
Ref importSymbols(Value receiver, Values sources, bool keepsOthers);

} // namespace farrier::rt::library::function
