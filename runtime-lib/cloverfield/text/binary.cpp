// `binary format` and `binary scan`.
#include "runtime-lib/cloverfield/text/binary.h"

#include "frontend/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/io/encodings.h"
#include "runtime-lib/cloverfield/numbers/big.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <algorithm>
#include <cfloat>

namespace farrier::rt::cloverfield::commands {
namespace {

struct FieldType {
    enum class Kind : uint8_t { Text, Digits, Integer, Real, Forward, Back, Position };

    char letter;
    Kind kind;
    /// Of one item.
    unsigned bits = 8;
    /// Whether the most significant byte, or digit of a byte, comes first. Every target is little-endian.
    bool isBigEndian = false;
};

using Kind = FieldType::Kind;

constexpr FieldType fieldTypes[] = {
    {'a', Kind::Text},           {'A', Kind::Text},
    {'b', Kind::Digits, 1},      {'B', Kind::Digits, 1, true},
    {'h', Kind::Digits, 4},      {'H', Kind::Digits, 4, true},
    {'c', Kind::Integer},        {'s', Kind::Integer, 16},
    {'t', Kind::Integer, 16},    {'S', Kind::Integer, 16, true},
    {'i', Kind::Integer, 32},    {'I', Kind::Integer, 32, true},
    {'n', Kind::Integer, 32},    {'w', Kind::Integer, 64},
    {'m', Kind::Integer, 64},    {'W', Kind::Integer, 64, true},
    {'f', Kind::Real, 32},       {'r', Kind::Real, 32},
    {'R', Kind::Real, 32, true}, {'d', Kind::Real, 64},
    {'q', Kind::Real, 64},       {'Q', Kind::Real, 64, true},
    {'x', Kind::Forward},        {'X', Kind::Back},
    {'@', Kind::Position},
};

struct Field : FieldType {
    bool isUnsigned = false;
    bool takesAll = false;
    std::optional<size_t> count;

    bool hasValue() const { return kind <= Kind::Real; }
    bool isList() const { return takesAll || count; }
    size_t countOr(size_t all) const { return takesAll ? all : count.value_or(1); }
    uint64_t bytesFor(size_t items) const { return (uint64_t{items} * bits + 7) / 8; }
    /// Where byte `index` of a number lies within it.
    size_t byteShift(size_t index) const { return isBigEndian ? bits - 8 - 8 * index : 8 * index; }
    /// Where digit `index` of a string of them lies within its byte.
    size_t digitShift(size_t index) const { return isBigEndian ? 8 - bits - index * bits % 8 : index * bits % 8; }

    /// Where a field without a value leads.
    size_t moved(size_t position, size_t size) const {
        if (kind == Kind::Position) {
            return countOr(size);
        }
        return kind == Kind::Back ? position - std::min(position, countOr(position))
                                  : position + countOr(size - position);
    }
};

Ref takeField(std::string_view& format, Field& field) {
    const std::string_view letter = takeCharacterBytes(format);
    const auto* type = std::ranges::find(fieldTypes, letter[0], &FieldType::letter);
    if (type == std::end(fieldTypes)) {
        return fail({"bad field specifier \"", letter, "\""});
    }
    field = {*type, takePrefix(format, 'u'), takePrefix(format, '*')};
    if (const int32_t count = field.takesAll ? -1 : takeCount(format); count >= 0) {
        field.count = count;
    }
    return field.kind == Kind::Position && !field.isList() ? fail({"missing count for \"@\" field specifier"}) : Ref();
}

/// Calls `visit(field, index)` for each field until it gives absent. `index` counts the fields with values before it.
template <typename Visit>
Ref forEachField(std::string_view format, size_t valueCount, Visit visit) {
    size_t index = 0;
    while (!format.empty()) {
        if (takePrefix(format, ' ')) {
            continue;
        }
        Field field{};
        FARRIER_CHECK(takeField(format, field));
        if (field.hasValue() && index == valueCount) {
            return fail({"not enough arguments for all format specifiers"});
        }
        FARRIER_TRY(status, visit(field, index));
        if (status.isAbsent()) {
            break;
        }
        index += field.hasValue() ? 1 : 0;
    }
    return integer(index);
}

std::optional<uint64_t> bitsOf(const Field& field, Value value) {
    if (field.kind == Kind::Integer) {
        const Ref number = toInteger(value);
        if (number.is(Tag::Big) && big::bitLength(number) > 64) {
            big::failTooLarge();
            return std::nullopt;
        }
        return number.isFailed() ? std::nullopt : std::optional<uint64_t>(big::lowBits(number));
    }
    const Ref number = probeNumber(value);
    const std::optional<double> real = number.is(Tag::Double) ? number.asDouble() : toDouble(value);
    if (!real) {
        return std::nullopt;
    }
    return field.bits == 64 ? std::bit_cast<uint64_t>(*real)
                            : std::bit_cast<uint32_t>(static_cast<float>(std::clamp<double>(*real, -FLT_MAX, FLT_MAX)));
}

class Packer {
public:
    Ref pack(const Field& field, Value value) {
        switch (field.kind) {
        case Kind::Text: return packText(field, bytesOf(value)->view());
        case Kind::Digits: return packDigits(field, Text(value));
        default: return field.isList() ? packNumbers(field, value) : packNumber(field, value);
        }
    }

    Ref move(const Field& field) {
        if (field.kind == Kind::Forward) {
            return field.takesAll ? fail({R"(cannot use "*" in format string with "x")"}) : packText(field, {});
        }
        position_ = field.moved(position_, bytes_.size());
        FARRIER_NEED(place, claim(0, '\0'));
        return {};
    }

