// Finds variables by a name that is written out, with a cache of where it was last time.
#include "runtime-lib/cloverfield/primitives/variables.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/interpreter/namespace_command.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/variables/access.h"
#include "runtime-lib/cloverfield/variables/links.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield::prim {
namespace {

/// `start` is where a relative name starts from.
void rememberSlot(Cache& cache, Slot& slot, const Namespace& start, std::string_view name) {
    cache = {
        .detail = &slot, .index = variableEpoch, .spare = syntax::isAbsolute(name) ? start.interpStamp : start.stamp};
}

Slot* rememberedSlot(const Cache& cache, const Namespace& start) {
    const bool holds = cache.index == variableEpoch && (cache.spare == start.stamp || cache.spare == start.interpStamp);
    return holds ? static_cast<Slot*>(cache.detail) : nullptr;
}

/// Whether the name means this slot for as long as that has a value, whichever other variables are made.
bool isFirstChoice(const Slot& slot, Namespace& space, const String& name) {
    if (space.isGlobal() || syntax::isAbsolute(name.view())) {
        return true;
    }
    const Variable* own = variableIn(space, name.view());
    return own != nullptr && &own->slot == &slot;
}

Slot* findAndCache(String& name, Cache& cache, bool create) {
    Frame& frame = *running.frame;
    Slot* slot = findVariable(frame, name, create);
    if (slot == nullptr) {
        return nullptr;
    }
    const bool isQualified = syntax::isQualified(name.view());
    if (frame.scope != nullptr && !isQualified) {
        cache = {.index = (reinterpret_cast<uintptr_t>(slot) - reinterpret_cast<uintptr_t>(frame.scope->slots)) /
                          sizeof(Slot)};
    } else if (isFirstChoice(*slot, *frame.space, name)) {
        rememberSlot(cache, *slot, *frame.space, name.view());
        cache.key = isQualified ? &name : nullptr;
    }
    return slot;
}

inline Slot* findCached(String& name, Cache& cache, bool create) {
    const Frame& frame = *running.frame;
    if (const Scope* scope = frame.scope; scope != nullptr && cache.key == nullptr) {
        if (cache.index < scope->layout->count && scope->layout->names[cache.index] == &name) {
            return &scope->slots[cache.index];
        }
    } else if (Slot* slot = rememberedSlot(cache, *frame.space);
               slot != nullptr && throughCell(*slot).tag != Tag::Absent) {
        return slot;
    }
    return findAndCache(name, cache, create);
}

} // namespace

Ref peekNamed(String& name, Cache& cache) {
    Slot* slot = findCached(name, cache, false);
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
    FARRIER_NEED(found, findCached(name, cache, true));
    Slot& slot = throughCell(*found);
    if (slot.tag == Tag::Alias) {
        return writeVariable(name, value);
    }
    slot.assign(value);
    return value;
}

Ref cellNamed(String& name, Cache& cache) {
    FARRIER_NEED(slot, findCached(name, cache, true));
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
    FARRIER_TRY(spaceName, plain(space));
    FARRIER_NEED(text, toText(name));
    FARRIER_NEED(found, commands::namespaceForUpvar(spaceName));
    return linkInNamespace(*found, text->view());
}

Ref readComputed(Value name) {
    return readVariable(name);
}

Ref cellAtLevel(Value level, Value name) {
    FARRIER_NEED(frame, frameAt(level));
    // Most names are literals, and so are the very strings that the caller's layout has.
    if (const Scope* scope = frame->scope; scope != nullptr && name.is(Tag::String)) {
        for (uint32_t i = 0; i < scope->layout->count; ++i) {
            if (scope->layout->names[i] == name.heap()) {
                return share(scope->slots[i]);
            }
        }
    }
    return linkVariable(*frame, name);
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
