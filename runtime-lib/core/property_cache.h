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

struct LookupEntry {
    const Shape* shape;
    const Object* prototype;
    const String* key;
    /// Null for an own property, which is slot `index`. An absent slot if there is no such property.
    const Slot* inherited;
    uint32_t index;
    uint32_t epoch;
};

inline constexpr unsigned lookupCacheBits = 10;
inline constexpr size_t lookupCacheSize = size_t{1} << lookupCacheBits;
extern constinit LookupEntry lookupCache[lookupCacheSize];
/// Moves on when a prototype gains or loses a property, changes its own prototype, or dies.
extern constinit uint32_t prototypeEpoch;

void advancePrototypeEpoch();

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

/// A node's cache of a method holds a shape, a prototype, the place of the slot, and the epoch.
inline bool hasMethodOf(const Cache& cache, const Object& object) {
    return object.shape == cache.key && object.prototype == cache.detail && cache.spare == prototypeEpoch;
}

/// That place is the offset of an own slot if it is less than this, and else the address of an inherited one.
inline constexpr uintptr_t lowestAddress = 512;

inline const Slot& methodSlotFor(Object& object, const Cache& cache) {
    return cache.index < lowestAddress ? slotFor(object, cache) : *reinterpret_cast<const Slot*>(cache.index);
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