    std::string_view bytes() const { return bytes_; }

private:
    /// Fills the next bytes, and moves past them.
    char* claim(uint64_t count, char filler) {
        if (position_ + count > longestText / 2) {
            failTooLong();
            return nullptr;
        }
        const size_t start = std::exchange(position_, position_ + static_cast<size_t>(count));
        bytes_.resize(std::max(bytes_.size(), position_));
        std::fill_n(bytes_.data() + start, count, filler);
        return bytes_.data() + start;
    }

    Ref packText(const Field& field, std::string_view text) {
        const size_t count = field.countOr(text.size());
        FARRIER_NEED(place, claim(count, field.letter == 'A' ? ' ' : '\0'));
        copyBytes(place, text.substr(0, count));
        return {};
    }

    Ref packDigits(const Field& field, std::string_view digits) {
        const size_t count = field.countOr(digits.size());
        FARRIER_NEED(place, claim(field.bytesFor(count), '\0'));
        for (size_t i = 0; i < std::min(count, digits.size()); ++i) {
            const unsigned digit = ::farrier::cloverfield::digitValue(digits[i]);
            if (digit >> field.bits != 0) {
                return fail({"expected ", field.bits == 1 ? "binary" : "hexadecimal", " string but got \"", digits,
                             "\" instead"});
            }
            char& byte = place[i / (8 / field.bits)];
            byte = static_cast<char>(static_cast<uint8_t>(byte) | digit << field.digitShift(i));
        }
        return {};
    }

    Ref packNumbers(const Field& field, Value value) {
        FARRIER_NEED(list, toList(value));
        const size_t count = field.countOr(list->elements.size());
        if (count > list->elements.size()) {
            return fail({"number of elements in list does not match count"});
        }
        for (size_t i = 0; i < count; ++i) {
            FARRIER_CHECK(packNumber(field, list->elements[i]));
        }
        return {};
    }

    Ref packNumber(const Field& field, Value value) {
        FARRIER_NEED(bits, bitsOf(field, value));
        FARRIER_NEED(place, claim(field.bits / 8, '\0'));
        for (size_t i = 0; i < field.bits / 8; ++i) {
            place[i] = static_cast<char>(*bits >> field.byteShift(i));
        }
        return {};
    }

    std::string bytes_;
    size_t position_ = 0;
};

Ref unpackNumber(const Field& field, std::string_view bytes) {
    uint64_t bits = 0;
    for (size_t i = 0; i < field.bits / 8; ++i) {
        bits |= uint64_t{static_cast<uint8_t>(bytes[i])} << field.byteShift(i);
    }
    if (field.kind == Kind::Real) {
        return Value::real(field.bits == 64 ? std::bit_cast<double>(bits)
                                            : std::bit_cast<float>(static_cast<uint32_t>(bits)));
    }
    if (field.isUnsigned) {
        return bits > INT64_MAX ? big::fromUnsigned(bits) : integer(bits);
    }
    const unsigned unused = 64 - field.bits;
    return integer(static_cast<int64_t>(bits << unused) >> unused);
}

Ref unpack(const Field& field, std::string_view bytes, size_t count) {
    if (field.kind == Kind::Text) {
        return textOfBytes(field.letter == 'A' ? bytes.substr(0, bytes.find_last_not_of({" \0", 2}) + 1) : bytes);
    }
    if (field.kind == Kind::Digits) {
        std::string digits(count, '0');
        for (size_t i = 0; i < count; ++i) {
            const auto byte = static_cast<uint8_t>(bytes[i / (8 / field.bits)]);
            digits[i] = "0123456789abcdef"[(byte >> field.digitShift(i)) % (1U << field.bits)];
        }
        return newString(digits);
    }
    if (!field.isList()) {
        return unpackNumber(field, bytes);
    }
    Elements numbers;
    numbers.reserve(count);
    for (; !bytes.empty(); bytes.remove_prefix(field.bits / 8)) {
        numbers.push(unpackNumber(field, bytes));
    }
    return newList(std::move(numbers));
}

Ref format(Arguments arguments) {
    const Values values = arguments.subspan(1);
    Packer packer;
    FARRIER_CHECK(forEachField(Text(arguments[0]), values.size(), [&](const Field& field, size_t index) {
        return field.hasValue() ? packer.pack(field, values[index]) : packer.move(field);
    }));
    return textOfBytes(packer.bytes());
}

Ref scan(Arguments arguments) {
    const Handle<String> data = bytesOf(arguments[0]);
    const Arguments names = arguments.from(2);
    size_t position = 0;
    return forEachField(Text(arguments[1]), names.size(), [&](const Field& field, size_t index) -> Ref {
        if (!field.hasValue()) {
            position = std::min<size_t>(field.moved(position, data->size), data->size);
            return {};
        }
        const std::string_view rest = data->view().substr(position);
        const size_t count = field.countOr(static_cast<size_t>(uint64_t{rest.size()} * 8 / field.bits));
        if (field.bytesFor(count) > rest.size()) {
            return Value::absent();
        }
        const std::string_view bytes = rest.substr(0, static_cast<size_t>(field.bytesFor(count)));
        position += bytes.size();
        return writeVariable(names.asPassed(index), unpack(field, bytes, count));
    });
}

constexpr Subcommand binaryTable[] = {
    {"decode", binaryDecode, 1, Subcommand::many, "subcommand ?arg ...?"},
    {"encode", binaryEncode, 1, Subcommand::many, "subcommand ?arg ...?"},
    {"format", format, 1, Subcommand::many, "formatString ?arg ...?"},
    {"scan", scan, 2, Subcommand::many, "value formatString ?varName ...?"},
};

} // namespace

Subcommands binarySubcommands() {
    return binaryTable;
}

Ref binaryCommand(Arguments arguments) {
    return runSubcommand("binary", binaryTable, arguments);
}

} // namespace farrier::rt::cloverfield::commands
