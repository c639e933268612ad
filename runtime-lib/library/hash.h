// s2's hash tables, whose entries are apart from their properties.
#pragma once

#include "runtime-lib/library/receiver.h"

namespace farrier::rt::library {

/// While its entries are being iterated over, it has the flag `visitingElements`.
struct Hash : Native {
    static constexpr std::string_view className = "hash";
    static constexpr std::string_view description = "a Hash";

    Table entries;
    /// What `hashSize` reports. The table sizes itself.
    uint32_t nominalSize = 17;

    void trace(Tracer& tracer) const { entries.trace(tracer); }
};

Handle<Hash> newHash();

/// Undefined if the key is missing.
inline Ref hashSearch(Hash& hash, Value key) {
    const Slot* slot = hash.entries.find(key);
    return slot != nullptr ? slot->value() : Value();
}

/// Yields the value. Fails on a bad key, on a constant entry, and during an iteration.
Ref hashInsert(Hash& hash, Value key, Value value, uint32_t slotFlags = 0);
/// Yields whether it was there.
Ref hashRemove(Hash& hash, Value key);

namespace hash {
Ref construct(const Invocation& call);

Ref clearEntries(Hash& self, const Invocation& call);
Ref containsEntry(Hash& self, const Invocation& call);
Ref eachEntry(Hash& self, const Invocation& call);
Ref entryCount(Hash& self, const Invocation& call);
Ref entryKeys(Hash& self, const Invocation& call);
Ref entryValues(Hash& self, const Invocation& call);
Ref growIfLoaded(Hash& self, const Invocation& call);
Ref hasEntries(Hash& self, const Invocation& call);
Ref hashSize(Hash& self, const Invocation& call);
Ref insert(Hash& self, const Invocation& call);
Ref remove(Hash& self, const Invocation& call);
Ref resize(Hash& self, const Invocation& call);
Ref search(Hash& self, const Invocation& call);
Ref takeProperties(Hash& self, const Invocation& call);
} // namespace hash

template <MethodOf<Hash> method>
inline constexpr Entry onHash = onNative<Hash, method>;

} // namespace farrier::rt::library
