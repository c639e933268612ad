// Finds variables by name, and follows cells and aliases.
#include "runtime-lib/core/scope.h"

#include "runtime-lib/core/export.h"
#include "runtime-lib/core/failure.h"
#include "runtime-lib/core/language.h"
#include "runtime-lib/core/row_check.h"
#include "runtime-lib/core/shape.h"

namespace farrier::rt {
namespace {

constexpr ScopeLayout globalLayout{nullptr, 0, ScopeLayout::global};
constinit Scope outermostScope{nullptr, &globalLayout, nullptr, nullptr};

bool holdsGlobals(const Scope& scope) {
    return (scope.layout->flags & ScopeLayout::global) != 0;
}

bool isPresent(Slot* slot) {
    return slot != nullptr && throughCell(*slot).tag != Tag::Absent;
}

Slot* findGlobalSlot(String& name) {
    Global* global = findGlobal(name);
    return global != nullptr ? &global->slot : nullptr;
}

/// Layouts hold interned names, so `interned` is null if no layout has this one.
Slot* findExisting(Scope& scope, String& name, const String* interned) {
    for (uint32_t index = 0; index < scope.layout->count; ++index) {
        if (scope.layout->names[index] == interned) {
            return &scope.slots[index];
        }
    }
    return scope.object != nullptr ? useTable(*scope.object, traits::holdsVariables).find(name) : nullptr;
}

} // namespace

constinit Scope* currentScope = &outermostScope;

Object& objectOf(Scope& scope) {
    if (scope.object == nullptr) {
        scope.object = newObject(builtinPrototypes[static_cast<size_t>(Tag::Object)], 0).leak();
        useTable(*scope.object, traits::holdsVariables);
    }
    return *scope.object;
}

Slot* findInScope(Scope& scope, String& name, bool create) {
    if (holdsGlobals(scope)) {
        return create ? &globalNamed(name).slot : findGlobalSlot(name);
    }
    Slot* slot = findExisting(scope, name, findInterned(name));
    if (slot != nullptr || !create) {
        return slot;
    }
    Object& object = objectOf(scope);
    if ((object.flags & (Object::visitingProperties | Object::noNewProperties)) != 0) {
        const bool isSealed = (object.flags & Object::noNewProperties) != 0;
        raisePropertyFault(isSealed ? PropertyFault::NoNewProperties : PropertyFault::Visiting, object, name);
        return nullptr;
    }
    return &addProperty(object, name, KeyOrigin::Data);
}

Slot* findInCallers(String& name, bool create) {
    const String* interned = findInterned(name);
    uint32_t flags = 0;
    for (Scope* scope = currentScope; scope != nullptr; scope = scope->parent) {
        if (Slot* slot = findExisting(*scope, name, interned); isPresent(slot)) {
            return slot;
        }
        flags = scope->layout->flags;
        if ((flags & (ScopeLayout::barrier | ScopeLayout::hidesGlobals)) != 0) {
            break;
        }
    }
    if (Slot* slot = (flags & ScopeLayout::hidesGlobals) == 0 ? findGlobalSlot(name) : nullptr; isPresent(slot)) {
        return slot;
    }
    return create ? findInScope(*currentScope, name, true) : nullptr;
}

Cell& share(Slot& slot) {
    if (slot.tag != Tag::Cell) {
        Handle<Cell> cell = construct<Cell>(Tag::Cell, Tracing::Traced, sizeof(Cell));
        cell->slot = std::exchange(slot, {});
        slot.initialise(std::move(cell));
    }
    return slot.value().as<Cell>();
}

Ref writeAlias(Alias& alias, Ref value) {
    noteAliasFollowed();
    if (stackIsExhausted()) [[unlikely]] {
        return raiseStackOverflow();
    }
    const Ref keepAlive = alias;
    FARRIER_CHECK(alias.write(alias, std::move(value)));
    return {};
}

Ref readAlias(Alias& alias) {
    noteAliasFollowed();
    if (stackIsExhausted()) [[unlikely]] {
        return raiseStackOverflow();
    }
    const Ref keepAlive = alias;
    return alias.read(alias);
}

ScopeEntry::ScopeEntry(Object* object, uint32_t flags)
    : layout_{nullptr, 0, flags}, scope_{currentScope, &layout_, nullptr, object} {
    currentScope = &scope_;
    if (object == nullptr) {
        return;
    }
    retain(object);
    if (hasTrait(*object, traits::holdsVariables)) {
        return;
    }
    const Table& variables = useTable(*object, traits::holdsVariables);
    for (uint32_t position = 0; const Table::Entry* entry = variables.next(position);) {
        if (entry->key.tag == Tag::String) {
            markShadowed(entry->key.value().as<String>());
        }
    }
}

ScopeEntry::~ScopeEntry() {
    currentScope = scope_.parent;
    Handle<Object>::adopt(scope_.object);
}

Slot* farrier_find_in_callers(String* name, bool create) {
    return findInCallers(*name, create);
}

Heap* farrier_share(Slot* slot) {
    return &share(*slot);
}

Tag farrier_read_alias(uint64_t* result, Heap* alias) {
    return exportResult(result, readAlias(*static_cast<Alias*>(alias)));
}

Tag farrier_write_alias(Heap* alias, Tag tag, uint64_t bits) {
    return writeAlias(*static_cast<Alias*>(alias), Value(tag, bits)).tag;
}

} // namespace farrier::rt
