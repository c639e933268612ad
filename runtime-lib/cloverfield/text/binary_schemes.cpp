// `binary encode` and `binary decode`: base64, hex and uuencode.
#include "frontend/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/io/encodings.h"
#include "runtime-lib/cloverfield/text/binary.h"
#include "runtime-lib/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/text/text_builder.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

namespace syntax = ::farrier::cloverfield;

constexpr std::string_view base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr std::string_view hexDigits = "0123456789abcdef";
constexpr std::string_view uuDigits = R"(`!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_)";

/// The bits of the bytes, as many to a digit as the alphabet has room for.
std::string spell(std::string_view bytes, std::string_view alphabet) {
    const auto width = static_cast<unsigned>(std::countr_zero(alphabet.size()));
    std::string digits;
    uint32_t bits = 0;
    unsigned count = 0;
    for (const char byte : bytes) {
        bits = bits << 8U | static_cast<uint8_t>(byte);
        for (count += 8; count >= width; count -= width) {
            digits += alphabet[(bits >> (count - width)) % alphabet.size()];
        }
    }
    return count == 0 ? digits : digits + alphabet[(bits << (width - count)) % alphabet.size()];
}

/// Gathers the bits of digits into bytes.
struct Gatherer {
    std::string bytes;
    uint32_t bits = 0;
    unsigned count = 0;

    void add(size_t digit, unsigned width) {
        bits = bits << width | static_cast<uint32_t>(digit);
        count += width;
        if (count >= 8) {
            count -= 8;
            bytes += static_cast<char>(bits >> count);
        }
    }
};

struct Wrapping {
    int64_t length;
    std::string separator = "\n";

    Ref read(Values options) {
        static constexpr std::string_view names[] = {"-maxlen", "-wrapchar"};
        for (size_t i = 0; i < options.size(); i += 2) {
            FARRIER_NEED(option, chooseFrom(names, options[i]));
            if (names[*option] == "-wrapchar") {
                separator = stringOf(options[i + 1]);
                continue;
            }
            FARRIER_NEED(given, toInt(options[i + 1]));
            length = *given;
        }
        return {};
    }
};

Ref failLineLength() {
    return fail({"line length out of range"}, "TCL BINARY ENCODE LINE_LENGTH");
}

Ref encodeHex(Arguments arguments) {
    return newString(spell(bytesOf(arguments[0])->view(), hexDigits));
}

Ref encodeBase64(Arguments arguments) {
    if (arguments.size() % 2 == 0) {
        return failUsage("binary encode base64 ?-maxlen len? ?-wrapchar char? data");
    }
    Wrapping wrapping{0};
    FARRIER_CHECK(wrapping.read(arguments.first(arguments.size() - 1)));
    if (wrapping.length < 0) {
        return failLineLength();
    }
    std::string digits = spell(bytesOf(arguments.back())->view(), base64Digits);
    digits.append((4 - digits.size() % 4) % 4, '=');
    const auto lineLength =
        static_cast<size_t>(wrapping.length == 0 ? longestText : std::min(wrapping.length, longestText));
    TextBuilder result;
    for (size_t start = 0; start < digits.size(); start += lineLength) {
        result += start == 0 ? std::string_view() : wrapping.separator;
        result += std::string_view(digits).substr(start, lineLength);
    }
    return result.finish();
}

Ref encodeUu(Arguments arguments) {
    if (arguments.size() % 2 == 0) {
        return failUsage("binary encode uuencode ?-maxlen len? ?-wrapchar char? data");
    }
    Wrapping wrapping{61};
    FARRIER_CHECK(wrapping.read(arguments.first(arguments.size() - 1)));
    if (wrapping.length < 5 || wrapping.length > 85) {
        return failLineLength();
    }
    const Handle<String> bytes = bytesOf(arguments.back());
    const auto bytesInALine = static_cast<size_t>((wrapping.length - 1) / 4 * 3);
    TextBuilder result;
    for (size_t start = 0; start < bytes->size; start += bytesInALine) {
        const std::string_view line = bytes->view().substr(start, bytesInALine);
        result += uuDigits[line.size()];
        result += spell(line, uuDigits);
        result += wrapping.separator;
    }
    return result.finish();
}

Ref failDigit(std::string_view what, std::string_view text, size_t position) {
    return fail({"invalid ", what, " \"", firstCharacters(text.substr(position), 1), "\" at position ",
                 std::to_string(position)},
                "TCL BINARY DECODE INVALID");
}

Ref decodeHex(std::string_view text, bool isStrict) {
    Gatherer gatherer;
    for (size_t i = 0; i < text.size(); ++i) {
        if (const unsigned digit = syntax::digitValue(text[i]); digit < 16) {
            gatherer.add(digit, 4);
        } else if (isStrict || !syntax::isSpace(text[i])) {
            return failDigit("hexadecimal digit", text, i);
        }
    }
    return textOfBytes(gatherer.bytes);
}

