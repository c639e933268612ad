// Integers of any size, on Boost.Multiprecision. No other file includes it.
#include "runtime-lib/cloverfield/numbers/big.h"

// Boost includes <iostream> without using it, and with libstdc++ that alone would set up locales in every program.
#define _GLIBCXX_IOSTREAM 1
#include <boost/multiprecision/cpp_int.hpp>

#include <charconv>
#include <cmath>

namespace farrier::rt::cloverfield {
namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

struct Big : Extension {
    static constexpr std::string_view className = "integer";

    Integer value;

    explicit Big(Integer value) : Extension{}, value(std::move(value)) {}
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

Ref narrowed(Integer value) {
    if (value >= INT64_MIN && value <= INT64_MAX) {
        return Value::integer(value.convert_to<int64_t>());
    }
    return makeExtension<Big>(Tag::Big, std::move(value));
}

/// Splits long runs in two, so that the work is a few large multiplications rather than one for each digit.
Integer readDigits(std::string_view digits, unsigned base) {
    constexpr size_t digitsInAWord = 15;
    if (digits.size() <= digitsInAWord) {
        uint64_t word = 0;
        std::from_chars(digits.data(), digits.data() + digits.size(), word, static_cast<int>(base));
        return word;
    }
    const auto low = static_cast<unsigned>(digits.size() / 2);
    const size_t high = digits.size() - low;
    return readDigits(digits.substr(0, high), base) * pow(Integer(base), low) + readDigits(digits.substr(high), base);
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
    Integer quotient;
    Integer remainder;
    divide_qr(*Operand(left), *Operand(right), quotient, remainder);
    if (remainder != 0 && isNegative(left) != isNegative(right)) {
        --quotient;
    }
    return narrowed(std::move(quotient));
}

Ref modulo(Value left, Value right) {
    Integer remainder = *Operand(left) % *Operand(right);
    if (remainder != 0 && isNegative(left) != isNegative(right)) {
        remainder += *Operand(right);
    }
    return narrowed(std::move(remainder));
}

Ref power(Value base, int64_t exponent) {
    if (exponent > mostBits || (bitLength(base) - 1) * exponent > mostBits) {
        return fail({"exponent too large"});
    }
    return narrowed(pow(*Operand(base), static_cast<unsigned>(exponent)));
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
    return narrowed(value);
}

int compare(Value left, Value right) {
    return std::clamp((*Operand(left)).compare(*Operand(right)), -1, 1);
}

bool isNegative(Value value) {
    return value.is(Tag::Int) ? value.asInt() < 0 : value.as<Big>().value.sign() < 0;
}

int64_t bitLength(Value value) {
    const Operand operand(value);
    const auto& limbs = (*operand).backend();
    const size_t last = limbs.size() - 1;
    return static_cast<int64_t>(last * sizeof(*limbs.limbs()) * 8 + std::bit_width(limbs.limbs()[last]));
}

int64_t lowBits(Value value) {
    if (value.is(Tag::Int)) {
        return value.asInt();
    }
    return static_cast<int64_t>((value.as<Big>().value & Integer(UINT64_MAX)).convert_to<uint64_t>());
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
