// Bytes as text, and the encodings that need no table.
#include "runtime-lib/cloverfield/io/encodings.h"

#include "frontend/cloverfield/text/script_text.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <algorithm>
#include <bit>

namespace farrier::rt::cloverfield::commands {
namespace {

constexpr char32_t highSurrogates = 0xD800;
constexpr char32_t lowSurrogates = 0xDC00;
constexpr char32_t surrogateCount = 0x400;
constexpr char32_t firstPaired = 0x10000;

struct CachedBytes : Extension {
    static constexpr std::string_view className = "bytes";

    Handle<String> bytes;

    explicit CachedBytes(Handle<String> bytes) : Extension{}, bytes(std::move(bytes)) {}
};

char32_t byteAt(std::string_view bytes, size_t index) {
    return static_cast<uint8_t>(bytes[index]);
}

/// How many of the first bytes are ASCII.
size_t countAscii(std::string_view bytes) {
    size_t count = 0;
    for (uint64_t eight = 0; count + sizeof eight <= bytes.size(); count += sizeof eight) {
        std::memcpy(&eight, bytes.data() + count, sizeof eight);
        if ((eight & 0x8080808080808080) != 0) {
            break;
        }
    }
    while (count < bytes.size() && byteAt(bytes, count) < 0x80) {
        ++count;
    }
    return count;
}

class Utf8 final : public Encoding {
public:
    constexpr explicit Utf8(std::string_view name) : Encoding(name, /*extendsAscii=*/true) {}

    void encode(std::string_view text, ShiftState& /*state*/, std::string& bytes) const override { bytes += text; }

    Decoded decodeFirst(std::string_view bytes, ShiftState& /*state*/) const override {
        // Java and Tcl write NUL so.
        if (bytes.starts_with("\xC0\x80")) {
            return {2, 0};
        }
        const auto length = static_cast<size_t>(std::countl_one(static_cast<uint8_t>(bytes[0])));
        if (bytes.size() < length && length > 1 && length <= unicode::maxSequenceLength &&
            std::ranges::all_of(bytes.substr(1), unicode::isContinuation)) {
            return {};
        }
        const size_t size = bytes.size();
        const char32_t character = takeCharacter(bytes);
        return {size - bytes.size(), character};
    }

    bool appendCharacter(char32_t character, std::string& bytes) const override {
        unicode::append(bytes, character);
        return true;
    }
};

/// Each byte is the character of that number, and it has the characters below `limit`.
class FirstCharacters final : public Encoding {
public:
    constexpr FirstCharacters(std::string_view name, char32_t limit)
        : Encoding(name, /*extendsAscii=*/true), limit_(limit) {}

    /// Binary data has no long runs of ASCII, so this does without branches.
    size_t decode(std::string_view& bytes, ShiftState& /*state*/, std::string& text, size_t most,
                  bool /*isLast*/) const override {
        const std::string_view taken = bytes.substr(0, most);
        bytes.remove_prefix(taken.size());
        size_t end = text.size();
        const auto wide = static_cast<size_t>(std::ranges::count_if(taken, [](char byte) { return (byte & 0x80) != 0; }));
        text.resize(end + taken.size() + wide + 1);
        char* const target = text.data();
        for (const char each : taken) {
            const auto byte = static_cast<uint8_t>(each);
            target[end] = static_cast<char>(byte < 0x80 ? byte : 0xC0 | byte >> 6U);
            target[end + 1] = static_cast<char>(byte & 0xBFU);
            end += 1 + (byte >> 7U);
        }
        text.pop_back();
        return taken.size();
    }

    void encode(std::string_view text, ShiftState& /*state*/, std::string& bytes) const override {
        size_t end = bytes.size();
        bytes.resize(end + text.size());
        while (!text.empty()) {
            const char32_t character = takeCharacter(text);
            bytes[end++] = character < limit_ ? static_cast<char>(character) : '?';
        }
        bytes.resize(end);
    }

    Decoded decodeFirst(std::string_view bytes, ShiftState& /*state*/) const override { return {1, byteAt(bytes, 0)}; }

    bool appendCharacter(char32_t character, std::string& bytes) const override {
        bytes.append(character < limit_ ? 1 : 0, static_cast<char>(character));
        return character < limit_;
    }

private:
    char32_t limit_;
};

class Cp1252 final : public Encoding {
public:
    constexpr Cp1252() : Encoding("cp1252", /*extendsAscii=*/true) {}

    Decoded decodeFirst(std::string_view bytes, ShiftState& /*state*/) const override {
        return {1, characterOf(byteAt(bytes, 0))};
    }

