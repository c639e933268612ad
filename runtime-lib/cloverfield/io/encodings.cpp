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

char32_t byteAt(std::string_view bytes, size_t index) {
    return static_cast<uint8_t>(bytes[index]);
}

char32_t pairOf(char32_t high, char32_t low) {
    return firstPaired + (high - highSurrogates) * surrogateCount + (low - lowSurrogates);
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

    /// What is valid is copied in runs.
    size_t decode(std::string_view& bytes, ShiftState& state, std::string& text, size_t most,
                  bool isLast) const override {
        size_t count = 0;
        while (true) {
            size_t end = 0;
            while (count < most && end < bytes.size()) {
                const bool isWide = byteAt(bytes, end) >= 0x80;
                const size_t length =
                    isWide ? usualLength(bytes.substr(end)) : countAscii(bytes.substr(end, most - count));
                if (length == 0) {
                    break;
                }
                end += length;
                count += isWide ? 1 : length;
            }
            text += bytes.substr(0, end);
            bytes.remove_prefix(end);
            if (count == most || bytes.empty() || Encoding::decode(bytes, state, text, 1, isLast) == 0) {
                return count;
            }
            ++count;
        }
    }

    void encode(std::string_view text, ShiftState& /*state*/, std::string& bytes) const override { bytes += text; }

    Decoded decodeFirst(std::string_view bytes, ShiftState& /*state*/) const override {
        // Java and Tcl write NUL so.
        if (bytes.starts_with("\xC0\x80")) {
            return {2, 0};
        }
        if (isUnfinished(bytes)) {
            return Decoded::unfinished(bytes);
        }
        const size_t size = bytes.size();
        const char32_t character = takeCharacter(bytes);
        const Decoded alone{size - bytes.size(), character};
        if (character - highSurrogates >= surrogateCount) {
            return alone;
        }
        // They also write a character beyond U+FFFF as its two surrogates.
        if (bytes.empty() || isUnfinished(bytes)) {
            return {alone.length, character, /*mayGoOn=*/true};
        }
        const char32_t low = takeCharacter(bytes) - lowSurrogates;
        return low < surrogateCount ? Decoded{size - bytes.size(), pairOf(character, low + lowSurrogates)} : alone;
    }

    bool appendCharacter(char32_t character, std::string& bytes) const override {
        unicode::append(bytes, character);
        return true;
    }

private:
    static bool isUnfinished(std::string_view bytes) {
        const auto length = static_cast<size_t>(std::countl_one(static_cast<uint8_t>(bytes[0])));
        return bytes.size() < length && length <= unicode::maxSequenceLength &&
               std::ranges::all_of(bytes.substr(1), unicode::isContinuation);
    }

    /// Of a sequence of two or three bytes that is plainly valid, or else 0.
    static size_t usualLength(std::string_view bytes) {
        const char32_t first = byteAt(bytes, 0);
        if (bytes.size() < 3 || first < 0xC2 || first == 0xE0 || first == 0xED || first >= 0xF0 ||
            !unicode::isContinuation(bytes[1])) {
            return 0;
        }
        return first < 0xE0 ? 2 : (unicode::isContinuation(bytes[2]) ? 3 : 0);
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
        const auto wide =
            static_cast<size_t>(std::ranges::count_if(taken, [](char byte) { return (byte & 0x80) != 0; }));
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

    Decoded decodeFirst(std::string_view bytes, ShiftState& /*state*/) const override {
        // At the end, half a unit is dropped.
        if (bytes.size() < 2) {
            return {1, std::nullopt, /*mayGoOn=*/true};
        }
        const char32_t first = unitAt(bytes, 0);
        const bool isHigh = first - highSurrogates < surrogateCount;
        if (isHigh && bytes.size() >= 4 && unitAt(bytes, 2) - lowSurrogates < surrogateCount) {
            return {4, pairOf(first, unitAt(bytes, 2))};
        }
        return {2, first, /*mayGoOn=*/isHigh && bytes.size() < 4};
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
    static char32_t unitAt(std::string_view bytes, size_t at) {
        return byteAt(bytes, at) | byteAt(bytes, at + 1) << 8U;
    }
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
        const Decoded first = decodeFirst(bytes, state);
        if (first.mayGoOn && !isLast) {
            break;
        }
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
    return countAscii(bytes) == bytes.size();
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
        Handle<String> text = newString(bytes);
        text->knownLength = text->size;
        return text;
    }
    std::string text;
    text.reserve(bytes.size());
    ShiftState state = 0;
    encoding.decode(bytes, state, text, SIZE_MAX, /*isLast=*/true);
    return newString(text);
}

} // namespace farrier::rt::cloverfield::commands
