// The primitives of `dict with` and `dict update`, which put the entries of a dict in variables and store them back.
#pragma once

#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield::prim {

/// Absent if the key is missing.
Ref probeEntry(Value dict, Value key);
/// Lets go of the value of a key, which keeps its place until `storePairs` gives it another.
Ref vacateEntry(Slot& dict, Value key);
/// Stores each value under the key before it, or removes that key if the value is absent.
Ref storePairs(Slot& dict, Values pairs);

/// Sets a variable of the current frame for each entry at the end of the path, and gives the list of their keys.
Ref unpackEntries(Value dict, Values path);
/// A list of what the variables of these names hold now, which is undefined for those that have gone.
Ref gatherVariables(List& names);
/// As `storePairs`, at the end of a path. Nothing is stored if that is no longer there.
Ref storeGathered(Slot& dict, List& keys, List& values, Values path);

} // namespace farrier::rt::cloverfield::prim
