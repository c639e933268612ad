// The primitives that enter and leave frames.
#pragma once

#include "runtime-lib/cloverfield/interpreter/command.h"

namespace farrier::rt::cloverfield {

Namespace& findCompiledNamespace(String& fullName, Cache& cache);

/// The root interpreter's namespace of this name, which is made if need be.
inline Namespace& compiledNamespace(String& fullName, Cache& cache) {
    return cache.index == bindingEpoch ? *static_cast<Namespace*>(cache.detail)
                                       : findCompiledNamespace(fullName, cache);
}

/// The same for a caller that has no cache to spare, so that the name is given one.
Namespace& compiledNamespace(String& fullName);

namespace prim {

inline void enterProcedure(String& space, Cache& cache, bool seesCaller) {
    pushFrame(compiledNamespace(space, cache), currentScope, seesCaller);
}

inline void enterCallee() {
    pushFrame(*running.calleeSpace, currentScope, true).words = running.calleeWords;
}

void enterNamespace(String& space, Cache& cache, bool seesCaller, Values words);

inline void leaveFrame() {
    popFrame();
}

void createNamespace(std::string_view fullName);
Ref nameOfNamespace();

} // namespace prim
} // namespace farrier::rt::cloverfield
