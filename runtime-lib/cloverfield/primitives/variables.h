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
Ref cellAtLevelSlowly(Value level, Value name);
Ref cellOfElement(String& name, Value array, Value key);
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

/// Most names are literals, and so are the very strings that the frame's layout has. Null for any other.
inline Slot* slotOfLiteral(const Frame& frame, Value name) {
    if (const Scope* scope = frame.scope; scope != nullptr && name.is(Tag::String)) {
#pragma clang loop unroll(disable)
        for (uint32_t i = 0; i < scope->layout->count; ++i) {
            if (scope->layout->names[i] == name.heap()) {
                return &scope->slots[i];
            }
        }
    }
    return nullptr;
}

inline Ref cellAtLevel(Value level, Value name) {
    const Frame& own = *running.frame;
    const bool isCaller = level.isIdentical(Value::integer(1)) && own.seesCaller && own.level > 0;
    const Slot* slot = isCaller ? slotOfLiteral(*own.caller, name) : nullptr;
    return slot != nullptr && slot->tag == Tag::Cell ? Ref(slot->value()) : cellAtLevelSlowly(level, name);
}

inline Ref reclaimValue(Value cell) {
    return cell.as<Cell>().slot.take();
}

} // namespace farrier::rt::cloverfield::prim
