// The primitives on variables that are found by name.
#include "runtime-lib/cloverfield/primitives/variables.h"

#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/variables/access.h"
#include "runtime-lib/cloverfield/variables/links.h"
#include "runtime-lib/cloverfield/variables/name_cache.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield::prim {

Ref peekNamed(String& name, Cache& cache) {
    Slot* slot = findCached(*running.frame, name, cache, false);
    return slot != nullptr ? throughCell(*slot).value() : Value::absent();
}

Ref probeNamed(String& name, Cache& cache) {
    Ref held = peekNamed(name, cache);
    return held.is(Tag::Alias) ? probeAlias(held) : std::move(held);
}

Ref readNamed(String& name, Cache& cache) {
    Ref held = peekNamed(name, cache);
    return held.isIn(Tag::Alias | Tag::Absent) ? readVariable(name) : std::move(held);
}

Ref writeNamed(String& name, Cache& cache, Value value) {
    FARRIER_NEED(found, findCached(*running.frame, name, cache, true));
    Slot& slot = throughCell(*found);
    if (slot.tag == Tag::Alias) {
        return writeVariable(name, value);
    }
    slot.assign(value);
    return value;
}

Ref cellNamed(String& name, Cache& cache) {
    FARRIER_NEED(slot, findCached(*running.frame, name, cache, true));
    return share(*slot);
}

Ref cellInNamespace(String& name, Cache& cache, bool isGlobal) {
    Namespace& start = isGlobal ? globalNamespace() : currentNamespace();
    if (Slot* slot = rememberedSlot(cache, start)) {
        return share(*slot);
    }
    const auto [space, tail] = findHome(start, name.view());
    if (space == nullptr) {
        return failNoNamespace("access", name.view());
    }
    Variable& variable = makeVariable(*space, tail);
    if (!isGlobal) {
        variable.declare();
    }
    rememberSlot(cache, variable.slot, start, name.view());
    return share(variable.slot);
}

Ref cellOfNamespace(Value space, Value name) {
    FARRIER_NEED(text, toText(name));
    return linkInNamespace(space.as<Namespace>(), text->view());
}

Ref readComputed(Value name) {
    return readVariable(name);
}

Ref cellAtLevelSlowly(Value level, Value name) {
    FARRIER_NEED(frame, frameAt(level));
    Slot* slot = slotOfLiteral(*frame, name);
    return slot != nullptr ? Ref(share(*slot)) : linkVariable(*frame, name);
}

Ref checkLinkable(String& name) {
    FARRIER_NEED(slot, findVariable(*running.frame, name, true));
    return expectLinkable(*slot, name.view());
}

void declareVariable(std::string_view fullName) {
    const auto [space, tail] = makeHome(*rootInterp->global, fullName);
    makeVariable(*space, tail).declare();
}

Ref lendValue(Ref value, String& label) {
    return newLentCell(std::move(value), label);
}

Ref failToUnset(Value key, Value array, String& name) {
    return failNoElement("unset", name.view(), array, key);
}

} // namespace farrier::rt::cloverfield::prim
