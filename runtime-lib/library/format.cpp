// Format strings.
#include "runtime-lib/library/format.h"

#include "frontend/source/utf8.h"
#include "runtime-lib/core/primitives.h"
#include "runtime-lib/library/coercion.h"
#include "runtime-lib/library/json.h"
#include "runtime-lib/library/receiver.h"
#include "runtime-lib/library/strings.h"
#include "runtime-lib/library/text.h"
#include "runtime-lib/library/url.h"

#include <algorithm>
#include <charconv>
#include <string>

namespace farrier::rt::library {
namespace {

/// The largest index, width or precision.
constexpr uint32_t maxFormatNumber = 1U << 24U;

struct Conversion {
    uint32_t index = 0;
    bool showsSign = false;
    bool alignsLeft = false;
    bool padsWithZeros = false;
    uint32_t width = 0;
    std::optional<uint32_t> precision;
    char type = '\0';
};

class Formatter {
public:
    Formatter(std::string_view format, Values arguments) : format_(format), arguments_(arguments) {}

    Ref run() {
        while (position_ < format_.size() && text_.size() <= Bytes::maxSize) {
            const size_t percent = std::min(format_.find('%', position_), format_.size());
            text_.append(format_.substr(position_, percent - position_));
            position_ = percent;
            if (!accept('%')) {
                break;
            }
            if (accept('%')) {
                text_.append('%');
            } else {
                FARRIER_CHECK(readConversion());
                FARRIER_CHECK(convert(arguments_[conversion_.index - 1]));
            }
        }
        return text_.toString();
    }

private:
    bool accept(char wanted) {
        const bool isThere = position_ < format_.size() && format_[position_] == wanted;
        position_ += isThere ? 1 : 0;
        return isThere;
    }

    std::optional<uint32_t> readNumber() {
        std::optional<uint32_t> number;
        for (; position_ < format_.size() && format_[position_] >= '0' && format_[position_] <= '9'; ++position_) {
            number = std::min(number.value_or(0) * 10 + (format_[position_] - '0'), maxFormatNumber + 1);
        }
        return number;
    }

    Ref fail(ErrorCode code, std::string_view cause) const {
        return raise(code, {"Formatting failed at byte ", std::to_string(position_), " of the format: ", cause, "."});
    }

    Ref readConversion() {
        conversion_ = {.index = readNumber().value_or(0)};
        if (conversion_.index == 0 || !accept('$')) {
            return fail(ErrorCode::Range, "a conversion starts with the number of its argument, as in '%1$d'");
        }
        conversion_.showsSign = accept('+');
        conversion_.alignsLeft = accept('-');
        conversion_.padsWithZeros = accept('0');
        conversion_.width = readNumber().value_or(0);
        if (accept('.') && !(conversion_.precision = readNumber())) {
            return fail(ErrorCode::Range, "digits must follow the '.'");
        }
        if (std::max(conversion_.width, conversion_.precision.value_or(0)) > maxFormatNumber) {
            return fail(ErrorCode::Range, "the width or precision is too large");
        }
        if (position_ == format_.size()) {
            return fail(format_.ends_with('$') ? ErrorCode::Type : ErrorCode::Range, "the conversion has no type");
        }
        conversion_.type = format_[position_++];
        FARRIER_CHECK(checkModifiers());
        return conversion_.index <= arguments_.size() ? Ref() : fail(ErrorCode::Range, "there is no such argument");
    }

    Ref checkModifiers() const {
        const auto isAnyOf = [this](std::string_view types) { return types.find(conversion_.type) != types.npos; };
        if (conversion_.precision && isAnyOf("doxXrR")) {
            return fail(ErrorCode::Misuse, "the conversion does not support precision");
        }
        if (conversion_.width != 0 && isAnyOf("rR")) {
            return fail(ErrorCode::Misuse, "the conversion does not support width");
        }
        return {};
    }

    Ref convert(Value value) {
        switch (conversion_.type) {
        case 'b': return appendText(text_, Value::boolean(prim::isTruthy(value)));
        case 'N': return appendText(text_, Value::null());
        case 'U': return appendText(text_, Value::undefined());
        case 'y': text_.append(bytesOf(typeName(value)).value_or(builtinTypeName(value))); break;
        case 'p': appendAddress(text_, value); break;
        case 'd': writeDecimal(toInteger(value)); break;
        case 'o': writeUnsigned(toInteger(value), 8); break;
        case 'x':
        case 'X': writeUnsigned(toInteger(value), 16); break;
        case 'f': writeReal(toDouble(value)); break;
        case 's': writeString(bytesOf(value).value_or("(nil)")); break;
        case 'B': writeBlob(bytesOf(value).value_or("")); break;
        case 'q':
        case 'Q': writeSqlQuoted(bytesOf(value)); break;
        case 'c': return writeCharacter(value);
        case 'J': return writeJson(value);
        case 'r':
        case 'R': return writeUrl(bytesOf(value));
        default: return fail(ErrorCode::Range, "the type of the conversion is unknown");
        }
        return {};
    }

