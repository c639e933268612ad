// The primitives on frames, and on variables that are found by name.
#pragma once

#include "runtime-lib/cloverfield/interpreter/frames.h"

namespace farrier::rt::cloverfield::prim {

Ref readNamed(String& name, Cache& cache);
Ref probeNamed(String& name, Cache& cache);
Ref writeNamed(String& name, Cache& cache, Value value);
Ref cellNamed(String& name, Cache& cache);
Ref readComputed(Value name);
Ref cellAtLevel(Value level, Value name);
bool unsetCell(Value cell);
Ref probeAlias(Value alias);
void declareVariable(std::string_view fullName);
Ref lendValue(Ref value, String& name);
Ref failToUnset(Value key, Value array, String& name);
void createNamespace(std::string_view fullName);

inline Ref reclaimValue(Value cell) {
    return cell.as<Cell>().slot.take();
}

inline Namespace& cachedNamespace(String& fullName, Cache& cache) {
    if (cache.detail == nullptr) [[unlikely]] {
        cache.detail = &namespaceNamed(fullName.view());
    }
    return *static_cast<Namespace*>(cache.detail);
}

inline void enterProcedure(String& space, Cache& cache, bool seesCaller, bool hasWords) {
    Frame& frame = pushFrame(cachedNamespace(space, cache), currentScope, seesCaller || hasWords);
    if (hasWords) {
        frame.words = std::exchange(pendingWords, {});
    }
}

inline void enterNamespace(String& space, Cache& cache, bool seesCaller) {
    pushFrame(cachedNamespace(space, cache), nullptr, seesCaller);
}

inline void leaveFrame() {
    popFrame();
}

} // namespace farrier::rt::cloverfield::prim
