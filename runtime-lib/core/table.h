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
    /// Null past the end. The entry may have been removed.
    Entry* entryAt(uint64_t position) const {
        if (position >= used_) {
            return nullptr;
        }
        __builtin_assume(entries_ != nullptr);
        return entries_ + position;
    }
    /// The position of the entry that has this slot.
    uint32_t positionOf(const Slot& slot) const {
        return static_cast<uint32_t>((&slot - &entries_->slot) * sizeof(Slot) / sizeof(Entry));
    }

private:
    /// The bucket of the entry that `matches` accepts, or null.
    template <typename Matches>
    uint32_t* probe(uint32_t hash, Matches matches) const;
    uint32_t* bucketOf(Value key, uint32_t hash) const;
    Entry& entryIn(uint32_t bucket) const { return entries_[(bucket & bucketMask_) - 1]; }
    Slot* slotIn(const uint32_t* bucket) const { return bucket != nullptr ? &entryIn(*bucket).slot : nullptr; }
    /// They follow the entries, and are twice as many.
    uint32_t* buckets() const { return reinterpret_cast<uint32_t*>(entries_ + capacity_); }
    void link(uint32_t index);
    void rebuild(size_t room);

    Entry* entries_ = nullptr;
    uint32_t size_ = 0;
    /// Removed entries included.
    uint32_t used_ = 0;
    uint32_t capacity_ = 0;
    uint32_t bucketMask_ = 0;
    /// Every entry before this one has been removed.
    uint32_t first_ = 0;
};

} // namespace farrier::rt
