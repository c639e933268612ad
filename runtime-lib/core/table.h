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

        bool isRemoved() const { return key.tag == Tag::Absent; }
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
    /// For a table that has never had room: keys and values in turn. Of equal keys, the last gives the value.
    void fill(Values pairs);
    /// Takes constant time, amortised, and moves no other entry.
    bool remove(Value key);
    void reserve(size_t size);
    void clear();
    void trace(Tracer& tracer) const;

    /// The first entry at or after `position`, which then moves past it; null at the end. Start from zero.
    const Entry* next(uint32_t& position) const {
        for (position = position > first_ ? position : first_; position < used();) {
            const Entry& entry = entries_[position++];
            if (!entry.isRemoved()) {
                return &entry;
            }
        }
        return nullptr;
    }
    const Entry& entryAt(size_t position) const { return entries_[position]; }
    /// `offset` is in bytes, and a multiple of an entry's size. Null past the end. The entry may have been removed.
    Entry* entryAtOffset(uintptr_t offset) const {
        if (offset >= usedBytes_) {
            return nullptr;
        }
        __builtin_assume(entries_ != nullptr);
        return reinterpret_cast<Entry*>(reinterpret_cast<char*>(entries_) + offset);
    }
    /// Of the entry that has this slot.
    uintptr_t offsetOf(const Slot& slot) const { return (&slot - &entries_->slot) * sizeof(Slot); }

private:
    /// The bucket of the entry that `matches` accepts, or null.
    template <typename Matches>
    uint32_t* probe(uint32_t hash, Matches matches) const;
    uint32_t* bucketOf(Value key, uint32_t hash) const;
    Entry& entryIn(uint32_t bucket) const { return entries_[(bucket & bucketMask_) - 1]; }
    Slot* slotIn(const uint32_t* bucket) const { return bucket != nullptr ? &entryIn(*bucket).slot : nullptr; }
    /// They follow the entries, and are twice as many.
    uint32_t* buckets() const { return reinterpret_cast<uint32_t*>(entries_ + capacity_); }
    uint32_t used() const { return static_cast<uint32_t>(usedBytes_ / sizeof(Entry)); }
    /// There must be room for it.
    Entry& append(const Entry& entry);
    void link(uint32_t index);
    void rebuild(size_t room);

    Entry* entries_ = nullptr;
    /// What the entries take, removed ones included.
    uintptr_t usedBytes_ = 0;
    uint32_t size_ = 0;
    uint32_t capacity_ = 0;
    uint32_t bucketMask_ = 0;
    /// Every entry before this one has been removed.
    uint32_t first_ = 0;
};

} // namespace farrier::rt
