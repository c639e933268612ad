// Variables by name, in the current frame. A name is a value as the script passed it: `x`, `ns::x`, `a(key)`, a
// reference, or a cell that compiled code lends in place of a variable of its own.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"

namespace farrier::rt::cloverfield {

Ref readVariable(Value name);
/// Absent, with no error, if there is no such variable or element.
Ref probeVariable(Value name);
/// Gives a Bool.
Ref variableExists(Value name);
/// Gives the value.
Ref writeVariable(Value name, Value value);
/// Gives a Bool: whether it was there.
Ref unsetVariable(Value name);
/// `can't read "x": no such variable`, or what else is missing of it.
[[gnu::cold]] Ref failMissing(std::string_view action, Value name);

/// Gives the new value. The slot is absent if the variable is, and `change` must run no script.
Ref updateVariable(Value name, Change change);

/// Whether `value` is a reference, through which six commands store their result with `writeVariable`.
bool isReference(Value value);

/// What `incr` makes of a value, which may be absent.
Ref incremented(Value old, Value amount);

// What `incr`, `append` and `lappend` do to a slot, which may be absent.
Ref incrementSlot(Slot& slot, Value amount);
Ref appendToSlot(Slot& slot, Values pieces);
Ref pushToSlot(Slot& slot, Values elements);

} // namespace farrier::rt::cloverfield
