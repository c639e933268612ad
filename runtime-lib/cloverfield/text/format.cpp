// `format`.
#include "runtime-lib/cloverfield/numbers/big.h"
#include "runtime-lib/cloverfield/text/byte_search.h"
#include "runtime-lib/cloverfield/text/primitives.h"
#include "runtime-lib/cloverfield/text/specifiers.h"
#include "runtime-lib/cloverfield/text/text_builder.h"
#include "runtime-lib/core/characters.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace farrier::rt::cloverfield {
namespace commands {
namespace {

struct Specifier {
    enum class Size : uint8_t { Short, Wide, Unbounded };

    bool isLeftAligned = false;
    bool isAlternative = false;
    bool padsWithZeros = false;
    /// What stands before a number that is not negative.
    std::string_view plusSign;
    int64_t width = 0;
    std::optional<int64_t> precision;
    Size size = Size::Wide;
    char32_t conversion = 0;

    bool setFlag(char flag) {
        switch (flag) {
        case '-': isLeftAligned = true; break;
        case '#': isAlternative = true; break;
        case '0': padsWithZeros = true; break;
        case '+': plusSign = "+"; break;
        case ' ': plusSign = plusSign.empty() ? " " : plusSign; break;
        default: return false;
        }
        return true;
    }
};

void capitalise(std::span<char> text) {
    std::ranges::transform(text, text.begin(), upperAsciiCase);
}

/// The digits of a number that fits 64 bits are put together in this.
using DigitBuffer = std::array<char, 64>;

std::span<char> digitsIn(DigitBuffer& buffer, uint64_t magnitude, unsigned base) {
    char* const end = buffer.data() + buffer.size();
    return {buffer.data(), std::to_chars(buffer.data(), end, magnitude, static_cast<int>(base)).ptr};
}

std::string realDigits(double magnitude, std::chars_format style, int64_t precision) {
    constexpr size_t mostWholeDigits = 320;
    std::string digits(static_cast<size_t>(precision) + (magnitude < 1e6 ? 8 : mostWholeDigits), '\0');
    const char* end =
        std::to_chars(digits.data(), digits.data() + digits.size(), magnitude, style, static_cast<int>(precision)).ptr;
    digits.resize(static_cast<size_t>(end - digits.data()));
    return digits;
}

/// `%#g`, which keeps the zeros that `%g` drops.
std::string fullGeneralDigits(double magnitude, int64_t precision) {
    const int64_t decimals = std::max<int64_t>(precision, 1) - 1;
    std::string scientific = realDigits(magnitude, std::chars_format::scientific, decimals);
    const int exponent = std::atoi(scientific.c_str() + scientific.find('e') + 1);
    return exponent < -4 || exponent > decimals ? scientific
                                                : realDigits(magnitude, std::chars_format::fixed, decimals - exponent);
}

std::string finiteDigits(double magnitude, const Specifier& specifier) {
    const int64_t precision = specifier.precision.value_or(6);
    std::string digits;
    switch (lowerCase(specifier.conversion)) {
    case 'e': digits = realDigits(magnitude, std::chars_format::scientific, precision); break;
    case 'f': digits = realDigits(magnitude, std::chars_format::fixed, precision); break;
    default:
        digits = specifier.isAlternative ? fullGeneralDigits(magnitude, precision)
                                         : realDigits(magnitude, std::chars_format::general, precision);
    }
    if (specifier.isAlternative && digits.find('.') == std::string::npos) {
        digits.insert(std::min(digits.find('e'), digits.size()), 1, '.');
    }
    return digits;
}

class Formatter {
public:
    Formatter(std::string_view format, Values values) : format_(format), values_(values) {}

    Ref run();

private:
    bool writeBare();
    Ref expectValue();
    Ref takeNumber(int64_t& number);
    Ref readSpecifier(Specifier& specifier);
    Ref convert(Specifier specifier, Value value);
    Ref writeInteger(Specifier specifier, Value value);
    Ref writeReal(Specifier specifier, Value value);
    void writeText(const Specifier& specifier, std::string_view text);
    void writeNumber(const Specifier& specifier, std::string_view prefix, int64_t zeros, std::string_view digits);

