// Integers of any size, on Boost.Multiprecision. No other file includes it.
#include "runtime-lib/cloverfield/numbers/big.h"

#include "frontend/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/numbers/long_division.h"

// Boost includes <iostream> without using it, and with libstdc++ that alone would set up locales in every program.
#define _GLIBCXX_IOSTREAM 1
#include <boost/multiprecision/cpp_int.hpp>

#include <cmath>

namespace farrier::rt::cloverfield {
namespace {

namespace multiprecision = boost::multiprecision;

using Limb = multiprecision::limb_type;

/// Takes limbs from the pools, as other values take their parts.
template <typename Type>
struct PoolAllocator {
    using value_type = Type; // NOLINT(readability-identifier-naming): allocators must have it.

    PoolAllocator() = default;
    template <typename Other>
    PoolAllocator(const PoolAllocator<Other>& /*other*/) {}

    Type* allocate(size_t count) { return static_cast<Type*>(allocateBytes(count * sizeof(Type))); }
    void deallocate(Type* limbs, size_t count) { freeBytes(limbs, count * sizeof(Type)); }
    bool operator==(const PoolAllocator&) const = default;
};

/// The product of two Ints, and a little more, lies within the value itself.
constexpr size_t bitsHeldInside = 192;

using Integer =
    multiprecision::number<multiprecision::cpp_int_backend<bitsHeldInside, 0, multiprecision::signed_magnitude,
                                                           multiprecision::unchecked, PoolAllocator<Limb>>,
                           multiprecision::et_off>;

struct Big : Extension {
    static constexpr std::string_view className = "integer";

    Integer value;

    explicit Big(Integer&& value) : Extension{}, value(std::move(value)) {}
};

/// An Int or Big as Boost's type, without a copy of a Big.
class Operand {
public:
    explicit Operand(Value value)
        : small_(value.is(Tag::Int) ? value.asInt() : 0), value_(value.is(Tag::Int) ? small_ : value.as<Big>().value) {}

