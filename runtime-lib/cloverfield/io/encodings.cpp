// Bytes as text, the encodings between the two, and `encoding`.
#include "runtime-lib/cloverfield/io/encodings.h"

#include "frontend/cloverfield/text/script_text.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

constexpr std::string_view encodingNames[] = {"ascii", "cp1252", "iso8859-1", "unicode", "utf-8"};

using syntax::cp1252Extras;

constexpr char32_t highSurrogates = 0xD800;
constexpr char32_t lowSurrogates = 0xDC00;
constexpr char32_t surrogateCount = 0x400;
constexpr char32_t firstPaired = 0x10000;

struct CachedBytes : Extension {
    static constexpr std::string_view className = "bytes";

    Handle<String> bytes;

    explicit CachedBytes(Handle<String> bytes) : Extension{}, bytes(std::move(bytes)) {}
};

char32_t characterOfByte(char32_t byte, Encoding encoding) {
    return encoding == Encoding::Cp1252 && byte - 0x80 < cp1252Extras.size() ? cp1252Extras[byte - 0x80] : byte;
}

char byteOfCharacter(char32_t character, Encoding encoding) {
    if (character < (encoding == Encoding::Ascii ? 0x80 : 0x100) && characterOfByte(character, encoding) == character) {
        return static_cast<char>(character);
    }
    const size_t extra = encoding == Encoding::Cp1252 ? cp1252Extras.find(character) : std::u32string_view::npos;
    return extra == std::u32string_view::npos ? '?' : static_cast<char>(0x80 + extra);
}

void appendUtf16(std::string& bytes, char32_t character) {
    if (character >= firstPaired) {
        appendUtf16(bytes, highSurrogates + (character - firstPaired) / surrogateCount);
        character = lowSurrogates + character % surrogateCount;
    }
    bytes += {static_cast<char>(character), static_cast<char>(character >> 8U)};
}

std::string decodeUtf16(std::string_view bytes) {
    const auto unitAt = [bytes](size_t at) -> char32_t {
        return at + 1 < bytes.size() ? static_cast<uint8_t>(bytes[at]) + 256U * static_cast<uint8_t>(bytes[at + 1]) : 0;
    };
    std::string text;
    for (size_t at = 0; at + 1 < bytes.size(); at += 2) {
        const char32_t high = unitAt(at) - highSurrogates;
        const char32_t low = unitAt(at + 2) - lowSurrogates;
        const bool isPair = high < surrogateCount && low < surrogateCount;
        unicode::append(text, isPair ? firstPaired + high * surrogateCount + low : unitAt(at));
        at += isPair ? 2 : 0;
    }
    return text;
}

std::optional<Encoding> encodingBefore(Arguments arguments) {
    return arguments.size() == 2 ? toEncoding(arguments[0]) : Encoding::Utf8;
}

Ref convertFrom(Arguments arguments) {
    FARRIER_NEED(encoding, encodingBefore(arguments));
    return decode(bytesOf(arguments.back())->view(), *encoding);
}

Ref convertTo(Arguments arguments) {
    FARRIER_NEED(encoding, encodingBefore(arguments));
    return textOfBytes(encode(Text(arguments.back()), *encoding));
}

Ref names(Arguments /*arguments*/) {
    return listOfTexts(encodingNames);
}

Ref system(Arguments arguments) {
    if (arguments.empty()) {
        return newString(nameOf(Encoding::Utf8));
    }
    FARRIER_NEED(encoding, toEncoding(arguments[0]));
    return encoding == Encoding::Utf8 ? Ref() : fail({"the system encoding is always utf-8"});
}

constexpr Subcommand subcommands[] = {
    {"convertfrom", convertFrom, 1, 2, "?encoding? data"},
    {"convertto", convertTo, 1, 2, "?encoding? data"},
    {"names", names, 0, 0},
    {"system", system, 0, 1, "?encoding?"},
};

} // namespace

std::optional<Encoding> toEncoding(Value plainName) {
    const Text name(plainName);
    const auto* found = std::ranges::find(encodingNames, name.view());
    if (found == std::end(encodingNames)) {
        fail({"unknown encoding \"", name, "\""}, "TCL LOOKUP ENCODING");
        return std::nullopt;
    }
    return static_cast<Encoding>(found - encodingNames);
}

std::string_view nameOf(Encoding encoding) {
    return encodingNames[static_cast<size_t>(encoding)];
}

bool isAscii(std::string_view bytes) {
    unsigned char seen = 0;
    for (const char byte : bytes) {
        seen |= static_cast<unsigned char>(byte);
    }
    return seen < 0x80;
}

std::string encode(std::string_view text, Encoding encoding) {
    if (encoding == Encoding::Utf8) {
        return std::string(text);
    }
    std::string bytes;
    while (!text.empty()) {
        if (encoding == Encoding::Utf16) {
            appendUtf16(bytes, takeCharacter(text));
        } else {
            bytes += byteOfCharacter(takeCharacter(text), encoding);
        }
    }
    return bytes;
}

Handle<String> decode(std::string_view bytes, Encoding encoding) {
    if (encoding == Encoding::Utf16) {
        return newString(decodeUtf16(bytes));
    }
    if (isAscii(bytes)) {
        return newString(bytes);
    }
    std::string text;
    text.reserve(bytes.size());
    while (!bytes.empty()) {
        std::string_view next = encoding == Encoding::Utf8 ? bytes : bytes.substr(0, 1);
        const char32_t character = characterOfByte(takeCharacter(next), encoding);
        bytes.remove_prefix(static_cast<size_t>(next.data() - bytes.data()));
        unicode::append(text, character);
    }
    return newString(text);
}

Handle<String> bytesOf(Value plainValue) {
    Handle<String> text = textOf(plainValue);
    if (text->isNarrow()) {
        return text;
    }
    if (const auto* cached = formAs<CachedBytes>(*text)) {
        return cached->bytes;
    }
    Handle<String> bytes = newUnfilledString(text->length());
    std::string_view rest = text->view();
    std::generate_n(bytes->data(), bytes->size, [&rest] { return static_cast<char>(takeCharacter(rest)); });
    cacheForm(*text, *makeExtension<CachedBytes>(Tag::Datum, bytes));
    return bytes;
}

Subcommands encodingSubcommands() {
    return subcommands;
}

Ref encodingCommand(Arguments arguments) {
    return runSubcommand("encoding", subcommands, arguments);
}

} // namespace farrier::rt::cloverfield::commands