    bool appendCharacter(char32_t character, std::string& bytes) const override {
        const bool isItself = character < 0x100 && characterOf(character) == character;
        const size_t extra = isItself ? 0 : syntax::cp1252Extras.find(character);
        if (extra == std::u32string_view::npos) {
            return false;
        }
        bytes += static_cast<char>(isItself ? character : 0x80 + extra);
        return true;
    }

private:
    static char32_t characterOf(char32_t byte) {
        return byte - 0x80 < syntax::cp1252Extras.size() ? syntax::cp1252Extras[byte - 0x80] : byte;
    }
};

/// Little-endian, as all the targets are.
class Utf16 final : public Encoding {
public:
    constexpr Utf16() : Encoding("unicode", /*extendsAscii=*/false) {}

    size_t decode(std::string_view& bytes, ShiftState& state, std::string& text, size_t most,
                  bool isLast) const override {
        size_t count = Encoding::decode(bytes, state, text, most, /*isLast=*/false);
        // Half a pair is kept, and half a unit is dropped.
        for (; isLast && count < most && !bytes.empty(); bytes.remove_prefix(std::min<size_t>(2, bytes.size()))) {
            if (bytes.size() >= 2) {
                unicode::append(text, unitAt(bytes, 0));
                ++count;
            }
        }
        return count;
    }

    Decoded decodeFirst(std::string_view bytes, ShiftState& /*state*/) const override {
        const bool isHigh = bytes.size() >= 2 && unitAt(bytes, 0) - highSurrogates < surrogateCount;
        if (bytes.size() < (isHigh ? 4 : 2)) {
            return {};
        }
        if (const char32_t low = isHigh ? unitAt(bytes, 2) - lowSurrogates : surrogateCount; low < surrogateCount) {
            return {4, firstPaired + (unitAt(bytes, 0) - highSurrogates) * surrogateCount + low};
        }
        return {2, unitAt(bytes, 0)};
    }

    bool appendCharacter(char32_t character, std::string& bytes) const override {
        if (character >= firstPaired) {
            appendCharacter(highSurrogates + (character - firstPaired) / surrogateCount, bytes);
            character = lowSurrogates + character % surrogateCount;
        }
        bytes += {static_cast<char>(character), static_cast<char>(character >> 8U)};
        return true;
    }

private:
    static char32_t unitAt(std::string_view bytes, size_t at) { return byteAt(bytes, at) | byteAt(bytes, at + 1) << 8U; }
};

constexpr Utf8 utf8("utf-8");
constexpr Utf8 identity("identity");
constexpr FirstCharacters ascii("ascii", 0x80);
constexpr FirstCharacters latin1("iso8859-1", 0x100);
constexpr FirstCharacters binary("binary", unicode::lastCodePoint + 1);
constexpr Cp1252 cp1252;
constexpr Utf16 utf16;

constexpr const Encoding* builtIn[] = {&ascii, &cp1252, &identity, &latin1, &utf16, &utf8};

} // namespace

constinit const Encoding& utf8Encoding = utf8;
constinit const Encoding& latin1Encoding = latin1;
constinit const Encoding& binaryEncoding = binary;
constinit const Encoding* systemEncoding = &utf8;

std::span<const Encoding* const> builtInEncodings() {
    return builtIn;
}

size_t Encoding::decode(std::string_view& bytes, ShiftState& state, std::string& text, size_t most, bool isLast) const {
    size_t count = 0;
    while (count < most && !bytes.empty()) {
        if (extendsAscii_ && byteAt(bytes, 0) < 0x80) {
            const size_t run = countAscii(bytes.substr(0, most - count));
            text += bytes.substr(0, run);
            bytes.remove_prefix(run);
            count += run;
            continue;
        }
        Decoded first = decodeFirst(bytes, state);
        if (first.length == 0 && !isLast) {
            break;
        }
        first = first.length != 0 ? first : Decoded{1, byteAt(bytes, 0)};
        bytes.remove_prefix(first.length);
        if (first.character) {
            unicode::append(text, *first.character);
            ++count;
        }
    }
    return count;
}

void Encoding::encode(std::string_view text, ShiftState& /*state*/, std::string& bytes) const {
    while (!text.empty()) {
        if (!appendCharacter(takeCharacter(text), bytes)) {
            appendQuestionMark(bytes);
        }
    }
}

bool isAscii(std::string_view bytes) {
    unsigned char seen = 0;
    for (const char byte : bytes) {
        seen |= static_cast<unsigned char>(byte);
    }
    return seen < 0x80;
}

std::string encode(std::string_view text, const Encoding& encoding) {
    std::string bytes;
    ShiftState state = 0;
    encoding.encode(text, state, bytes);
    encoding.finishEncoding(state, bytes);
    return bytes;
}

Handle<String> decode(std::string_view bytes, const Encoding& encoding) {
    if (encoding.extendsAscii() && isAscii(bytes)) {
        return newString(bytes);
    }
    std::string text;
    text.reserve(bytes.size());
    ShiftState state = 0;
    encoding.decode(bytes, state, text, SIZE_MAX, /*isLast=*/true);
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

} // namespace farrier::rt::cloverfield::commands