    const Integer& operator*() const { return value_; }

private:
    Integer small_;
    const Integer& value_;
};

constexpr size_t limbsInAWord = sizeof(uint64_t) / sizeof(Limb);

/// The low 64 bits of the magnitude.
uint64_t lowWordOf(const Integer& value) {
    uint64_t word = value.backend().limbs()[0];
    if constexpr (limbsInAWord > 1) {
        word |= value.backend().size() > 1 ? uint64_t{value.backend().limbs()[1]} << 32U : 0;
    }
    return word;
}

Ref narrowed(Integer&& value) {
    const bool isNegative = value.backend().sign();
    const uint64_t word = lowWordOf(value);
    if (value.backend().size() <= limbsInAWord && word <= uint64_t{INT64_MAX} + (isNegative ? 1 : 0)) {
        return Value(Tag::Int, isNegative ? 0 - word : word);
    }
    return makeExtension<Big>(Tag::Big, std::move(value));
}

struct Division {
    Integer quotient;
    Integer remainder;
};

std::span<const Limb> limbsOf(const Integer& value) {
    return {value.backend().limbs(), value.backend().size()};
}

/// Its limbs are for the caller to fill, and then to `normalize`.
std::span<Limb> makeRoom(Integer& value, size_t count) {
    value.backend().resize(count, count);
    return {value.backend().limbs(), count};
}

/// Boost's own division makes two more passes and a temporary for each limb of the quotient.
Division divideMagnitudes(const Integer& dividend, const Integer& divisor) {
    const size_t size = limbsOf(dividend).size();
    const size_t divisorSize = limbsOf(divisor).size();
    Division division;
    if (size < divisorSize) {
        division.remainder = abs(dividend);
        return division;
    }
    Integer scratch;
    divideLimbs<Limb, multiprecision::double_limb_type>(
        limbsOf(dividend), limbsOf(divisor), makeRoom(division.quotient, size - divisorSize + 1),
        makeRoom(division.remainder, size + 1), makeRoom(scratch, divisorSize + 1));
    division.quotient.backend().normalize();
    division.remainder.backend().normalize();
    return division;
}

/// From the top bit of the exponent down, so that all but the squarings multiply by the base itself, which is short.
Integer powerOf(const Integer& base, uint64_t exponent) {
    Integer result = 1;
    Integer square;
    for (uint64_t bit = std::bit_floor(exponent); bit != 0; bit /= 2) {
        multiprecision::multiply(square, result, result);
        if ((exponent & bit) != 0) {
            multiprecision::multiply(result, square, base);
        } else {
            result.swap(square);
        }
    }
    return result;
}

/// Splits long runs in two, so that the work is a few large multiplications rather than one for each word.
Integer readDigits(std::string_view digits, unsigned base) {
    constexpr size_t digitsInAWord = 15;
    constexpr size_t longestUnsplit = 40 * digitsInAWord;
    if (digits.size() > longestUnsplit) {
        const size_t low = digits.size() / 2;
        const size_t high = digits.size() - low;
        return readDigits(digits.substr(0, high), base) * powerOf(base, low) + readDigits(digits.substr(high), base);
    }
    Integer value;
    for (size_t start = 0; start < digits.size(); start += digitsInAWord) {
        uint64_t word = 0;
        uint64_t scale = 1;
        for (const char digit : digits.substr(start, digitsInAWord)) {
            word = word * base + syntax::digitValue(digit);
            scale *= base;
        }
        value *= scale;
        value += word;
    }
    return value;
}

} // namespace

Ref parseBig(std::string_view digits, unsigned base, bool isNegative) {
    Integer magnitude = readDigits(digits, base);
    return narrowed(isNegative ? -magnitude : std::move(magnitude));
}

std::string formatBig(Value big) {
    return big.as<Big>().value.str();
}

double bigToDouble(Value big) {
    const Integer magnitude = abs(big.as<Big>().value);
    const size_t dropped = msb(magnitude) - 63;
    // The lowest bit stands for all that are dropped, so that the conversion rounds as it would with them.
    const uint64_t top = (magnitude >> dropped).convert_to<uint64_t>() | (lsb(magnitude) < dropped ? 1 : 0);
    const double rounded = std::ldexp(static_cast<double>(top), static_cast<int>(dropped));
    return big::isNegative(big) ? -rounded : rounded;
}

namespace big {

Ref failTooLarge() {
    return fail({"integer value too large to represent"}, "ARITH IOVERFLOW {integer value too large to represent}");
}

Ref add(Value left, Value right) {
    return narrowed(*Operand(left) + *Operand(right));
}

Ref subtract(Value left, Value right) {
    return narrowed(*Operand(left) - *Operand(right));
}

Ref multiply(Value left, Value right) {
    return bitLength(left) + bitLength(right) > mostBits ? failTooLarge() : narrowed(*Operand(left) * *Operand(right));
}

Ref divide(Value left, Value right) {
    Division division = divideMagnitudes(*Operand(left), *Operand(right));
    if (isNegative(left) != isNegative(right)) {
        division.quotient += division.remainder.is_zero() ? 0U : 1U;
        division.quotient.backend().negate();
    }
    return narrowed(std::move(division.quotient));
}

Ref modulo(Value left, Value right) {
    Integer remainder = divideMagnitudes(*Operand(left), *Operand(right)).remainder;
    if (isNegative(left)) {
        remainder.backend().negate();
    }
    if (!remainder.is_zero() && isNegative(left) != isNegative(right)) {
        remainder += *Operand(right);
    }
    return narrowed(std::move(remainder));
}

Ref power(Value base, int64_t exponent) {
    if (exponent > mostBits || (bitLength(base) - 1) * exponent > mostBits) {
        return fail({"exponent too large"});
    }
    if (base.is(Tag::Int) && base.asInt() > 0 && std::has_single_bit(base.bits)) {
        return narrowed(Integer(1) << static_cast<size_t>(std::countr_zero(base.bits) * exponent));
    }
    return narrowed(powerOf(*Operand(base), static_cast<uint64_t>(exponent)));
}

Ref shiftLeft(Value value, int64_t count) {
    if (count > mostBits - bitLength(value)) {
        return failTooLarge();
    }
    return narrowed(*Operand(value) << static_cast<size_t>(count));
}

Ref shiftRight(Value value, int64_t count) {
    const auto bits = static_cast<size_t>(std::min(count, bitLength(value)));
    return narrowed(isNegative(value) ? -((-*Operand(value) - 1) >> bits) - 1 : *Operand(value) >> bits);
}

Ref bitAnd(Value left, Value right) {
    // Most masks leave an Int.
    if ((left.is(Tag::Int) && left.asInt() >= 0) || (right.is(Tag::Int) && right.asInt() >= 0)) {
        return Value::integer(lowBits(left) & lowBits(right));
    }
    return narrowed(*Operand(left) & *Operand(right));
}

Ref bitOr(Value left, Value right) {
    return narrowed(*Operand(left) | *Operand(right));
}

Ref bitXor(Value left, Value right) {
    return narrowed(*Operand(left) ^ *Operand(right));
}

Ref squareRoot(Value value) {
    return narrowed(sqrt(*Operand(value)));
}

Ref fromDouble(double value) {
    if (std::fabs(value) < 0x1p63) {
        return Value::integer(static_cast<int64_t>(value));
    }
    constexpr int precision = 53;
    int exponent = 0;
    const double mantissa = std::ldexp(std::frexp(value, &exponent), precision);
    return shiftLeft(Value::integer(static_cast<int64_t>(mantissa)), exponent - precision);
}

Ref fromUnsigned(uint64_t value) {
    return narrowed(Integer(value));
}

int compare(Value left, Value right) {
    return std::clamp((*Operand(left)).compare(*Operand(right)), -1, 1);
}

bool isNegative(Value value) {
    return value.is(Tag::Int) ? value.asInt() < 0 : value.as<Big>().value.backend().sign();
}

int64_t bitLength(Value value) {
    if (value.is(Tag::Int)) {
        return std::bit_width(value.asInt() < 0 ? 0 - value.bits : value.bits);
    }
    const auto& limbs = value.as<Big>().value.backend();
    const size_t last = limbs.size() - 1;
    return static_cast<int64_t>(last * sizeof(*limbs.limbs()) * 8 + std::bit_width(limbs.limbs()[last]));
}

int64_t lowBits(Value value) {
    if (value.is(Tag::Int)) {
        return value.asInt();
    }
    const uint64_t word = lowWordOf(value.as<Big>().value);
    return static_cast<int64_t>(isNegative(value) ? 0 - word : word);
}

std::string digitsOf(Value value, unsigned base) {
    const Integer magnitude = abs(*Operand(value));
    if (base == 10) {
        return magnitude.str();
    }
    std::string digits;
    export_bits(magnitude, std::back_inserter(digits), static_cast<size_t>(std::countr_zero(base)));
    for (char& digit : digits) {
        digit = "0123456789abcdef"[static_cast<size_t>(digit)];
    }
    return digits;
}

} // namespace big
} // namespace farrier::rt::cloverfield
