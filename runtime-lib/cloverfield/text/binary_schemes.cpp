// `binary encode` and `binary decode`: base64, hex and uuencode.
#include "frontend/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/text/binary.h"
#include "runtime-lib/cloverfield/text/characters.h"
#include "runtime-lib/cloverfield/text/text_builder.h"
#include "runtime-lib/cloverfield/values/bytes.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

namespace syntax = ::farrier::cloverfield;

constexpr std::string_view base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr std::string_view hexDigits = "0123456789abcdef";
constexpr std::string_view uuDigits = R"(`!"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_)";

constexpr uint8_t noDigit = UINT8_MAX;

constexpr auto base64Values = [] {
    std::array<uint8_t, 256> values{};
    values.fill(noDigit);
    for (size_t i = 0; i < base64Digits.size(); ++i) {
        values[static_cast<uint8_t>(base64Digits[i])] = static_cast<uint8_t>(i);
    }
    return values;
}();

/// Six bits to a digit. The last group of four is filled up with `padding`, if there is any.
Handle<String> spellInSixes(std::string_view bytes, std::string_view alphabet, std::optional<char> padding = {}) {
    const size_t digitCount = bytes.size() / 3 * 4 + (bytes.size() % 3 * 4 + 2) / 3;
    Handle<String> digits = newUnfilledString(padding ? (digitCount + 3) / 4 * 4 : digitCount);
    const auto spellGroup = [alphabet](const char* three, char* four) {
        const uint32_t bits = static_cast<uint8_t>(three[0]) << 16U | static_cast<uint8_t>(three[1]) << 8U |
                              static_cast<uint8_t>(three[2]);
        for (unsigned i = 0; i < 4; ++i) {
            four[i] = alphabet[(bits >> (18 - 6 * i)) % 64];
        }
    };
    char* next = digits->data();
    for (; bytes.size() >= 3; bytes.remove_prefix(3), next += 4) {
        spellGroup(bytes.data(), next);
    }
    std::array<char, 3> rest{};
    std::array<char, 4> last{};
    std::ranges::copy(bytes, rest.begin());
    spellGroup(rest.data(), last.data());
    std::fill(std::copy_n(last.begin(), digitCount % 4, next), digits->data() + digits->size, padding.value_or('\0'));
    return digits;
}

/// Gathers the bits of digits into bytes.
class Gatherer {
public:
    explicit Gatherer(size_t mostBytes) : bytes_(newUnfilledString(mostBytes)), next_(bytes_->data()) {}

    void add(size_t digit, unsigned width) {
        bits_ = bits_ << width | static_cast<uint32_t>(digit);
        count_ += width;
        if (count_ >= 8) {
            count_ -= 8;
            *next_++ = static_cast<char>(bits_ >> count_);
        }
    }

    size_t size() const { return static_cast<size_t>(next_ - bytes_->data()); }
    void truncate(size_t most) { next_ = bytes_->data() + std::min(size(), most); }

    Ref finish() {
        bytes_->size = static_cast<uint32_t>(size());
        *next_ = '\0';
        return valueOfBytes(std::move(bytes_));
    }

private:
    Handle<String> bytes_;
    char* next_;
    uint32_t bits_ = 0;
    unsigned count_ = 0;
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
    const Handle<String> bytes = bytesOf(arguments[0]);
    Handle<String> digits = newUnfilledString(size_t{2} * bytes->size);
    char* next = digits->data();
    for (const char byte : bytes->view()) {
        *next++ = hexDigits[static_cast<uint8_t>(byte) / 16];
        *next++ = hexDigits[static_cast<uint8_t>(byte) % 16];
    }
    return digits;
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
    Handle<String> digits = spellInSixes(bytesOf(arguments.back())->view(), base64Digits, '=');
    if (wrapping.length == 0 || wrapping.length >= digits->size) {
        return digits;
    }
    const auto lineLength = static_cast<size_t>(wrapping.length);
    TextBuilder result;
    for (size_t start = 0; start < digits->size; start += lineLength) {
        result += start == 0 ? std::string_view() : wrapping.separator;
        result += digits->view().substr(start, lineLength);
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
        result += spellInSixes(line, uuDigits)->view();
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
    Gatherer gatherer(text.size() / 2);
    for (size_t i = 0; i < text.size(); ++i) {
        if (const unsigned digit = syntax::digitValue(text[i]); digit < 16) {
            gatherer.add(digit, 4);
        } else if (isStrict || !syntax::isSpace(text[i])) {
            return failDigit("hexadecimal digit", text, i);
        }
    }
    return gatherer.finish();
}

/// At most, even if the last group of four digits is filled up.
size_t bytesInSixes(std::string_view digits) {
    return (digits.size() / 4 + 1) * 3;
}

/// Padding ends the data. Without `-strict`, whatever is out of place is passed over.
Ref decodeBase64(std::string_view text, bool isStrict) {
    const auto failAt = [&](size_t position) { return failDigit("base64 character", text, position); };
    Gatherer gatherer(bytesInSixes(text));
    size_t digitCount = 0;
    size_t i = 0;
    for (; i < text.size() && (text[i] != '=' || digitCount % 4 < (isStrict ? 2 : 1)); ++i) {
        // To tclsh, an `=` that starts a group is a zero.
        const uint8_t digit = text[i] == '=' && !isStrict ? 0 : base64Values[static_cast<uint8_t>(text[i])];
        if (digit != noDigit) {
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
    return gatherer.finish();
}

/// A line is the number of its bytes, and then a group of four digits for each three of them.
class UuDecoder {
public:
    UuDecoder(std::string_view text, bool isStrict) : text_(text), isStrict_(isStrict), gatherer_(bytesInSixes(text)) {}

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
        return gatherer_.finish();
    }

private:
    static bool isDigit(char character) { return character >= ' ' && character <= '`'; }
    static size_t valueOf(char character) { return static_cast<size_t>(character - ' ') % uuDigits.size(); }
    static Ref failShort() { return fail({"short uuencode data"}, "TCL BINARY DECODE SHORT"); }
    Ref failCharacter() const { return failDigit("uuencode character", text_, next_); }
    bool isAtEnd() const { return next_ == text_.size(); }

    Ref readLine() {
        const size_t lineEnd = gatherer_.size() + valueOf(text_[next_++]);
        do {
            for (int place = 0; place < 4; ++place) {
                FARRIER_CHECK(readDigit());
            }
        } while (gatherer_.size() < lineEnd && !isAtEnd());
        if (isStrict_ && gatherer_.size() < lineEnd) {
            return failShort();
        }
        gatherer_.truncate(lineEnd);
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
