// Calls of values that are not plain functions, constructors, and the imports of functions.
#pragma once

#include "runtime-lib/core/primitives.h"

namespace farrier::rt::s2 {

/// Installs the call of values that inherit a function, and `importSymbols`. Unless `importsCanChange`, the program's
/// compiled functions would not see new imports, and so refuse them.
void installFunctions(bool importsCanChange);

[[gnu::cold]] Ref raiseNotCallable(Value callee);
Ref findConstructor(Value type, String& key, Cache& cache);
Value findImportedThis(Object& imports, Value self);
void declareOtherImports(Object& imports, Keys declared);

namespace prim {

inline Ref constructorOf(Value type, String& key, Cache& cache) {
    const Slot* slot = rt::prim::cachedSlot(type, cache);
    if (slot == nullptr || slot->tag != Tag::Function) [[unlikely]] {
        return findConstructor(type, key, cache);
    }
    return slot->value();
}

inline Lent ownImports(Value callee) {
    return Value(callee.as<Function>().imports);
}

Ref revealImports(Value function);

inline Ref importedThis(Value callee, Value self) {
    const Value imports = callee.as<Function>().imports;
    return imports.isObject() ? findImportedThis(imports.as<Object>(), self) : self;
}

inline void declareImports(Value callee, Keys declared) {
    if (const Value imports = callee.as<Function>().imports; imports.isObject()) {
        declareOtherImports(imports.as<Object>(), declared);
    }
}

} // namespace prim
} // namespace farrier::rt::s2