    std::string_view format_;
    Values values_;
    ArgumentCursor cursor_;
    TextBuilder result_;
};

Ref Formatter::run() {
    while (true) {
        const std::string_view literal(format_.begin(), std::ranges::find(format_, '%'));
        result_ += literal;
        format_.remove_prefix(literal.size());
        if (!takePrefix(format_, '%')) {
            return result_.finish();
        }
        if (takePrefix(format_, '%')) {
            result_ += '%';
            continue;
        }
        if (writeBare()) {
            continue;
        }
        Specifier specifier;
        FARRIER_CHECK(readSpecifier(specifier));
        FARRIER_CHECK(convert(specifier, values_[cursor_.next++]));
    }
}

/// Deals with the commonest specifiers, which have neither flags nor a width. False for any other.
bool Formatter::writeBare() {
    if (cursor_.next >= values_.size() || cursor_.isPositional()) {
        return false;
    }
    const Value value = values_[cursor_.next];
    if (takePrefix(format_, 's') || (value.is(Tag::Int) && takePrefix(format_, 'd'))) {
        result_ += Text(value);
    } else if (value.is(Tag::Int) && takePrefix(format_, 'x')) {
        DigitBuffer buffer;
        char* const first = buffer.data();
        result_ += std::string_view(first, std::to_chars(first, first + buffer.size(), value.bits, 16).ptr);
    } else if (value.is(Tag::Int) && value.bits < 0x80 && takePrefix(format_, 'c')) {
        result_ += static_cast<char>(value.bits);
    } else {
        return false;
    }
    cursor_.takeInTurn();
    return true;
}

Ref Formatter::expectValue() {
    return cursor_.expectBelow(values_.size(), "not enough arguments for all format specifiers");
}

/// A width or precision: digits, or a star for the next value.
Ref Formatter::takeNumber(int64_t& number) {
    if (takePrefix(format_, '*')) {
        const Value value = values_[cursor_.next++];
        FARRIER_CHECK(expectValue());
        FARRIER_NEED(given, toInt(value));
        number = *given;
    } else {
        number = std::max(takeCount(format_), 0);
    }
    return number > longestText || number < -longestText ? failTooLong() : Ref();
}

Ref Formatter::readSpecifier(Specifier& specifier) {
    FARRIER_CHECK(cursor_.takePosition(format_));
    FARRIER_CHECK(expectValue());
    while (!format_.empty() && specifier.setFlag(format_[0])) {
        format_.remove_prefix(1);
    }
    FARRIER_CHECK(takeNumber(specifier.width));
    specifier.isLeftAligned = specifier.isLeftAligned || specifier.width < 0;
    specifier.width = std::abs(specifier.width);
    const bool hasPrecision = takePrefix(format_, '.');
    int64_t precision = 0;
    FARRIER_CHECK(takeNumber(precision));
    if (hasPrecision) {
        specifier.precision = std::max<int64_t>(precision, 0);
    }
    if (takePrefix(format_, 'h')) {
        specifier.size = Specifier::Size::Short;
    } else if (takePrefix(format_, 'l') && takePrefix(format_, 'l')) {
        specifier.size = Specifier::Size::Unbounded;
    }
    if (format_.empty()) {
        return fail({"format string ended in middle of field specifier"}, "TCL FORMAT INCOMPLETE");
    }
    specifier.conversion = takeCharacter(format_);
    return {};
}

Ref Formatter::convert(Specifier specifier, Value value) {
    std::string character;
    switch (specifier.conversion) {
    case 's': {
        const Text text(value);
        writeText(specifier, specifier.precision ? firstCharacters(text, *specifier.precision) : text);
        return {};
    }
    case 'c': {
        FARRIER_NEED(code, toInt(value));
        if (specifier.width == 0) {
            result_.appendCharacter(static_cast<char32_t>(*code));
            return {};
        }
        unicode::append(character, static_cast<char32_t>(*code));
        writeText(specifier, character);
        return {};
    }
    case 'b':
    case 'd':
    case 'i':
    case 'o':
    case 'u':
    case 'x':
    case 'X': return writeInteger(specifier, value);
    case 'e':
    case 'E':
    case 'f':
    case 'g':
    case 'G': return writeReal(specifier, value);
    default:
        unicode::append(character, specifier.conversion);
        return fail({"bad field specifier \"", character, "\""}, "TCL FORMAT BADTYPE");
    }
}

Ref Formatter::writeInteger(Specifier specifier, Value value) {
    const bool isUnbounded = specifier.size == Specifier::Size::Unbounded;
    if (isUnbounded && specifier.conversion == 'u') {
        return fail({"unsigned bignum format is invalid"}, "TCL FORMAT BADUNSIGNED");
    }
    FARRIER_TRY(number, toInteger(value, "TCL VALUE NUMBER"));
    const unsigned base = baseOf(specifier.conversion);
    const bool isSigned = isUnbounded || specifier.conversion == 'd' || specifier.conversion == 'i';
    int64_t bits = big::lowBits(number);
    if (specifier.size == Specifier::Size::Short) {
        bits = isSigned ? int64_t{static_cast<int16_t>(bits)} : static_cast<uint16_t>(bits);
    }
    const bool isNegative = isUnbounded ? big::isNegative(number) : isSigned && bits < 0;
    const uint64_t magnitude = isNegative ? 0 - static_cast<uint64_t>(bits) : static_cast<uint64_t>(bits);
    DigitBuffer buffer;
    std::string bigDigits = isUnbounded ? big::digitsOf(number, base) : std::string();
    const std::span<char> digits = isUnbounded ? std::span<char>(bigDigits) : digitsIn(buffer, magnitude, base);
    std::string_view prefix = isNegative ? "-" : (isSigned ? specifier.plusSign : "");
    int64_t zeros = specifier.precision.value_or(0) - std::ssize(digits);
    std::string prefixWithBase;
    if (specifier.isAlternative && base == 8) {
        zeros = std::max<int64_t>(zeros, digits[0] == '0' ? 0 : 1);
    } else if (specifier.isAlternative && base != 10) {
        prefix = prefixWithBase.append(prefix).append({'0', static_cast<char>(specifier.conversion)});
    }
    if (specifier.conversion == 'X') {
        capitalise(digits);
    }
    specifier.padsWithZeros = specifier.padsWithZeros && !specifier.precision;
    writeNumber(specifier, prefix, zeros, {digits.data(), digits.size()});
    return {};
}

Ref Formatter::writeReal(Specifier specifier, Value value) {
    FARRIER_NEED(number, toDouble(value));
    std::string digits = std::isinf(*number) ? "inf" : finiteDigits(std::fabs(*number), specifier);
    if (specifier.conversion == 'E' || specifier.conversion == 'G') {
        capitalise(digits);
    }
    specifier.padsWithZeros = specifier.padsWithZeros && !specifier.isLeftAligned && !std::isinf(*number);
    writeNumber(specifier, std::signbit(*number) ? "-" : specifier.plusSign, 0, digits);
    return {};
}

void Formatter::writeText(const Specifier& specifier, std::string_view text) {
    // No more of the text than this can fit the width.
    const uint64_t counted = std::min<uint64_t>(text.size(), specifier.width * unicode::maxSequenceLength);
    const int64_t gap = specifier.width - characterCount(text.substr(0, static_cast<size_t>(counted)));
    const char filler = specifier.padsWithZeros ? '0' : ' ';
    result_.pad(specifier.isLeftAligned ? 0 : gap, filler);
    result_ += text;
    result_.pad(specifier.isLeftAligned ? gap : 0, filler);
}

void Formatter::writeNumber(const Specifier& specifier, std::string_view prefix, int64_t zeros,
                            std::string_view digits) {
    const int64_t room = specifier.width - std::ssize(prefix) - std::ssize(digits);
    zeros = std::max<int64_t>({specifier.padsWithZeros ? room : 0, zeros, 0});
    result_.pad(specifier.isLeftAligned ? 0 : room - zeros, ' ');
    result_ += prefix;
    result_.pad(zeros, '0');
    result_ += digits;
    result_.pad(specifier.isLeftAligned ? room - zeros : 0, ' ');
}

} // namespace

Ref formatCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("format formatString ?arg ...?");
    }
    return Formatter(Text(arguments[0]), arguments.subspan(1)).run();
}

} // namespace commands

Ref prim::formatValues(Values words) {
    return runBuiltin(commands::formatCommand, Takes::Plain, {words, Dialect::Tcl});
}

} // namespace farrier::rt::cloverfield