    /// `length` is how much of the width the content takes. Zeros go after a sign.
    void writePadded(std::string_view sign, std::string_view content, size_t length) {
        const size_t padding = conversion_.width - std::min<size_t>(conversion_.width, sign.size() + length);
        const bool isZeroed = conversion_.padsWithZeros && !conversion_.alignsLeft;
        text_.appendRepeated(' ', conversion_.alignsLeft || isZeroed ? 0 : padding);
        text_.append(sign);
        text_.appendRepeated('0', isZeroed ? padding : 0);
        text_.append(content);
        text_.appendRepeated(' ', conversion_.alignsLeft ? padding : 0);
    }

    void writeSigned(std::string_view number, bool isPositive) {
        const std::string_view minus = number.substr(0, number.starts_with('-') ? 1 : 0);
        number.remove_prefix(minus.size());
        writePadded(isPositive && conversion_.showsSign ? "+" : minus, number, number.size());
    }

    void writeDecimal(int64_t number) {
        conversion_.alignsLeft &= !conversion_.padsWithZeros;
        Bytes digits;
        appendInteger(digits, number);
        writeSigned(digits.view(), number > 0);
    }

    void writeUnsigned(uint64_t number, int base) {
        conversion_.alignsLeft &= !conversion_.padsWithZeros;
        char digits[22];
        char* end = std::to_chars(std::begin(digits), std::end(digits), number, base).ptr;
        if (conversion_.type == 'X') {
            std::transform(digits, end, digits, [](char digit) { return digit >= 'a' ? digit - 'a' + 'A' : digit; });
        }
        writeSigned({digits, end}, false);
    }

    /// As in the references, a precision of 0 is none, and the width needs a precision.
    void writeReal(double number) {
        Bytes digits;
        if (conversion_.precision.value_or(0) == 0) {
            conversion_.width = 0;
            appendDouble(digits, number);
        } else {
            appendFixed(digits, number, *conversion_.precision);
        }
        writeSigned(digits.view(), number > 0);
    }

    void writeString(std::string_view string) {
        const size_t most = conversion_.precision.value_or(0) != 0 ? *conversion_.precision : SIZE_MAX;
        if (most == SIZE_MAX && conversion_.width == 0) {
            text_.append(string);
            return;
        }
        size_t size = 0;
        size_t length = 0;
        for (; size < string.size() && length < most; ++length) {
            size += unicode::decode(string, size).length;
        }
        writePadded({}, string.substr(0, size), length);
    }

    void writeBlob(std::string_view blob) {
        if (conversion_.precision.value_or(0) != 0) {
            blob = blob.substr(0, *conversion_.precision);
        }
        Bytes digits;
        for (const char byte : blob) {
            appendHexByte(digits, byte);
        }
        writePadded({}, digits.view(), blob.size());
    }

    void writeSqlQuoted(std::optional<std::string_view> string) {
        const bool hasQuotes = conversion_.type == 'Q';
        if (!string) {
            text_.append(hasQuotes ? "NULL" : "(NULL)");
            return;
        }
        text_.append(hasQuotes ? "'" : "");
        appendReplaced(text_, *string, "'", "''", 0);
        text_.append(hasQuotes ? "'" : "");
    }

    Ref writeCharacter(Value value) {
        std::string character;
        if (const auto string = bytesOf(value)) {
            character = string->substr(0, string->empty() ? 0 : unicode::decode(*string).length);
        } else if (const int64_t code = toInteger(value); code >= 0 && code <= unicode::lastCodePoint) {
            unicode::append(character, static_cast<char32_t>(code));
        }
        if (character.empty()) {
            return fail(ErrorCode::Range, "the argument is no character");
        }
        const uint32_t count = conversion_.precision.value_or(1);
        Bytes repeated;
        for (uint32_t index = 0; index < count; ++index) {
            repeated.append(character);
        }
        writePadded({}, repeated.view(), count);
        return {};
    }

    Ref writeJson(Value value) {
        const int64_t width = conversion_.width;
        return appendJson(text_, value, {.indentation = Value::integer(conversion_.alignsLeft ? -width : width)});
    }

    Ref writeUrl(std::optional<std::string_view> string) {
        if (!string) {
            return fail(ErrorCode::Type, "URL encoding and decoding need a string");
        }
        (conversion_.type == 'r' ? appendUrlEncoded : appendUrlDecoded)(text_, *string);
        return {};
    }

    std::string_view format_;
    Values arguments_;
    size_t position_ = 0;
    Conversion conversion_;
    Bytes text_;
};

} // namespace

Ref formatToString(std::string_view format, Values arguments) {
    return Formatter(format, arguments).run();
}

} // namespace farrier::rt::library
