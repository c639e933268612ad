// An ordered hash table: entries in the order of insertion, found through buckets with linear probing.
//
// The low bits of a bucket number its entry from 1, and the others are those of the hash, so that a probe seldom reads
// an entry in vain. A bucket is 0 while it is empty, and has all its low bits set once its entry has been removed.
#include "runtime-lib/core/table.h"

#include "runtime-lib/core/pools.h"
#include "runtime-lib/platform/process.h"

#include <algorithm>
#include <cstring>
#include <functional>

namespace farrier::rt {
namespace {

constexpr size_t fewestEntries = 4;
constexpr size_t bytesPerEntry = sizeof(Table::Entry) + 2 * sizeof(uint32_t);
constexpr size_t mostEntries = std::bit_floor(std::min<size_t>(SIZE_MAX / bytesPerEntry, size_t{1} << 29U));

uint32_t hashOfKey(Value key) {
    if (key.is(Tag::String)) {
        return key.as<String>().hash();
    }
    constexpr uint64_t goldenRatio = 0x9E3779B97F4A7C15U;
    const uint64_t mixed = key.bits * goldenRatio;
    return static_cast<uint32_t>((mixed ^ (mixed >> 32U)) * goldenRatio >> 32U);
}

/// Compares a word at either end, which must cover the text.
template <typename Word>
bool hasSameEnds(const char* left, std::string_view right) {
    const size_t last = right.size() - sizeof(Word);
    return std::memcmp(left, right.data(), sizeof(Word)) == 0 &&
           std::memcmp(left + last, right.data() + last, sizeof(Word)) == 0;
}

[[gnu::always_inline]] inline bool hasText(const Slot& key, std::string_view text) {
    if (key.tag != Tag::String || key.value().as<String>().size != text.size()) {
        return false;
    }
    // Most keys are so short that a call would take longer than the comparison.
    const String& held = key.value().as<String>();
    if (text.size() < sizeof(uint32_t) || text.size() > 2 * sizeof(uint64_t)) {
        return held.view() == text;
    }
    return text.size() < sizeof(uint64_t) ? hasSameEnds<uint32_t>(held.data(), text)
                                          : hasSameEnds<uint64_t>(held.data(), text);
}

} // namespace

Table::Table(const Table& other) {
    // Without removed entries, the buckets are right as they are.
    if (other.size_ == other.used() && other.size_ > other.capacity_ / 4) {
        entries_ = static_cast<Entry*>(allocateBytes(other.capacity_ * bytesPerEntry));
        usedBytes_ = other.usedBytes_;
        size_ = other.size_;
        capacity_ = other.capacity_;
        bucketMask_ = other.bucketMask_;
        for (uint32_t index = 0; index < size_; ++index) {
            const Entry& entry = entries_[index] = other.entries_[index];
            retain(entry.key.value());
            retain(entry.slot.value());
        }
        std::copy_n(other.buckets(), 2 * size_t{capacity_}, buckets());
        return;
    }
    reserve(other.size_);
    for (uint32_t position = 0; const Entry* entry = other.next(position);) {
        retain(entry->key.value());
        retain(entry->slot.value());
        append(*entry);
    }
}

Table::Table(Table&& other) noexcept
    : entries_(std::exchange(other.entries_, nullptr)), usedBytes_(std::exchange(other.usedBytes_, 0)),
      size_(std::exchange(other.size_, 0)), capacity_(std::exchange(other.capacity_, 0)),
      bucketMask_(std::exchange(other.bucketMask_, 0)), first_(std::exchange(other.first_, 0)) {}

Table& Table::operator=(Table other) noexcept {
    const Table old(std::move(*this));
    return *new (this) Table(std::move(other));
}

Table::~Table() {
    for (const Entry& entry : std::span(entries_, used())) {
        release(entry.key.value());
        release(entry.slot.value());
    }
    if (entries_ != nullptr) {
        freeInClass(entries_, sizeClassOf(capacity_ * bytesPerEntry));
    }
}

template <typename Matches>
[[gnu::always_inline]] inline uint32_t* Table::probe(uint32_t hash, Matches matches) const {
    if (size_ == 0) {
        return nullptr;
    }
    for (uint32_t position = hash;; ++position) {
        uint32_t& bucket = buckets()[position & bucketMask_];
        if (bucket == 0) {
            return nullptr;
        }
        if ((bucket ^ hash) <= bucketMask_ && bucket != bucketMask_ && matches(entryIn(bucket).key)) {
            return &bucket;
        }
    }
}

[[gnu::always_inline]] inline uint32_t* Table::bucketOf(Value key, uint32_t hash) const {
    return probe(hash, [key](const Slot& held) {
        return held.value().isIdentical(key) || (key.is(Tag::String) && hasText(held, key.as<String>().view()));
    });
}

Slot* Table::find(Value key) const {
    return slotIn(bucketOf(key, hashOfKey(key)));
}

Slot* Table::find(String& key) const {
    return slotIn(bucketOf({Tag::String, Value(key).bits}, key.hash()));
}

Slot* Table::find(std::string_view key) const {
    return slotIn(probe(hashOf(key), [key](const Slot& held) { return hasText(held, key); }));
}

[[gnu::always_inline]] inline Table::Entry& Table::append(const Entry& entry) {
    const uint32_t index = used();
    entries_[index] = entry;
    link(index);
    usedBytes_ += sizeof(Entry);
    ++size_;
    return entries_[index];
}

void Table::link(uint32_t index) {
    const uint32_t hash = entries_[index].key.flags;
    for (uint32_t position = hash;; ++position) {
        uint32_t& bucket = buckets()[position & bucketMask_];
        if (bucket == 0 || bucket == bucketMask_) {
            bucket = (hash & ~bucketMask_) | (index + 1);
            return;
        }
    }
}

/// Drops the removed entries, and makes room for at least `room` in all.
void Table::rebuild(size_t room) {
    if (room > mostEntries) {
        platform::exitOutOfMemory();
    }
    if (size_ != used()) {
        usedBytes_ =
            (std::remove_if(entries_, entries_ + used(), std::mem_fn(&Entry::isRemoved)) - entries_) * sizeof(Entry);
    }
    const size_t capacity = std::bit_ceil(std::max(room, fewestEntries));
    if (capacity != capacity_) {
        entries_ = static_cast<Entry*>(reallocateBytes(entries_, capacity_ * bytesPerEntry, capacity * bytesPerEntry));
    }
    capacity_ = static_cast<uint32_t>(capacity);
    bucketMask_ = 2 * capacity_ - 1;
    first_ = 0;
    std::fill_n(buckets(), 2 * capacity, 0);
    for (uint32_t index = 0; index < used(); ++index) {
        link(index);
    }
}

Slot& Table::insert(Value key) {
    const uint32_t hash = hashOfKey(key);
    if (const uint32_t* bucket = bucketOf(key, hash)) {
        return entryIn(*bucket).slot;
    }
    if (entries_ == nullptr) {
        // Most tables stay this small, and there is nothing to move or link.
        entries_ = static_cast<Entry*>(allocateBytes(fewestEntries * bytesPerEntry));
        capacity_ = fewestEntries;
        bucketMask_ = 2 * fewestEntries - 1;
        std::fill_n(buckets(), 2 * fewestEntries, 0);
    } else if (used() == capacity_ || used() / 8 > size_ + 1) {
        // It is full, or else mostly removed entries, which are slow to walk.
        rebuild(size_t{size_} + size_ / 2 + 1);
    }
    retain(key);
    return append({{key.tag, hash, key.bits}, {}}).slot;
}

void Table::fill(Values pairs) {
    if (pairs.empty()) {
        return;
    }
    const size_t capacity = std::bit_ceil(std::max(pairs.size() / 2, fewestEntries));
    entries_ = static_cast<Entry*>(allocateInClass(sizeClassOf(capacity * bytesPerEntry), capacity * bytesPerEntry));
    capacity_ = static_cast<uint32_t>(capacity);
    bucketMask_ = 2 * capacity_ - 1;
    for (size_t first = 0; first < 2 * capacity; first += 2 * fewestEntries) {
        std::fill_n(buckets() + first, 2 * fewestEntries, 0);
    }
    for (size_t index = 0; index < pairs.size(); index += 2) {
        const Value key = pairs[index];
        const Value value = pairs[index + 1];
        const uint32_t hash = hashOfKey(key);
        if (const uint32_t* bucket = bucketOf(key, hash)) [[unlikely]] {
            entryIn(*bucket).slot.assign(value);
        } else {
            retain(key);
            retain(value);
            append({{key.tag, hash, key.bits}, {value.tag, 0, value.bits}});
        }
    }
}

bool Table::remove(Value key) {
    uint32_t* bucket = bucketOf(key, hashOfKey(key));
    if (bucket == nullptr) {
        return false;
    }
    Entry& entry = entryIn(std::exchange(*bucket, bucketMask_));
    // Released last, when the table is in order again.
    const Ref oldKey = entry.key.take();
    const Ref oldValue = entry.slot.take();
    --size_;
    while (first_ < used() && entries_[first_].isRemoved()) {
        ++first_;
    }
    return true;
}

void Table::reserve(size_t size) {
    if (size > size_ + (capacity_ - used())) {
        rebuild(size);
    }
}

void Table::clear() {
    *this = {};
}

void Table::trace(Tracer& tracer) const {
    for (const Entry& entry : std::span(entries_, used())) {
        tracer(entry.key.value());
        tracer(entry.slot.value());
    }
}

} // namespace farrier::rt
