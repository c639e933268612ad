// A dense list of owned values.
#pragma once

#include "runtime-lib/core/heap.h"

namespace farrier::rt {

/// Payloads and tags lie in two runs of one block, so that an element takes nine bytes rather than sixteen. Long
/// lists of one kind of number share their run of tags, so walking down a column of them touches only the payloads.
class Elements {
public:
    static constexpr uint32_t maxSize = 1U << 28U;

    constexpr Elements() = default;
    explicit Elements(Values values);
    Elements(const Elements& other);
    Elements(Elements&& other) noexcept { exchangeWith(other); }
    Elements& operator=(Elements other) noexcept {
        exchangeWith(other);
        return *this;
    }
    ~Elements() {
        if (bits_ != nullptr) {
            discard();
        }
    }

    uint32_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    uint32_t capacity() const { return capacity_; }
    /// Whether there is an element that may be removed.
    bool mayShrink() const { return size_ - 1 < capacity_; }
    /// See `Lock`.
    bool isLocked() const { return capacity_ < size_; }
    /// The same, more quickly, for a list that is known to have an element.
    bool isLockedUnlessEmpty() const { return capacity_ == 0; }
    Value operator[](size_t index) const {
        return {static_cast<Tag>(tags_[index]), static_cast<uint64_t>(bits_[index])};
    }

    /// The element if it has this tag, which is a counted one, or else null. A loop that stores only numbers need not
    /// read it twice.
    Heap* heapAt(size_t index, Tag tag) const {
        if (static_cast<Tag>(tags_[index]) != tag) [[unlikely]] {
            return nullptr;
        }
        Heap* heap = Value(tag, static_cast<uint64_t>(reinterpret_cast<HeapPayload*>(bits_)[index].bits)).heap();
        __builtin_assume(heap != nullptr);
        return heap;
    }

    void set(size_t index, Ref value) {
        const Value old = (*this)[index];
        // A loop that stores no tags need not test the same one twice.
        if (!value.isCounted()) {
            if (old.tag == value.tag) [[likely]] {
                reinterpret_cast<PlainPayload*>(bits_)[index].bits = static_cast<Payload>(value.bits);
                return;
            }
        }
        initialise(index, value.leak());
        release(old);
    }

    /// For a list that has never had room. Unlike a constructor, it fills the list where it lies, with no move after.
    void fill(MovedValues values);

    void push(Ref value) {
        if (size_ == capacity_) [[unlikely]] {
            grow();
        }
        initialise(size_++, value.leak());
    }

    bool pushUnlessLocked(Ref value) {
        if (size_ >= capacity_) [[unlikely]] {
            if (!growUnlessLocked()) {
                return false;
            }
        }
        initialise(size_++, value.leak());
        return true;
    }

    /// This and `shift` need an element to be there.
    Ref pop() { return Ref::adopt((*this)[--size_]); }
    /// Takes constant time, as `unshift` does on average.
    Ref shift();
    void unshift(Ref value);
    void swap(size_t first, size_t second);
    /// Replaces `count` elements from `first` with `values`, which must not lie in this list's care alone.
    void splice(size_t first, size_t count, Values values);
    void append(const Elements& other, size_t first, size_t count);
    /// They must not lie in this list.
    void append(Values values);
    void reverse();
    /// New elements are undefined.
    void resize(size_t size);
    void reserve(size_t capacity);
    void clear() { resize(0); }
    void trace(Tracer& tracer) const;

    /// While this lives, the list may only be read, so whatever changes a script's array asks `isLocked` first. The
    /// lock is a capacity of zero, which a push and a pop notice with the one test that they make anyway.
    class Lock {
    public:
        explicit Lock(Elements& elements) : elements_(elements), capacity_(std::exchange(elements.capacity_, 0)) {}
        Lock(const Lock&) = delete;
        Lock& operator=(const Lock&) = delete;
        ~Lock() { elements_.capacity_ = capacity_; }

    private:
        Elements& elements_;
        uint32_t capacity_;
    };

    /// For a range-based loop that does not change the list.
    class Iterator {
    public:
        Iterator(const Elements& elements, uint32_t index) : elements_(&elements), index_(index) {}
        Value operator*() const { return (*elements_)[index_]; }
        void operator++() { ++index_; }
        bool operator==(const Iterator&) const = default;

    private:
        const Elements* elements_;
        uint32_t index_;
    };
    Iterator begin() const { return {*this, 0}; }
    Iterator end() const { return {*this, size_}; }

private:
    /// A type of its own, so that LLVM knows that storing an element changes nothing else.
    enum class Payload : uint64_t {};
    /// To LLVM, each of these may be any payload, but neither is the other.
    struct HeapPayload {
        Payload bits;
    };
    struct PlainPayload {
        Payload bits;
    };

    /// Stops sharing the tags, unless they are all this one.
    void prepareForTag(Tag tag) {
        if (sharedTag_ != Tag::Absent && sharedTag_ != tag) [[unlikely]] {
            useOwnTags();
        }
    }
    void initialise(size_t index, Value value) {
        prepareForTag(value.tag);
        tags_[index] = static_cast<PackedTag>(value.tag);
        bits_[index] = static_cast<Payload>(value.bits);
    }
    void exchangeWith(Elements& other) {
        std::swap(bits_, other.bits_);
        std::swap(tags_, other.tags_);
        std::swap(size_, other.size_);
        std::swap(capacity_, other.capacity_);
        std::swap(front_, other.front_);
        std::swap(sharedTag_, other.sharedTag_);
    }
    void shareTagsIfUniform();
    [[gnu::cold]] void useOwnTags();
    void grow();
    bool growUnlessLocked();
    void makeRoom(size_t size);
    void relocate(size_t front, size_t capacity);
    void moveRun(size_t from, size_t to, size_t count);
    void releaseRun(size_t first, size_t count);
    void skipFront(ptrdiff_t count);
    void discard();

    Payload* bits_ = nullptr;
    PackedTag* tags_ = nullptr;
    uint32_t size_ = 0;
    /// Counted from the first element.
    uint32_t capacity_ = 0;
    /// The unused room before the first element.
    uint32_t front_ = 0;
    /// Absent unless `tags_` points into the shared run of this tag, which may be written to only with the same.
    Tag sharedTag_ = Tag::Absent;
};

} // namespace farrier::rt
