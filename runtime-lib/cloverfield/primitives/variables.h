// The primitives on variables that are found by name.
#pragma once

#include "runtime-lib/cloverfield/variables/variable.h"

namespace farrier::rt::cloverfield::prim {

Ref readNamed(String& name, Cache& cache);
Ref probeNamed(String& name, Cache& cache);
Ref writeNamed(String& name, Cache& cache, Value value);
Ref cellNamed(String& name, Cache& cache);
Ref cellInNamespace(String& name, Cache& cache, bool isGlobal);
Ref readComputed(Value name);
Ref cellAtLevel(Value level, Value name);
bool unsetCell(Value cell);
Ref probeAlias(Value alias);
void declareVariable(std::string_view fullName);
Ref lendValue(Ref value, String& name);
Ref failToUnset(Value key, Value array, String& name);

inline Ref reclaimValue(Value cell) {
    return cell.as<Cell>().slot.take();
}

} // namespace farrier::rt::cloverfield::prim
