// Values: a tag and a 64-bit payload. A `Value` borrows what it points to, a `Ref` owns a count of it, and a `Slot` is
// where a variable or property keeps one.
#pragma once

#include "frontend/primitives/tag.h"
#include "runtime-lib/abi.h"

#include <bit>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>

namespace farrier::rt {

/// A tag in one byte. As a type of its own, it lets LLVM tell it from other data.
enum class PackedTag : uint8_t {};

/// The start of every counted value. A free block of the pool has the tag Absent.
struct Heap {
    uint32_t count;
    PackedTag packedTag;
    /// The allocator's: which pool it came from.
    uint8_t sizeClass;
    /// The top bit is the cycle collector's, and the others belong to the type.
    uint8_t flags;
    /// Belongs to the type.
    uint8_t spare;

    Tag tag() const { return static_cast<Tag>(packedTag); }
};

/// Frees a value whose count has reached zero, in bounded stack however deep it nests. It runs no script code.
void destroy(Heap* heap);

inline void retain(Heap* heap) {
    // Lets LLVM drop a retain and the release that follows it.
    __builtin_assume(heap->count != 0);
    ++heap->count;
}

inline void release(Heap* heap) {
    if (--heap->count == 0) [[unlikely]] {
        destroy(heap);
    }
}

struct Value {
    Tag tag = Tag::Undefined;
    uint64_t bits = 0;

    constexpr Value() = default;
    constexpr Value(Tag tag, uint64_t bits) : tag(tag), bits(bits) {}
    Value(const Heap& heap) : tag(heap.tag()), bits(reinterpret_cast<uintptr_t>(&heap)) {}

    /// Where the tag is known, LLVM can fold the tests of it.
    static Value ofHeap(Tag tag, const Heap& heap) { return {tag, reinterpret_cast<uintptr_t>(&heap)}; }
    static constexpr Value absent() { return {Tag::Absent, 0}; }
    static constexpr Value undefined() { return {}; }
    static constexpr Value null() { return {Tag::Null, 0}; }
    static constexpr Value boolean(bool value) { return {Tag::Bool, value ? 1U : 0U}; }
    static constexpr Value int32(int32_t value) { return {Tag::Int32, static_cast<uint32_t>(value)}; }
    static constexpr Value integer(int64_t value) { return {Tag::Int, static_cast<uint64_t>(value)}; }
    static constexpr Value real(double value) { return {Tag::Double, std::bit_cast<uint64_t>(value)}; }

    constexpr bool is(Tag wanted) const { return tag == wanted; }
    constexpr bool isIn(TagSet wanted) const { return wanted.overlaps(tag); }
    constexpr bool isAbsent() const { return tag == Tag::Absent; }
    constexpr bool isFailed() const { return tag == Tag::Failed; }
    constexpr bool isNullish() const { return tag == Tag::Undefined || tag == Tag::Null; }
    constexpr bool isNumber() const { return tag == Tag::Int || tag == Tag::Double; }
    constexpr bool isCounted() const { return farrier::isCounted(tag); }
    /// Whether it has properties.
    constexpr bool isObject() const { return tag >= Tag::Object && tag <= Tag::Native; }
    /// The same tag and payload: the same heap value, or the same bits of a number.
    constexpr bool isIdentical(Value other) const { return tag == other.tag && bits == other.bits; }

    constexpr bool asBool() const { return bits != 0; }
    constexpr int32_t asInt32() const { return static_cast<int32_t>(bits); }
    constexpr int64_t asInt() const { return static_cast<int64_t>(bits); }
    constexpr double asDouble() const { return std::bit_cast<double>(bits); }
    /// For an integer or a double.
    constexpr double asNumber() const { return tag == Tag::Int ? static_cast<double>(asInt()) : asDouble(); }
    Heap* heap() const { return reinterpret_cast<Heap*>(static_cast<uintptr_t>(bits)); }
    template <typename Type>
    Type& as() const {
        return *static_cast<Type*>(heap());
    }
};

using Values = std::span<const Value>;

inline void retain(Value value) {
    if (value.isCounted()) {
        retain(value.heap());
    }
}

inline void release(Value value) {
    if (value.isCounted()) {
        release(value.heap());
    }
}

/// Owns one count of its value. It is also the status of an operation: see `FARRIER_TRY`.
class [[clang::trivial_abi]] Ref : public Value {
public:
    constexpr Ref() = default;
    Ref(Value value) : Value(value) { retain(value); }
    Ref(const Heap& heap) : Ref(Value(heap)) {}
    Ref(const Ref& other) : Ref(Value(other.tag, other.bits)) {}
    Ref(Ref&& other) noexcept : Value(other.leak()) {}
    ~Ref() { release(*this); }

