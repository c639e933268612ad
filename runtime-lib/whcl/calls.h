// Command dispatch, constructors, and what the prologue of a procedure needs.
#pragma once

#include "runtime-lib/core/primitives.h"

namespace farrier::rt::whcl {

/// Gives `object` the `__command` that takes its first argument as the name of a method.
void defineDispatcher(Object& object);
/// A command that is no function: the function that it inherits from, or else its `__command`.
Ref callAsCommand(Value callee, Value self, Values arguments);

/// What a search for a method of `receiver` depends on. A value without properties inherits as an empty object does.
struct Ancestry {
    const Shape* shape;
    Object* prototype;

    explicit Ancestry(Value receiver)
        : shape(receiver.isObject() ? receiver.as<Object>().shape : &emptyShape),
          prototype(receiver.isObject() ? receiver.as<Object>().prototype
                                        : builtinPrototypes[static_cast<size_t>(receiver.tag)]) {}
};

namespace prim {

Ref findMethodMiss(Value receiver, String& name);

inline Ref findMethod(Value receiver, String& name) {
    const Slot* slot = receiver.isObject() ? findCached(receiver.as<Object>(), name) : nullptr;
    if (slot == nullptr || slot->tag != Tag::Function) [[unlikely]] {
        return findMethodMiss(receiver, name);
    }
    return Value(Tag::Function, slot->bits);
}

Ref findSubcommandMiss(Value receiver, String& name, Cache& cache);

/// The cache holds a shape, a prototype and an epoch under which dispatch is the standard one, and the inherited slot.
inline Ref findSubcommand(Value receiver, String& name, Cache& cache) {
    const Ancestry ancestry(receiver);
    const auto* slot = reinterpret_cast<const Slot*>(cache.index);
    if (cache.key != ancestry.shape || cache.detail != ancestry.prototype || cache.spare != cachedEpoch() ||
        slot->tag != Tag::Function) [[unlikely]] {
        return findSubcommandMiss(receiver, name, cache);
    }
    return Value(Tag::Function, slot->bits);
}

Ref findConstructorMiss(Value type, String& name, Cache& cache);

inline Ref findConstructor(Value type, String& name, Cache& cache) {
    const Slot* slot = rt::prim::cachedSlot(type, cache);
    if (slot == nullptr || slot->tag != Tag::Function) [[unlikely]] {
        return findConstructorMiss(type, name, cache);
    }
    return Value(Tag::Function, slot->bits);
}

/// A function gives its instances its own prototype.
inline Ref instanceOfFunction(Function& type) {
    return newObject(type.prototype, instanceRoomOf(type.prototype));
}

int64_t takeFlags(Array& argv, Keys flags);

inline Ref argumentAt(Values arguments, int64_t index) {
    return static_cast<uint64_t>(index) < arguments.size() ? arguments[static_cast<size_t>(index)] : Value::absent();
}

inline Lent importsOf(Function& function) {
    return Value(function.imports);
}

/// Only text that was read at run time can have taken it away, with `import-symbols`.
inline Lent fixedImport(Function& function, String& name, Cache& cache) {
    const Value value = rt::prim::ownProperty(function.imports, name, cache).value;
    return value.isAbsent() ? Value() : value;
}

Ref declareImports(Function& function);
Ref namedSymbol(Value method, String& name, Value value);

} // namespace prim

} // namespace farrier::rt::whcl
