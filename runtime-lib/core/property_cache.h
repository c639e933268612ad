// Inline caches for properties with constant names.
//
// A node's own cache holds a shape in `key`, and the offset of a slot in `index`. A store that adds the property has
// its shape in `spare` instead, and the shape that follows in `detail`. Inherited properties go through one table that
// all nodes share, so a call that sees many classes costs the same as one that sees one.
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

/// Null if the shared table does not know, and an absent slot if it knows that there is no such property.
inline const Slot* findCached(const Object& object, const String& key) {
    const LookupEntry& entry = lookupEntryFor(object.shape, object.prototype, key);
    if (entry.shape != object.shape || entry.prototype != object.prototype || entry.key != &key ||
        entry.epoch != prototypeEpoch) [[unlikely]] {
        return nullptr;
    }
    return entry.inherited != nullptr ? entry.inherited : &object.slots[entry.index];
}

/// For a slow path to fill, where no cache is to be read again.
extern constinit Cache spareCache;

// The slow paths of the primitives of the same names. They do all the work, and fill the caches.

Ref getPropertyMiss(Value receiver, String& key, Cache& cache);
/// The slot holds undefined for a missing property, and never a cell.
const Slot* plainPropertyMiss(Object& object, String& key, Cache& cache);
Ref getMethodMiss(Value receiver, String& key);
Value ownPropertyMiss(Value receiver, String& key, Cache& cache);
Ref setPropertyMiss(Value receiver, String& key, Cache& cache, Ref value);
/// Leaves the shape of the keys in `cache.detail`, if they fit one.
Ref newObjectMiss(Cache& cache, Keys keys, MovedValues values);

} // namespace farrier::rt