    Ref& operator=(Ref other) noexcept {
        std::swap(tag, other.tag);
        std::swap(bits, other.bits);
        return *this;
    }

    /// Takes over a count that the caller holds.
    static Ref adopt(Value value) {
        Ref owner;
        owner.tag = value.tag;
        owner.bits = value.bits;
        return owner;
    }
    /// The failure itself must be pending: see failure.h.
    static Ref failed() { return adopt({Tag::Failed, 0}); }

    /// Hands the count to the caller.
    [[nodiscard]] Value leak() { return {std::exchange(tag, Tag::Undefined), std::exchange(bits, 0)}; }
};

/// What a primitive that lends returns. Compiled code takes a count only if it needs one.
struct Lent {
    Lent(Value value) : value(value) {}
    operator Ref() const { return value; }

    Value value;
};

/// Owns one count of a heap value whose type is known. May be empty.
template <typename Type>
class [[clang::trivial_abi]] Handle {
public:
    constexpr Handle() = default;
    Handle(Type& value) : pointer_(&value) { retain(pointer_); }
    Handle(const Handle& other) : pointer_(other.pointer_) {
        if (pointer_ != nullptr) {
            retain(pointer_);
        }
    }
    Handle(Handle&& other) noexcept : pointer_(other.leak()) {}
    ~Handle() {
        if (pointer_ != nullptr) {
            release(pointer_);
        }
    }

    Handle& operator=(Handle other) noexcept {
        std::swap(pointer_, other.pointer_);
        return *this;
    }

    static Handle adopt(Type* value) {
        Handle owner;
        owner.pointer_ = value;
        return owner;
    }

    explicit operator bool() const { return pointer_ != nullptr; }
    Type& operator*() const { return *pointer_; }
    Type* operator->() const { return pointer_; }
    Type* get() const { return pointer_; }
    [[nodiscard]] Type* leak() { return std::exchange(pointer_, nullptr); }

    operator Ref() const& { return Ref(*pointer_); }
    operator Ref() && { return Ref::adopt(*leak()); }

private:
    Type* pointer_ = nullptr;
};

/// Owns its value, but has no destructor: whoever owns the slot clears it.
struct Slot {
    static constexpr uint32_t constant = constantFlag;
    /// Left out when properties are listed.
    static constexpr uint32_t hidden = 2;

    Tag tag = Tag::Absent;
    uint32_t flags = 0;
    uint64_t bits = 0;

    Value value() const { return {tag, bits}; }
    bool isConstant() const { return (flags & constant) != 0; }

    /// Forgets what was there, without releasing it.
    void initialise(Ref value) {
        const Value taken = value.leak();
        tag = taken.tag;
        bits = taken.bits;
    }
    void assign(Ref value) {
        const Value old = this->value();
        initialise(std::move(value));
        release(old);
    }
    Ref take() { return Ref::adopt({std::exchange(tag, Tag::Absent), bits}); }
    void clear() {
        flags = 0;
        take();
    }
};

/// Values whose counts the receiver must take over, each exactly once.
class MovedValues {
public:
    explicit MovedValues(Values values) : values_(values) {}

    uint32_t size() const { return static_cast<uint32_t>(values_.size()); }
    Ref take(size_t index) const { return Ref::adopt(values_[index]); }

private:
    Values values_;
};

} // namespace farrier::rt

/// Declares `name` as the result of `expression`, and returns from the function if that failed.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define FARRIER_TRY(name, expression)                                                                                  \
    ::farrier::rt::Ref name = (expression);                                                                            \
    if (name.isFailed()) [[unlikely]]                                                                                  \
    return ::farrier::rt::Ref::failed()
// NOLINTEND(bugprone-macro-parentheses)

/// The same, where only the status matters.
#define FARRIER_CHECK(expression)                                                                                      \
    if (::farrier::rt::Ref(expression).isFailed()) [[unlikely]]                                                        \
    return ::farrier::rt::Ref::failed()
