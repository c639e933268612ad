// Inline caches for properties with constant names.
//
// A node's own cache holds a shape in `key`, and the offset of a slot in `index`. A store that adds the property has
// its shape in `spare` instead, and the shape that follows in `detail`. Inherited properties go through one table that
// all nodes share, so a call that sees many classes costs little more than one that sees one, and has its own cache.
#pragma once

#include "runtime-lib/core/object.h"

namespace farrier::rt {

inline Slot& slotFor(Object& object, const Cache& cache) {
    return *reinterpret_cast<Slot*>(reinterpret_cast<char*>(object.slots) + cache.index);
}

/// As a type of its own, it lets LLVM tell it from a count, and so test it once before a loop.
enum class PrototypeEpoch : uint32_t {};

struct LookupEntry {
    const Shape* shape;
    const Object* prototype;
    const String* key;
    /// Null for an own property, which is slot `index`. An absent slot if there is no such property.
    const Slot* inherited;
    uint32_t index;
    PrototypeEpoch epoch;
};

inline constexpr unsigned lookupCacheBits = 10;
inline constexpr size_t lookupCacheSize = size_t{1} << lookupCacheBits;
extern constinit LookupEntry lookupCache[lookupCacheSize];
/// Moves on when a prototype gains or loses a property, changes its own prototype, or dies.
extern constinit PrototypeEpoch prototypeEpoch;

void advancePrototypeEpoch();

/// As the `spare` of a cache holds it.
inline uintptr_t cachedEpoch() {
    return static_cast<uintptr_t>(prototypeEpoch);
}

inline LookupEntry& lookupEntryFor(const Shape* shape, const Object* prototype, const String& key) {
    const auto address = [](const void* pointer) {
        return static_cast<uint32_t>(reinterpret_cast<uintptr_t>(pointer));
    };
    // Classes and their methods' names lie at even strides, so a plain mix of the addresses would often collide.
    const uint32_t hash = (address(shape) ^ address(prototype)) * 0x9E3779B1U + address(&key) * 0x85EBCA6BU;
    return lookupCache[hash >> (32 - lookupCacheBits)];
}

inline bool isCurrent(const LookupEntry& entry, const Object& object, const String& key) {
    return entry.shape == object.shape && entry.prototype == object.prototype && entry.key == &key &&
           entry.epoch == prototypeEpoch;
}

/// Null if the shared table does not know, and an absent slot if it knows that there is no such property.
inline const Slot* findCached(const Object& object, const String& key) {
    const LookupEntry& entry = lookupEntryFor(object.shape, object.prototype, key);
    if (!isCurrent(entry, object, key)) [[unlikely]] {
        return nullptr;
    }
    return entry.inherited != nullptr ? entry.inherited : &object.slots[entry.index];
}

// A node's cache of a method holds a shape, a prototype, the place of the slot, and the epoch.
//
// These two load all that they may need before they choose. LLVM would move the loads there anyway, but would forget
// their types in doing so. Any change of a count would then keep them, and the tests after them, inside a loop.

inline bool hasMethodOf(const Cache& cache, const Object& object) {
    const bool hasShape = object.shape == cache.key;
    const bool hasPrototype = object.prototype == cache.detail;
    const bool isFresh = cache.spare == cachedEpoch();
    return hasShape && hasPrototype && isFresh;
}

/// That place is the offset of an own slot if it is less than this, and else the address of an inherited one.
inline constexpr uintptr_t lowestAddress = 512;

inline const Slot& methodSlotFor(Object& object, const Cache& cache) {
    const auto slots = reinterpret_cast<uintptr_t>(object.slots);
    return *reinterpret_cast<const Slot*>(cache.index + (cache.index < lowestAddress ? slots : 0));
}

/// For a slow path to fill, where no cache is to be read again.
extern constinit Cache spareCache;

// The slow paths of the primitives of the same names. They do all the work, and fill the caches.

Ref getPropertyMiss(Value receiver, String& key, Cache& cache);
/// The slot holds undefined for a missing property, and never a cell.
const Slot* plainPropertyMiss(Object& object, String& key, Cache& cache);
/// The same for a cache of a method.
const Slot* plainMethodMiss(Object& object, String& key, Cache& cache);
Ref getMethodMiss(Value receiver, String& key);
Value ownPropertyMiss(Value receiver, String& key, Cache& cache);
Ref setPropertyMiss(Value receiver, String& key, Cache& cache, Ref value);
/// Leaves the shape of the keys in `cache.detail`, if they fit one.
Ref newObjectMiss(Cache& cache, Keys keys, MovedValues values);
/// Does only that.
void findShape(Cache& cache, Keys keys);
Ref filledInstanceMiss(Value prototype, Cache& cache, Keys keys, Values properties);

} // namespace farrier::rt
