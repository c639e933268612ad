// The primitives of `binary format` and `binary scan`. A `field` is the code of a `BinaryField`, and `bytes` are as
// `bytesOf` gives them. Where the field is a constant, an inline one folds to a few instructions.
#pragma once

#include "frontend/cloverfield/text/binary_field.h"
#include "runtime-lib/cloverfield/values/value.h"

namespace farrier::rt::cloverfield {

using syntax::BinaryField;

/// Turns the low bytes of a number into the order that they are stored in, or back.
inline uint64_t inStoredOrder(BinaryField field, uint64_t number) {
    return field.has(BinaryField::IsBigEndian) ? __builtin_bswap64(number) >> (64 - field.bits) : number;
}

template <typename Word>
Word loadWord(const char* place) {
    Word word = 0;
    std::memcpy(&word, place, sizeof word);
    return word;
}

[[gnu::always_inline]] inline uint64_t loadBits(BinaryField field, const char* place) {
    switch (field.bits) {
    case 8: return loadWord<uint8_t>(place);
    case 16: return inStoredOrder(field, loadWord<uint16_t>(place));
    case 32: return inStoredOrder(field, loadWord<uint32_t>(place));
    default: return inStoredOrder(field, loadWord<uint64_t>(place));
    }
}

namespace prim {

Ref asBytes(Value value);
/// The field with this count; absent unless that is written as plain digits.
Ref countedField(int64_t field, Value count);
/// Fields, each followed by its value if it has one.
Ref packFields(Values operands);

/// The position after a field, or -1 if too few bytes are left for it.
[[gnu::always_inline]] inline int64_t afterField(String& bytes, int64_t position, int64_t code) {
    const BinaryField field = BinaryField::ofCode(code);
    const auto start = static_cast<size_t>(position);
    if (!field.hasValue()) {
        return static_cast<int64_t>(std::min<size_t>(field.moved(start, bytes.size), bytes.size));
    }
    const uint64_t end = start + field.bytesFor(field.countOr(field.itemsIn(bytes.size - start)));
    return end <= bytes.size ? static_cast<int64_t>(end) : -1;
}

// These three need `afterField` to have found room.

Ref fieldAt(String& bytes, int64_t position, int64_t code);

/// Not for an unsigned one of 64 bits.
[[gnu::always_inline]] inline int64_t integerAt(String& bytes, int64_t position, int64_t code) {
    const BinaryField field = BinaryField::ofCode(code);
    const unsigned unused = field.has(BinaryField::IsUnsigned) ? 0 : 64 - field.bits;
    return static_cast<int64_t>(loadBits(field, bytes.data() + position) << unused) >> unused;
}

[[gnu::always_inline]] inline double realAt(String& bytes, int64_t position, int64_t code) {
    const BinaryField field = BinaryField::ofCode(code);
    const uint64_t bits = loadBits(field, bytes.data() + position);
    return field.bits == 64 ? std::bit_cast<double>(bits) : std::bit_cast<float>(static_cast<uint32_t>(bits));
}

} // namespace prim
} // namespace farrier::rt::cloverfield
