// `binary format` and `binary scan`, and the primitives of their compiled forms.
#include "runtime-lib/cloverfield/text/binary.h"

#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/numbers/big.h"
#include "runtime-lib/cloverfield/primitives/binary_fields.h"
#include "runtime-lib/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/values/bytes.h"

#include <algorithm>
#include <cfloat>

namespace farrier::rt::cloverfield::commands {
namespace {

using FieldKind = BinaryField::Kind;

/// Calls `visit(field, index)` for each field until it gives absent. `index` counts the fields with values before it.
template <typename Visit>
Ref forEachField(std::string_view format, size_t valueCount, Visit visit) {
    size_t index = 0;
    while (!format.empty()) {
        if (takePrefix(format, ' ')) {
            continue;
        }
        const std::optional<BinaryField> field = syntax::takeBinaryField(format);
        if (!field) {
            return fail({"bad field specifier \"", firstCharacters(format, 1), "\""});
        }
        if (field->lacksCount()) {
            return fail({"missing count for \"@\" field specifier"});
        }
        if (field->hasValue() && index == valueCount) {
            return fail({"not enough arguments for all format specifiers"});
        }
        FARRIER_TRY(status, visit(*field, index));
        if (status.isAbsent()) {
            break;
        }
        index += field->hasValue() ? 1 : 0;
    }
    return integer(index);
}

std::optional<uint64_t> convertToBits(BinaryField field, Value value) {
    if (field.kind == FieldKind::Integer) {
        const Ref number = toInteger(value, "TCL VALUE NUMBER");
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

/// Says whether the value was a number. Each size has a copy of its own, which is one instruction.
[[gnu::always_inline]] inline bool storeNumber(BinaryField field, char* place, Value value) {
    const bool isReady = field.kind == FieldKind::Integer && value.is(Tag::Int);
    const std::optional<uint64_t> bits = isReady ? value.bits : convertToBits(field, value);
    const uint64_t stored = inStoredOrder(field, bits.value_or(0));
    switch (field.bits) {
    case 8: std::memcpy(place, &stored, 1); break;
    case 16: std::memcpy(place, &stored, 2); break;
    case 32: std::memcpy(place, &stored, 4); break;
    default: std::memcpy(place, &stored, 8); break;
    }
    return bits.has_value();
}

class Packer {
public:
    [[gnu::always_inline]] Ref pack(BinaryField field, Value value) {
        switch (field.kind) {
        case FieldKind::Text: return packText(field, bytesOf(value)->view());
        case FieldKind::Digits: return packDigits(field, Text(value));
        default: return field.isList() ? packNumbers(field, value) : packNumber(field, value);
        }
    }

    Ref move(BinaryField field) {
        if (field.kind == FieldKind::Forward) {
            return field.has(BinaryField::TakesAll) ? fail({R"(cannot use "*" in format string with "x")"})
                                                    : packText(field, {});
        }
        const size_t position = field.moved(position_, size_);
        position_ = std::min(position, size_);
        FARRIER_NEED(place, claimZeroed(position - position_));
        return {};
    }

    Ref finish() {
        bytes_->size = static_cast<uint32_t>(size_);
        bytes_->data()[size_] = '\0';
        return size_ <= 1 ? valueOfBytes(bytes_->view()) : valueOfBytes(std::move(bytes_));
    }

private:
    /// Moves past the next bytes, which the caller fills.
    char* claim(uint64_t count) {
        if (position_ + count > bytes_->capacity && !grow(position_ + count)) [[unlikely]] {
            return nullptr;
        }
        const size_t start = std::exchange(position_, position_ + static_cast<size_t>(count));
        size_ = std::max(size_, position_);
        return bytes_->data() + start;
    }

    char* claimZeroed(uint64_t count) {
        char* place = claim(count);
        if (place != nullptr) {
            std::fill_n(place, count, '\0');
        }
        return place;
    }

    [[gnu::noinline]] bool grow(uint64_t size) {
        if (size > longestText / 2) {
            failTooLong();
            return false;
        }
        Handle<String> larger = newUnfilledString(std::max(static_cast<size_t>(size), 2 * size_));
        copyBytes(larger->data(), {bytes_->data(), size_});
        bytes_ = std::move(larger);
        return true;
    }

    Ref packText(BinaryField field, std::string_view text) {
        const size_t count = field.countOr(text.size());
        FARRIER_NEED(place, claim(count));
        text = text.substr(0, count);
        copyBytes(place, text);
        std::fill(place + text.size(), place + count, field.letter == 'A' ? ' ' : '\0');
        return {};
    }

    Ref packDigits(BinaryField field, std::string_view digits) {
        const size_t count = field.countOr(digits.size());
        FARRIER_NEED(bytes, claimZeroed(field.bytesFor(count)));
        const unsigned bits = field.bits;
        const unsigned firstShift = field.has(BinaryField::IsBigEndian) ? 8 - bits : 0;
        for (std::string_view rest = digits.substr(0, count); !rest.empty(); ++bytes) {
            unsigned byte = 0;
            for (unsigned shift = 0; shift < 8 && !rest.empty(); shift += bits, rest.remove_prefix(1)) {
                const unsigned digit = syntax::digitValue(rest[0]);
                if (digit >> bits != 0) {
                    return fail({"expected ", bits == 1 ? "binary" : "hexadecimal", " string but got \"", digits,
                                 "\" instead"});
                }
                byte |= digit << (firstShift ^ shift);
            }
            *bytes = static_cast<char>(byte);
        }
        return {};
    }

    Ref packNumbers(BinaryField field, Value value) {
        FARRIER_NEED(list, toList(value));
        const size_t count = field.countOr(list->elements.size());
        if (count > list->elements.size()) {
            return fail({"number of elements in list does not match count"});
        }
        FARRIER_NEED(place, claim(field.bytesFor(count)));
        for (size_t i = 0; i < count; ++i, place += field.bits / 8) {
            if (!storeNumber(field, place, list->elements[i])) {
                return Ref::failed();
            }
        }
        return {};
    }

    [[gnu::always_inline]] Ref packNumber(BinaryField field, Value value) {
        FARRIER_NEED(place, claim(field.bits / 8));
        return storeNumber(field, place, value) ? Ref() : Ref::failed();
    }

    /// Enough for most records.
    static constexpr size_t firstCapacity = 31;

    /// Its own size is set last.
    Handle<String> bytes_ = newUnfilledString(firstCapacity);
    size_t size_ = 0;
    size_t position_ = 0;
};

[[gnu::always_inline]] inline Ref unpackNumber(BinaryField field, String& bytes, int64_t position) {
    if (field.kind == FieldKind::Real) {
        return Value::real(prim::realAt(bytes, position, field.code()));
    }
    const int64_t number = prim::integerAt(bytes, position, field.code());
    return number < 0 && field.has(BinaryField::IsUnsigned) ? big::fromUnsigned(static_cast<uint64_t>(number))
                                                            : integer(number);
}

template <uint8_t bits>
void unpackIntegers(BinaryField field, String& bytes, int64_t position, size_t count, Elements& numbers) {
    field.bits = bits;
    for (; count > 0; --count, position += bits / 8) {
        numbers.push(Value::integer(prim::integerAt(bytes, position, field.code())));
    }
}

Ref unpackNumbers(BinaryField field, String& bytes, int64_t position, size_t count) {
    Elements numbers;
    numbers.reserve(count);
    // The commonest sizes have loops of their own.
    if (field.kind == FieldKind::Integer && (field.bits == 8 || field.bits == 32)) {
        (field.bits == 8 ? unpackIntegers<8> : unpackIntegers<32>)(field, bytes, position, count, numbers);
    }
    for (; numbers.size() < count; position += field.bits / 8) {
        numbers.push(unpackNumber(field, bytes, position));
    }
    return newList(std::move(numbers));
}

/// Spells all the digits of each byte.
template <unsigned bits, bool isBigEndian>
void spellDigits(std::string_view bytes, char* digits) {
    for (const char byte : bytes) {
        for (unsigned shift = 0; shift < 8; shift += bits) {
            const unsigned digit =
                (static_cast<uint8_t>(byte) >> (isBigEndian ? 8 - bits - shift : shift)) % (1U << bits);
            *digits++ = static_cast<char>(digit < 10 ? '0' + digit : 'a' - 10 + digit);
        }
    }
}

Ref unpackDigits(BinaryField field, const char* bytes, size_t count) {
    const auto size = static_cast<size_t>(field.bytesFor(count));
    Handle<String> text = newUnfilledString(field.itemsIn(size));
    const bool isBigEndian = field.has(BinaryField::IsBigEndian);
    const auto spell = field.bits == 1 ? (isBigEndian ? spellDigits<1, true> : spellDigits<1, false>)
                                       : (isBigEndian ? spellDigits<4, true> : spellDigits<4, false>);
    spell({bytes, size}, text->data());
    text->size = text->knownLength = static_cast<uint32_t>(count);
    text->data()[count] = '\0';
    return text;
}

Ref formatBinary(Arguments arguments) {
    const Values values = arguments.subspan(1);
    Packer packer;
    FARRIER_CHECK(forEachField(Text(arguments[0]), values.size(), [&](BinaryField field, size_t index) {
        return field.hasValue() ? packer.pack(field, values[index]) : packer.move(field);
    }));
    return packer.finish();
}

Ref scanBinary(Arguments arguments) {
    const Handle<String> bytes = bytesOf(arguments[0]);
    const Arguments names = arguments.from(2);
    int64_t next = 0;
    return forEachField(Text(arguments[1]), names.size(), [&](BinaryField field, size_t index) -> Ref {
        const int64_t position = std::exchange(next, prim::afterField(*bytes, next, field.code()));
        if (next < 0) {
            return Value::absent();
        }
        return field.hasValue() ? writeVariable(names.asPassed(index), prim::fieldAt(*bytes, position, field.code()))
                                : Ref();
    });
}

constexpr Subcommand binaryTable[] = {
    {"decode", binaryDecode, 1, Subcommand::many, "subcommand ?arg ...?"},
    {"encode", binaryEncode, 1, Subcommand::many, "subcommand ?arg ...?"},
    {"format", formatBinary, 1, Subcommand::many, "formatString ?arg ...?"},
    {"scan", scanBinary, 2, Subcommand::many, "value formatString ?varName ...?"},
};

} // namespace

Subcommands binarySubcommands() {
    return binaryTable;
}

Ref binaryCommand(Arguments arguments) {
    return runSubcommand("binary", binaryTable, arguments);
}

} // namespace farrier::rt::cloverfield::commands

namespace farrier::rt::cloverfield::prim {

Ref asBytes(Value value) {
    if (!hasDatums) {
        return bytesOf(value);
    }
    FARRIER_TRY(plainValue, plain(value));
    return bytesOf(plainValue);
}

Ref countedField(int64_t field, Value count) {
    const std::optional<int64_t> number = count.is(Tag::Int)      ? count.asInt()
                                          : count.is(Tag::String) ? syntax::parseUsualInteger(count.as<String>().view())
                                                                  : std::nullopt;
    if (!number || *number < 0) {
        return Value::absent();
    }
    BinaryField counted = BinaryField::ofCode(field);
    counted.traits |= BinaryField::HasCount;
    counted.count = static_cast<uint32_t>(std::min<int64_t>(*number, BinaryField::greatestCount));
    return Value::integer(counted.code());
}

Ref packFields(Values operands) {
    commands::Packer packer;
    for (size_t i = 0; i < operands.size(); ++i) {
        const BinaryField field = BinaryField::ofCode(operands[i].asInt());
        if (!field.hasValue()) {
            FARRIER_CHECK(packer.move(field));
            continue;
        }
        FARRIER_TRY(value, hasDatums ? plain(operands[++i]) : Ref(operands[++i]));
        FARRIER_CHECK(packer.pack(field, value));
    }
    return packer.finish();
}

Ref fieldAt(String& bytes, int64_t position, int64_t code) {
    const BinaryField field = BinaryField::ofCode(code);
    const std::string_view rest = bytes.view().substr(static_cast<size_t>(position));
    const size_t count = field.countOr(field.itemsIn(rest.size()));
    switch (field.kind) {
    case BinaryField::Kind::Text: {
        const std::string_view text = rest.substr(0, count);
        return valueOfBytes(field.letter == 'A' ? text.substr(0, text.find_last_not_of({" \0", 2}) + 1) : text);
    }
    case BinaryField::Kind::Digits: return commands::unpackDigits(field, rest.data(), count);
    default:
        return field.isList() ? commands::unpackNumbers(field, bytes, position, count)
                              : commands::unpackNumber(field, bytes, position);
    }
}

} // namespace farrier::rt::cloverfield::prim
