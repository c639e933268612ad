// Finds variables by a name that is written out, with a cache of where it was last time.
#include "runtime-lib/cloverfield/primitives/variables.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/values/datum.h"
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
    } else if (frame.space->isGlobal() || syntax::isAbsolute(name.view())) {
        // Anywhere else, what the name means depends on which variables exist.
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
    } else if (Slot* slot = rememberedSlot(cache, *frame.space)) {
        return slot;
    }
    return findAndCache(name, cache, create);
}

} // namespace

Ref probeNamed(String& name, Cache& cache) {
    Slot* slot = findCached(name, cache, false);
    return slot != nullptr ? resolve(throughCell(*slot).value()) : Ref(Value::absent());
}

Ref readNamed(String& name, Cache& cache) {
    Ref value = probeNamed(name, cache);
    return value.isAbsent() ? failNoVariable("read", name.view()) : std::move(value);
}

Ref writeNamed(String& name, Cache& cache, Value value) {
    FARRIER_NEED(found, findCached(name, cache, true));
    Slot& slot = throughCell(*found);
    if (slot.tag == Tag::Alias) {
        return writeAlias(slot.value().as<Alias>(), value);
    }
    slot.assign(value);
    return {};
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
        return fail({"can't access \"", name.view(), "\": parent namespace doesn't exist"}, "TCL LOOKUP VARNAME",
                    name.view());
    }
    Variable& variable = makeVariable(*space, tail);
    variable.isDeclared |= !isGlobal;
    rememberSlot(cache, variable.slot, start, name.view());
    return share(variable.slot);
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

bool unsetCell(Value cell) {
    Slot holder{cell.tag, 0, cell.bits};
    return Address(holder).unset();
}

Ref probeAlias(Value alias) {
    Ref value = resolve(alias);
    return value.isFailed() ? Ref(Value::absent()) : std::move(value);
}

void declareVariable(std::string_view fullName) {
    const auto [space, tail] = makeHome(*rootInterp->global, fullName);
    makeVariable(*space, tail).isDeclared = true;
}

Ref lendValue(Ref value, String& name) {
    return newLentCell(std::move(value), name);
}

Ref failToUnset(Value key, Value array, String& name) {
    return failNoElement("unset", name.view(), array, key);
}

} // namespace farrier::rt::cloverfield::prim
