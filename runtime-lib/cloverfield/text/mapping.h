// `string map`.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"

namespace farrier::rt::cloverfield::commands {

/// Gives a String. `pairs` is a plain value, which caches what has been prepared from it.
Ref applyMapping(Value pairs, String& subject, bool ignoresCase);

} // namespace farrier::rt::cloverfield::commands