/// Padding ends the data. Without `-strict`, whatever is out of place is passed over.
Ref decodeBase64(std::string_view text, bool isStrict) {
    const auto failAt = [&](size_t position) { return failDigit("base64 character", text, position); };
    Gatherer gatherer;
    size_t digitCount = 0;
    size_t i = 0;
    for (; i < text.size() && (text[i] != '=' || digitCount % 4 < (isStrict ? 2 : 1)); ++i) {
        // To tclsh, an `=` that starts a group is a zero.
        const size_t digit = text[i] == '=' && !isStrict ? 0 : base64Digits.find(text[i]);
        if (digit != std::string_view::npos) {
            gatherer.add(digit, 6);
            ++digitCount;
        } else if (isStrict) {
            return failAt(i);
        }
    }
    // A lone digit is less than a byte.
    if (isStrict && digitCount % 4 == 1) {
        return failAt(i - 1);
    }
    if (isStrict && i < text.size()) {
        const size_t lastOfGroup = i + 3 - digitCount % 4;
        if (text.size() > lastOfGroup + 1 || text.back() != '=') {
            return failAt(lastOfGroup);
        }
    }
    return textOfBytes(gatherer.bytes);
}

/// A line is the number of its bytes, and then a group of four digits for each three of them.
class UuDecoder {
public:
    UuDecoder(std::string_view text, bool isStrict) : text_(text), isStrict_(isStrict) {}

    Ref decode() {
        while (!isAtEnd()) {
            if (isDigit(text_[next_])) {
                FARRIER_CHECK(readLine());
            } else if (isStrict_ || !syntax::isSpace(text_[next_])) {
                return failCharacter();
            } else {
                ++next_;
            }
        }
        return textOfBytes(gatherer_.bytes);
    }

private:
    static bool isDigit(char character) { return character >= ' ' && character <= '`'; }
    static size_t valueOf(char character) { return static_cast<size_t>(character - ' ') % uuDigits.size(); }
    static Ref failShort() { return fail({"short uuencode data"}, "TCL BINARY DECODE SHORT"); }
    Ref failCharacter() const { return failDigit("uuencode character", text_, next_); }
    bool isAtEnd() const { return next_ == text_.size(); }

    Ref readLine() {
        std::string& bytes = gatherer_.bytes;
        const size_t lineEnd = bytes.size() + valueOf(text_[next_++]);
        do {
            for (int place = 0; place < 4; ++place) {
                FARRIER_CHECK(readDigit());
            }
        } while (bytes.size() < lineEnd && !isAtEnd());
        if (isStrict_ && bytes.size() < lineEnd) {
            return failShort();
        }
        bytes.resize(std::min(bytes.size(), lineEnd));
        for (; !isAtEnd() && !isDigit(text_[next_]); ++next_) {
            if (text_[next_] == '\n') {
                ++next_;
                break;
            }
            if (isStrict_ || !syntax::isSpace(text_[next_])) {
                return failCharacter();
            }
        }
        return {};
    }

    /// Where the text ends first, the group is filled up as tclsh fills it: with the character passed over, or a NUL.
    Ref readDigit() {
        char character = 0;
        for (; !isAtEnd() && !isDigit(character); ++next_) {
            character = text_[next_];
            if (isStrict_ && character == '\n') {
                return failShort();
            }
            if (isStrict_ && !isDigit(character) && !syntax::isSpace(character)) {
                return failCharacter();
            }
        }
        gatherer_.add(valueOf(character), 6);
        return {};
    }

    std::string_view text_;
    bool isStrict_;
    size_t next_ = 0;
    Gatherer gatherer_;
};

Ref decodeUu(std::string_view text, bool isStrict) {
    return UuDecoder(text, isStrict).decode();
}

template <Ref (*decodeText)(std::string_view, bool)>
Ref decodeWith(Arguments arguments) {
    static constexpr std::string_view options[] = {"-strict"};
    if (arguments.size() == 2 && !chooseFrom(options, arguments[0])) {
        return Ref::failed();
    }
    return decodeText(Text(arguments.back()), arguments.size() == 2);
}

} // namespace

Ref binaryEncode(Arguments arguments) {
    static constexpr Subcommand schemes[] = {
        {"base64", encodeBase64}, {"hex", encodeHex, 1, 1, "data"}, {"uuencode", encodeUu}};
    return runSubcommand("binary encode", schemes, arguments);
}

Ref binaryDecode(Arguments arguments) {
    static constexpr Subcommand schemes[] = {{"base64", decodeWith<decodeBase64>, 1, 2, "?options? data"},
                                             {"hex", decodeWith<decodeHex>, 1, 2, "?options? data"},
                                             {"uuencode", decodeWith<decodeUu>, 1, 2, "?options? data"}};
    return runSubcommand("binary decode", schemes, arguments);
}

} // namespace farrier::rt::cloverfield::commands
