// Finds variables by a name that is written out, with a cache of where it was last time.
#include "runtime-lib/cloverfield/primitives/variables.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield::prim {
namespace {

Slot* findAndCache(String& name, Cache& cache, bool create) {
    Frame& frame = *currentFrame;
    Slot* slot = findVariable(frame, name, create);
    if (slot == nullptr) {
        return nullptr;
    }
    if (frame.scope != nullptr) {
        cache.index =
            (reinterpret_cast<uintptr_t>(slot) - reinterpret_cast<uintptr_t>(frame.scope->slots)) / sizeof(Slot);
    } else if (frame.space->isGlobal()) {
        cache.detail = slot;
    }
    return slot;
}

inline Slot* findCached(String& name, Cache& cache, bool create) {
    const Frame& frame = *currentFrame;
    if (const Scope* scope = frame.scope) {
        if (cache.index < scope->layout->count && scope->layout->names[cache.index] == &name) {
            return &scope->slots[cache.index];
        }
    } else if (cache.detail != nullptr && frame.space->isGlobal()) {
        return static_cast<Slot*>(cache.detail);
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
    namespaceNamed(syntax::qualifiersOf(fullName)).declared.emplace(syntax::tailOf(fullName));
}

Ref lendValue(Ref value, String& name) {
    return newLentCell(std::move(value), name);
}

Ref failToUnset(Value key, Value array, String& name) {
    return failNoElement("unset", name.view(), array, key);
}

void createNamespace(std::string_view fullName) {
    cloverfield::createNamespace(fullName);
}

} // namespace farrier::rt::cloverfield::prim
