// The primitives on variables that are found by name, or whose cell holds an alias.
#pragma once

#include "runtime-lib/cloverfield/variables/variable.h"

namespace farrier::rt::cloverfield::prim {

Ref readNamed(String& name, Cache& cache);
Ref probeNamed(String& name, Cache& cache);
Ref peekNamed(String& name, Cache& cache);
Ref writeNamed(String& name, Cache& cache, Value value);
Ref cellNamed(String& name, Cache& cache);
Ref cellInNamespace(String& name, Cache& cache, bool isGlobal);
/// `space` is what `namespaceToLink` gave.
Ref cellOfNamespace(Value space, Value name);
Ref readComputed(Value name);
Ref cellAtLevel(Value level, Value name);
Ref checkLinkable(String& name);
void declareVariable(std::string_view fullName);
Ref lendValue(Ref value, String& label);
Ref failToUnset(Value key, Value array, String& name);

Ref probeAlias(Value alias);
Ref valueAfterTraces(Value held);
Ref readThrough(String& label, Value link, Value key);
Ref existsThrough(String& label, Value link, Value key);
Ref changeThrough(String& label, Value link, Value key, int64_t change, Values operands);
Ref unsetThrough(String& label, Value link, Value key, bool complains);
Ref arrayThrough(String& label, Value link, int64_t dialect, Values words);

inline Ref reclaimValue(Value cell) {
    return cell.as<Cell>().slot.take();
}

} // namespace farrier::rt::cloverfield::prim
