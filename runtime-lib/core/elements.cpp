// A dense list of owned values, with room to grow at both ends.
#include "runtime-lib/core/elements.h"

#include "runtime-lib/core/pools.h"
#include "runtime-lib/platform/process.h"

#include <algorithm>
#include <cstring>

namespace farrier::rt {
namespace {

constexpr size_t elementSize = sizeof(uint64_t) + sizeof(PackedTag);
constexpr size_t fewestGrown = 4;
constexpr size_t fewestCopiedTogether = 8;
/// The tags of a shorter list lie close to its payloads anyway.
constexpr size_t fewestSharingTags = 32;

/// For integers and for doubles. Each is filled when first needed.
constinit PackedTag sharedTags[2][4096] = {};

/// Calls `visit(heap, times)` with each counted value. It tests the tags eight at a time.
template <typename Payload, typename Visit>
void forEachCounted(const PackedTag* tags, const Payload* bits, size_t count, Visit visit) {
    static_assert(static_cast<uint32_t>(Tag::String) == 8, "a tag is counted if it has a bit above the lowest three");
    constexpr size_t group = sizeof(uint64_t);
    // Strings, lists and dicts have this bit.
    constexpr uint64_t commonBits = 0x0808080808080808U;
    const auto heapAt = [bits](size_t index) { return reinterpret_cast<Heap*>(static_cast<uintptr_t>(bits[index])); };
    for (size_t start = 0; start < count; start += group) {
        uint64_t eight = UINT64_MAX;
        if (start + group <= count) {
            std::memcpy(&eight, tags + start, group);
        }
        if ((eight & 0xF8F8F8F8F8F8F8F8U) == 0) {
            continue;
        }
        if (start + group <= count && (eight & commonBits) == commonBits) {
            // Each change to one count would wait for the one before.
            const auto isFirst = [&](Payload each) { return each == bits[start]; };
            if (std::all_of(bits + start + 1, bits + start + group, isFirst)) {
                visit(heapAt(start), group);
                continue;
            }
            for (size_t index = 0; index < group; ++index) {
                visit(heapAt(start + index), 1);
            }
            continue;
        }
        for (size_t index = start; index < std::min(start + group, count); ++index) {
            if (isCounted(static_cast<Tag>(tags[index]))) {
                visit(heapAt(index), 1);
            }
        }
    }
}

constexpr auto retainTimes = [](Heap* heap, uint32_t times) { heap->count += times; };

constexpr auto releaseTimes = [](Heap* heap, uint32_t times) {
    heap->count -= times - 1;
    release(heap);
};

} // namespace

Elements::Elements(Values values) {
    reserve(values.size());
    append(values);
}

void Elements::fill(MovedValues values) {
    reserve(values.size());
    PackedTag* const tags = tags_;
    Payload* const bits = bits_;
    for (uint32_t index = 0; index < values.size(); ++index) {
        const Value value = values.take(index).leak();
        tags[index] = static_cast<PackedTag>(value.tag);
        bits[index] = static_cast<Payload>(value.bits);
    }
    size_ = values.size();
}

Elements::Elements(const Elements& other) {
    if (other.empty()) {
        return;
    }
    reserve(other.size_);
    size_ = other.size_;
    std::memcpy(bits_, other.bits_, size_ * sizeof(Payload));
    std::memcpy(tags_, other.tags_, size_);
    forEachCounted(tags_, bits_, size_, retainTimes);
    shareTagsIfUniform();
}

void Elements::discard() {
    if (size_ < fewestCopiedTogether) {
        for (const Value value : *this) {
            release(value);
        }
    } else {
        releaseRun(0, size_);
    }
    freeInClass(bits_ - front_, sizeClassOf((front_ + capacity_) * elementSize));
}

void Elements::releaseRun(size_t first, size_t count) {
    forEachCounted(tags_ + first, bits_ + first, count, releaseTimes);
}

void Elements::moveRun(size_t from, size_t to, size_t count) {
    if (count != 0 && from != to) {
        std::memmove(bits_ + to, bits_ + from, count * sizeof(Payload));
        if (sharedTag_ == Tag::Absent) {
            std::memmove(tags_ + to, tags_ + from, count);
        }
    }
}

/// Moves the start of the list, forwards or backwards, and leaves its end where it is.
void Elements::skipFront(ptrdiff_t count) {
    bits_ += count;
    tags_ += count;
    front_ += static_cast<uint32_t>(count);
    size_ -= static_cast<uint32_t>(count);
    capacity_ -= static_cast<uint32_t>(count);
}

void Elements::shareTagsIfUniform() {
    if (size_ < fewestSharingTags || front_ + capacity_ > std::size(sharedTags[0]) || !(*this)[0].isNumber() ||
        std::memcmp(tags_, tags_ + 1, size_ - 1) != 0) {
        return;
    }
    sharedTag_ = (*this)[0].tag;
    auto& run = sharedTags[sharedTag_ == Tag::Int ? 0 : 1];
    if (run[0] != tags_[0]) {
        std::ranges::fill(run, tags_[0]);
    }
    tags_ = run + front_;
}

void Elements::useOwnTags() {
    tags_ = reinterpret_cast<PackedTag*>(bits_ + capacity_) + front_;
    std::fill_n(tags_ - front_, front_ + capacity_, static_cast<PackedTag>(std::exchange(sharedTag_, Tag::Absent)));
}

void Elements::relocate(size_t front, size_t capacity) {
    if (capacity > maxSize) {
        platform::exitOutOfMemory();
    }
    prepareForTag(Tag::Absent);
    const size_t oldTotal = front_ + capacity_;
    const size_t total = usableSize((front + capacity) * elementSize) / elementSize;
    // The system can often extend a large block without copying it.
    const bool extends = front == 0 && front_ == 0 && oldTotal * elementSize > largestPooled;
    auto* block = static_cast<Payload*>(extends ? reallocateBytes(bits_, oldTotal * elementSize, total * elementSize)
                                                : allocateBytes(total * elementSize));
    auto* tags = reinterpret_cast<PackedTag*>(block + total) + front;
    if (extends) {
        std::memmove(tags, block + oldTotal, size_);
    } else if (bits_ != nullptr) {
        std::memcpy(block + front, bits_, size_ * sizeof(Payload));
        std::memcpy(tags, tags_, size_);
        freeBytes(bits_ - front_, oldTotal * elementSize);
    }
    bits_ = block + front;
    tags_ = tags;
    front_ = static_cast<uint32_t>(front);
    capacity_ = static_cast<uint32_t>(total - front);
    shareTagsIfUniform();
}

void Elements::reserve(size_t capacity) {
    // Most lists are small and never grow, so their one block takes none of the work of relocating.
    if (bits_ == nullptr && capacity - 1 < largestPooled / elementSize) {
        const size_t size = usableSize(capacity * elementSize);
        capacity_ = static_cast<uint32_t>(size / elementSize);
        bits_ = static_cast<Payload*>(allocateInClass(sizeClassOf(size), size));
        tags_ = reinterpret_cast<PackedTag*>(bits_ + capacity_);
    } else if (capacity > capacity_) {
        relocate(0, capacity);
    }
}

void Elements::makeRoom(size_t size) {
    if (size > capacity_) {
        reserve(std::max(size, std::clamp<size_t>(size_t{size_} * 2, fewestGrown, maxSize)));
    }
}

void Elements::grow() {
    makeRoom(size_ + 1);
}

bool Elements::growUnlessLocked() {
    if (isLocked()) {
        return false;
    }
    grow();
    return true;
}

Ref Elements::shift() {
    const Value first = (*this)[0];
    skipFront(1);
    return Ref::adopt(first);
}

void Elements::unshift(Ref value) {
    if (front_ == 0) {
        relocate(size_ / 2 + fewestGrown, std::min(capacity_, size_ * 2));
    }
    skipFront(-1);
    initialise(0, value.leak());
}

void Elements::swap(size_t first, size_t second) {
    std::swap(bits_[first], bits_[second]);
    std::swap(tags_[first], tags_[second]);
}

void Elements::splice(size_t first, size_t count, Values values) {
    for (const Value value : values) {
        retain(value);
    }
    releaseRun(first, count);
    // Whichever side is shorter moves, so that a change near either end is quick.
    const size_t after = size_ - first - count;
    if (first >= after) {
        makeRoom(first + values.size() + after);
        moveRun(first + count, first + values.size(), after);
        size_ = static_cast<uint32_t>(first + values.size() + after);
    } else if (count >= values.size()) {
        moveRun(0, count - values.size(), first);
        skipFront(static_cast<ptrdiff_t>(count - values.size()));
    } else {
        for (size_t added = count; added < values.size(); ++added) {
            unshift({});
        }
        moveRun(values.size() - count, 0, first);
    }
    for (const Value value : values) {
        initialise(first++, value);
    }
}

void Elements::append(const Elements& other, size_t first, size_t count) {
    makeRoom(size_ + count);
    if (count < fewestCopiedTogether) {
        for (size_t index = 0; index < count; ++index) {
            const Value value = other[first + index];
            retain(value);
            initialise(size_ + index, value);
        }
    } else {
        if (sharedTag_ != Tag::Absent && std::memcmp(tags_ + size_, other.tags_ + first, count) != 0) {
            useOwnTags();
        }
        std::memmove(tags_ + size_, other.tags_ + first, count);
        std::memcpy(bits_ + size_, other.bits_ + first, count * sizeof(Payload));
        forEachCounted(tags_ + size_, bits_ + size_, count, retainTimes);
    }
    size_ += static_cast<uint32_t>(count);
}

void Elements::append(Values values) {
    makeRoom(size_ + values.size());
    if (sharedTag_ != Tag::Absent && !std::ranges::all_of(values, [&](Value each) { return each.is(sharedTag_); })) {
        useOwnTags();
    }
    PackedTag* const tags = tags_ + size_;
    Payload* const bits = bits_ + size_;
    for (size_t index = 0; index < values.size(); ++index) {
        tags[index] = static_cast<PackedTag>(values[index].tag);
        bits[index] = static_cast<Payload>(values[index].bits);
    }
    if (values.size() < fewestCopiedTogether) {
        std::ranges::for_each(values, [](Value value) { retain(value); });
    } else {
        forEachCounted(tags, bits, values.size(), retainTimes);
    }
    size_ += static_cast<uint32_t>(values.size());
}

void Elements::reverse() {
    std::reverse(bits_, bits_ + size_);
    if (sharedTag_ == Tag::Absent) {
        std::reverse(tags_, tags_ + size_);
    }
}

void Elements::resize(size_t size) {
    makeRoom(size);
    const size_t oldSize = std::exchange(size_, static_cast<uint32_t>(size));
    if (size < oldSize) {
        releaseRun(size, oldSize - size);
    } else {
        prepareForTag(Tag::Undefined);
        std::fill(bits_ + oldSize, bits_ + size, Payload{});
        std::fill(tags_ + oldSize, tags_ + size, static_cast<PackedTag>(Tag::Undefined));
    }
}

void Elements::trace(Tracer& tracer) const {
    for (const Value value : *this) {
        tracer(value);
    }
}

} // namespace farrier::rt
