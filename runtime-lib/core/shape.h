// Shapes, and the two ways in which an object stores its properties. For the core's own use.
#pragma once

#include "runtime-lib/core/object.h"

namespace farrier::rt {

/// A list of interned keys, which follow it in memory.
struct Shape {
    static constexpr uint32_t maxSize = 32;
    static constexpr uint32_t notFound = UINT32_MAX;

    /// The shape without the last key.
    const Shape* parent = nullptr;
    Shape* nextInBucket = nullptr;
    uint32_t size = 0;

    Keys keys() const { return {reinterpret_cast<String* const*>(this + 1), size}; }

    uint32_t indexOf(const String* key) const {
        for (uint32_t index = 0; index < size; ++index) {
            if (keys()[index] == key) {
                return index;
            }
        }
        return notFound;
    }
};

/// Shapes never die, so their number is limited. Data may use up only a part of it, and leaves the rest to code.
enum class KeyOrigin : uint8_t { Code, Data };

/// The shape with one more key, or null if there may be no such shape.
Shape* extendShape(const Shape& shape, String& internedKey, KeyOrigin origin);

/// An object with a table has these flags in its `spare`.
namespace traits {
/// See `watchBuiltins`.
inline constexpr uint8_t watched = 1;
/// Its properties are variables, so a slot may be absent or hold a cell.
inline constexpr uint8_t holdsVariables = 2;
/// A property has been hidden at some time.
inline constexpr uint8_t hides = 4;
} // namespace traits

inline bool hasTable(const Object& object) {
    return object.shape == &tableShape;
}

inline bool hasTrait(const Object& object, uint8_t trait) {
    return hasTable(object) && (object.spare & trait) != 0;
}

/// For an object with a shape: whether its slots are a block of their own.
inline bool hasSeparateSlots(const Object& object) {
    return object.spare != 0 && object.slots != reinterpret_cast<const Slot*>(&object + 1);
}

/// As `Object::findOwn`, but null for a variable's cell too, and without a call for a name that the program spells out.
[[gnu::always_inline]] inline const Slot* findOwnValue(Object& object, String& key) {
    if (hasTable(object)) {
        const Slot* slot = object.table()->find(key);
        return slot != nullptr && slot->tag != Tag::Absent && slot->tag != Tag::Cell ? slot : nullptr;
    }
    if (!key.isInterned()) {
        return object.findOwn(key);
    }
    const uint32_t index = object.shape->indexOf(&key);
    return index != Shape::notFound ? &object.slots[index] : nullptr;
}

/// Moves the properties to a table, unless they are in one, and adds `newTraits`.
Table& useTable(Object& object, uint8_t newTraits = 0);

/// The slot of a property that the object does not have yet. The caller must fill it.
Slot& addProperty(Object& object, Value key, KeyOrigin origin);

void noteChangeOfBuiltin(Object& object, Value key);

/// To be called before the property `key` is added, replaced or removed.
inline void noteChange(Object& object, Value key) {
    if (hasTrait(object, traits::watched)) [[unlikely]] {
        noteChangeOfBuiltin(object, key);
    }
}

/// The same for a change that may touch any property, own or inherited.
inline void noteChangeOfAll(const Object& object) {
    if (hasTrait(object, traits::watched)) [[unlikely]] {
        replacedMethods.fill(true);
    }
}

inline void addFlags(Object& object, Slot& slot, uint32_t slotFlags) {
    slot.flags |= slotFlags;
    if ((slotFlags & Slot::hidden) != 0 && hasTable(object)) {
        object.spare |= traits::hides;
    }
}

} // namespace farrier::rt
