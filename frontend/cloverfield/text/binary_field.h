// The fields of a format of `binary`. The compiler reads literal formats, and the runtime any other, with these.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <string_view>

namespace farrier::cloverfield {

/// It fits one integer, as which lowered code hands it to a primitive.
struct BinaryField {
    enum class Kind : uint8_t { Text, Digits, Integer, Real, Forward, Back, Position };
    enum Trait : uint8_t {
        /// The most significant byte, or digit of a byte, comes first. Every target is little-endian.
        IsBigEndian = 1,
        IsUnsigned = 2,
        TakesAll = 4,
        HasCount = 8,
    };

    static constexpr uint32_t greatestCount = INT32_MAX;

    char letter;
    Kind kind;
    /// Of one item.
    uint8_t bits = 8;
    uint8_t traits = 0;
    uint32_t count = 1;

    static BinaryField ofCode(int64_t code) { return std::bit_cast<BinaryField>(code); }
    int64_t code() const { return std::bit_cast<int64_t>(*this); }

    bool has(Trait trait) const { return (traits & trait) != 0; }
    bool hasValue() const { return kind <= Kind::Real; }
    bool isList() const { return has(TakesAll) || has(HasCount); }
    /// `@` must have one.
    bool lacksCount() const { return kind == Kind::Position && !isList(); }
    size_t countOr(size_t all) const { return has(TakesAll) ? all : count; }
    uint64_t bytesFor(size_t items) const { return (uint64_t{items} * bits + 7) / 8; }
    size_t itemsIn(size_t bytes) const { return static_cast<size_t>(uint64_t{bytes} * 8 >> std::countr_zero(bits)); }

    /// Where a field without a value leads.
    size_t moved(size_t position, size_t size) const {
        if (kind == Kind::Position) {
            return countOr(size);
        }
        return kind == Kind::Back ? position - std::min(position, countOr(position))
                                  : position + countOr(size - position);
    }
};

/// Removes the field that `format` starts with. Nothing, and no change, if its first character is no type's.
std::optional<BinaryField> takeBinaryField(std::string_view& format);

} // namespace farrier::cloverfield
