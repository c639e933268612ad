// Objects: values with properties and a prototype.
//
// An object whose keys are a few interned strings shares a shape with others that got the same keys in the same order,
// and keeps only the slots. Any other object has a table of its own.
#pragma once

#include "frontend/primitives/method_numbers.h"
#include "runtime-lib/core/elements.h"
#include "runtime-lib/core/table.h"

namespace farrier::rt {

/// Immortal, and defined in shape.h. It says nothing of the prototype, so it keeps no value alive.
struct Shape;
extern constinit Shape emptyShape;
/// Of every object with a table. No cache ever holds it.
extern constinit Shape tableShape;

/// What the slots of an object without any point to.
extern constinit Slot noSlots;

struct alignas(Slot) Object : Heap {
    // Its flags. Arrays and tuples have them too.
    static constexpr uint8_t visitingProperties = 1;
    static constexpr uint8_t visitingElements = 2;
    static constexpr uint8_t noNewProperties = 4;
    static constexpr uint8_t noPropertyChanges = 8;
    /// It is, or once was, the prototype of something.
    static constexpr uint8_t isPrototype = 16;
    /// A constructor is at work on it.
    static constexpr uint8_t underConstruction = 32;
    /// The language's to use.
    static constexpr uint8_t marked = 64;

    Shape* shape = &emptyShape;
    /// Owned, and may be null. Change it with `setPrototype`.
    Object* prototype = nullptr;
    /// Right behind a plain object until it outgrows that room. `spare` is their capacity.
    Slot* slots = &noSlots;

    /// Takes the place of the slots. In a union with them, they would have to be read again after every store.
    Table* table() const { return reinterpret_cast<Table*>(slots); }

    /// `key` must be a valid one. A slot stays where it is until a property is added or removed. Only `define` may
    /// hide it.
    Slot* findOwn(Value key);
    /// Searches the prototypes too.
    Slot* find(Value key);
    /// Adds or replaces a property whatever the flags say, and follows no alias.
    void define(Value key, Ref value, uint32_t slotFlags = 0);
    void define(std::string_view name, Ref value, uint32_t slotFlags = 0) {
        define(intern(name), std::move(value), slotFlags);
    }
    /// Likewise removes one.
    bool remove(Value key);
    void clearProperties();
    /// Hidden properties are not counted.
    uint32_t propertyCount() const;

    struct Property {
        Value key;
        Slot* slot = nullptr;
        explicit operator bool() const { return slot != nullptr; }
    };
    /// The first property at or after `position` that is not hidden; `position` then moves past it. Start from zero.
    Property next(uint32_t& position);
};

/// An array, or a tuple, which has no properties.
struct Array : Object {
    Elements elements;
};

/// The base of the objects that libraries define, such as buffers and exceptions.
struct Native : Object {
    const HeapClass* type;
};

/// By tag: the prototype that new values get, and where strings, numbers and tuples find their methods.
extern constinit Object* builtinPrototypes[tagCount];
/// By `numberOfMethod`: set for good once a script replaces, hides or removes that method of a watched object.
extern constinit std::array<bool, methodNumberCount> replacedMethods;

/// Has changes to `prototype` noted in `replacedMethods` from now on. Adding a name that it does not inherit is none.
void watchBuiltins(Object& prototype);
/// Installs, keeps and watches a finished prototype.
void setBuiltinPrototype(Tag tag, Object& prototype);

/// For a new object, which cannot be its own ancestor.
inline void adoptPrototype(Object& object, Object* prototype) {
    if (prototype != nullptr) {
        retain(prototype);
        prototype->flags |= Object::isPrototype;
    }
    object.prototype = prototype;
}

inline Handle<Object> newObject(Object* prototype, uint32_t room) {
    Handle<Object> object = construct<Object>(Tag::Object, Tracing::Traced, sizeof(Object) + room * sizeof(Slot));
    object->spare = static_cast<uint8_t>(room);
    object->slots = reinterpret_cast<Slot*>(object.get() + 1);
    adoptPrototype(*object, prototype);
    return object;
}

/// The most slots that a new object can be given room for.
inline constexpr uint32_t maxObjectRoom = (largestPooled - sizeof(Object)) / sizeof(Slot);

/// How many slots the instances of a prototype have come to need. Prototypes may share an entry, since it is a guess.
extern constinit uint8_t instanceRooms[1024];

inline uint8_t& instanceRoomOf(const Object* prototype) {
    return instanceRooms[reinterpret_cast<uintptr_t>(prototype) / poolStep % std::size(instanceRooms)];
}

/// An empty object with this prototype, if it is an object, and room for what its other instances came to hold.
inline Handle<Object> newInstanceOf(Value prototype, uint32_t leastRoom) {
    Object* parent =
        prototype.isObject() ? &prototype.as<Object>() : builtinPrototypes[static_cast<size_t>(Tag::Object)];
    const uint32_t room = instanceRoomOf(parent);
    return newObject(parent, room > leastRoom ? room : leastRoom);
}

Handle<Object> newObject();
Handle<Array> newArray(Elements elements = {});
Handle<Array> newTuple(Elements elements);

/// `Type` is as for `makeExtension`. Its `trace` need not cover properties or the prototype.
template <typename Type, typename... Arguments>
Handle<Type> makeNative(Object* prototype, Arguments&&... arguments) {
    static_assert(std::is_base_of_v<Native, Type> && sizeof(Type) <= largestPooled);
    Handle<Type> made =
        construct<Type>(Tag::Native, Tracing::Traced, sizeof(Type), std::forward<Arguments>(arguments)...);
    made->type = &heapClassOf<Type>;
    adoptPrototype(*made, prototype);
    return made;
}

/// The Native of this type that `value` is, or null.
template <typename Type>
Type* nativeAs(Value value) {
    return value.is(Tag::Native) && value.as<Native>().type == &heapClassOf<Type> ? &value.as<Type>() : nullptr;
}

// What scripts do to any value, with the checks and errors that go with it. All but unsetProperty follow aliases.

/// Null for a value that has none.
Object* prototypeOf(Value value);
/// Fails on a loop.
Ref setPrototype(Object& object, Object* prototype);
/// Undefined if it is missing. Fails on a value without a prototype of its type, and on a null or undefined key.
Ref getProperty(Value receiver, Value key);
Ref setProperty(Value receiver, Value key, Ref value, uint32_t slotFlags = 0);
/// Yields whether it was there. A constant property can be removed.
Ref unsetProperty(Value receiver, Value key);

} // namespace farrier::rt
