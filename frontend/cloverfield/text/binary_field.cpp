// Reads one field of a format of `binary`.
#include "frontend/cloverfield/text/binary_field.h"

#include "frontend/cloverfield/text/characters.h"

#include <array>

namespace farrier::cloverfield {
namespace {

/// By letter. The others have none.
constexpr auto binaryFieldTypes = [] {
    using enum BinaryField::Kind;
    constexpr uint8_t bigEndian = BinaryField::IsBigEndian;
    constexpr BinaryField types[] = {
        {'a', Text},
        {'A', Text},
        {'b', Digits, 1},
        {'B', Digits, 1, bigEndian},
        {'h', Digits, 4},
        {'H', Digits, 4, bigEndian},
        {'c', Integer},
        {'s', Integer, 16},
        {'t', Integer, 16},
        {'S', Integer, 16, bigEndian},
        {'i', Integer, 32},
        {'n', Integer, 32},
        {'I', Integer, 32, bigEndian},
        {'w', Integer, 64},
        {'m', Integer, 64},
        {'W', Integer, 64, bigEndian},
        {'f', Real, 32},
        {'r', Real, 32},
        {'R', Real, 32, bigEndian},
        {'d', Real, 64},
        {'q', Real, 64},
        {'Q', Real, 64, bigEndian},
        {'x', Forward},
        {'X', Back},
        {'@', Position},
    };
    std::array<BinaryField, 128> byLetter{};
    for (const BinaryField& type : types) {
        byLetter[static_cast<uint8_t>(type.letter)] = type;
    }
    return byLetter;
}();

} // namespace

std::optional<BinaryField> takeBinaryField(std::string_view& format) {
    const auto letter = static_cast<uint8_t>(format[0]);
    if (letter >= binaryFieldTypes.size() || binaryFieldTypes[letter].letter == '\0') {
        return std::nullopt;
    }
    const BinaryField type = binaryFieldTypes[letter];
    size_t end = 1;
    const auto take = [&](char wanted) { return end < format.size() && format[end] == wanted && ++end != 0; };
    unsigned traits = type.traits | (take('u') ? BinaryField::IsUnsigned : 0U);
    uint64_t count = 1;
    if (take('*')) {
        traits |= BinaryField::TakesAll;
    } else if (end < format.size() && isDigit(format[end])) {
        traits |= BinaryField::HasCount;
        for (count = 0; end < format.size() && isDigit(format[end]); ++end) {
            count = std::min<uint64_t>(count * 10 + digitValue(format[end]), BinaryField::greatestCount);
        }
    }
    format.remove_prefix(end);
    return BinaryField{type.letter, type.kind, type.bits, static_cast<uint8_t>(traits), static_cast<uint32_t>(count)};
}

} // namespace farrier::cloverfield
