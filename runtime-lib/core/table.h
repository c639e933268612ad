// A hash table that keeps its entries in the order of insertion.
#pragma once

#include "runtime-lib/core/string.h"

namespace farrier::rt {

/// Keys of different types differ. Strings are compared by text, and other heap values by identity.
class Table {
public:
    struct Entry {
        /// Its flags hold the hash. Absent once the entry has been removed.
        Slot key;
        Slot slot;
    };

    constexpr Table() = default;
    Table(const Table& other);
    Table(Table&& other) noexcept;
    Table& operator=(Table other) noexcept;
    ~Table();

    uint32_t size() const { return size_; }
    /// A slot stays where it is until the next insertion.
    Slot* find(Value key) const;
    Slot* find(String& key) const;
    Slot* find(std::string_view key) const;
    /// The key's slot, which is absent if it is new.
    Slot& insert(Value key);
    /// Takes constant time, amortised, and moves no other entry.
    bool remove(Value key);
    void reserve(size_t size);
    void clear();
    void trace(Tracer& tracer) const;

    /// The first entry at or after `position`, which then moves past it; null at the end. Start from zero.
    const Entry* next(uint32_t& position) const;

private:
    Entry* entries_ = nullptr;
    uint32_t* buckets_ = nullptr;
    uint32_t size_ = 0;
    /// Removed entries included.
    uint32_t used_ = 0;
    uint32_t capacity_ = 0;
    uint32_t bucketMask_ = 0;
};

} // namespace farrier::rt
