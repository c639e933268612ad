// The kinds of value, and sets of them. The compiler and the runtime agree on these numbers.
#pragma once

#include <bit>
#include <cstdint>
#include <string_view>

namespace farrier {

/// The order matters: each group below is tested with one comparison.
enum class Tag : uint32_t {
    // Not values: an undeclared variable or missing argument, and the result of an operation that failed.
    Absent,
    Failed,
    // Held in the payload.
    Undefined,
    Null,
    Bool,
    Int32,
    Int,
    Double,
    // Counted. A language defines its own Big, List, Dict and Datum.
    String,
    Big,
    List,
    Dict,
    Datum,
    Tuple,
    // Counted, with properties and a prototype.
    Object,
    Array,
    Function,
    Native,
    // Counted, and followed by whoever finds one in a variable.
    Cell,
    Alias,
};

inline constexpr uint32_t tagCount = static_cast<uint32_t>(Tag::Alias) + 1;

constexpr bool isCounted(Tag tag) {
    return tag >= Tag::String;
}

constexpr std::string_view nameOf(Tag tag) {
    constexpr std::string_view names[tagCount] = {"absent", "failed", "undefined", "null",   "bool", "int32", "int",
                                                  "double", "string", "big",       "list",   "dict", "datum", "tuple",
                                                  "object", "array",  "function",  "native", "cell", "alias"};
    return names[static_cast<uint32_t>(tag)];
}

class TagSet {
public:
    constexpr TagSet() = default;
    constexpr TagSet(Tag tag) : bits_(1U << static_cast<uint32_t>(tag)) {}

    /// `first` to `last`, both included.
    static constexpr TagSet range(Tag first, Tag last) {
        return TagSet((TagSet(last).bits_ << 1U) - TagSet(first).bits_);
    }

    constexpr uint32_t bits() const { return bits_; }
    constexpr bool empty() const { return bits_ == 0; }
    constexpr bool isSingle() const { return std::has_single_bit(bits_); }
    constexpr Tag lowest() const { return static_cast<Tag>(std::countr_zero(bits_)); }
    constexpr Tag highest() const { return static_cast<Tag>(std::bit_width(bits_) - 1); }
    constexpr bool overlaps(TagSet other) const { return (bits_ & other.bits_) != 0; }
    constexpr bool within(TagSet other) const { return (bits_ & ~other.bits_) == 0; }

    constexpr TagSet operator|(TagSet other) const { return TagSet(bits_ | other.bits_); }
    constexpr TagSet operator&(TagSet other) const { return TagSet(bits_ & other.bits_); }
    constexpr TagSet operator-(TagSet other) const { return TagSet(bits_ & ~other.bits_); }
    constexpr TagSet& operator|=(TagSet other) { return *this = *this | other; }
    constexpr bool operator==(const TagSet&) const = default;

private:
    constexpr explicit TagSet(uint32_t bits) : bits_(bits) {}

    uint32_t bits_ = 0;
};

constexpr TagSet operator|(Tag left, Tag right) {
    return TagSet(left) | right;
}

namespace tags {
inline constexpr TagSet number = Tag::Int | Tag::Double;
inline constexpr TagSet object = TagSet::range(Tag::Object, Tag::Native);
inline constexpr TagSet container = TagSet::range(Tag::List, Tag::Native) - Tag::Function;
inline constexpr TagSet link = Tag::Cell | Tag::Alias;
inline constexpr TagSet counted = TagSet::range(Tag::String, Tag::Alias);
/// Whatever a script of a dynamic language can hold in its hand.
inline constexpr TagSet any = TagSet::range(Tag::Undefined, Tag::Native) - Tag::Int32;
inline constexpr TagSet all = TagSet::range(Tag::Absent, Tag::Alias) - Tag::Failed;
} // namespace tags

} // namespace farrier
