// Bytes as text, and the encodings between the two. To a script, a byte is a character below 256.
#pragma once

#include "runtime-lib/cloverfield/values/bytes.h"

#include <optional>
#include <string>

namespace farrier::rt::cloverfield::commands {

/// Which of its character sets an encoding with escape sequences is in. Zero at the start.
using ShiftState = uint8_t;

/// One lasts until the program ends.
class Encoding {
public:
    /// What a sequence of bytes stands for.
    struct Decoded {
        size_t length;
        /// Nothing for an escape sequence.
        std::optional<char32_t> character;
        /// The bytes end within the sequence, so the above holds only if no more are to come.
        bool mayGoOn = false;

        static Decoded unfinished(std::string_view bytes) { return {1, static_cast<uint8_t>(bytes[0]), true}; }
    };

    constexpr Encoding(std::string_view name, bool extendsAscii) : name_(name), extendsAscii_(extendsAscii) {}

    std::string_view name() const { return name_; }
    /// Whether ASCII text is its own bytes, and no other character holds the byte of a CR or an LF.
    bool extendsAscii() const { return extendsAscii_; }

    /// Moves up to `most` characters from `bytes` to `text`, and gives how many. A byte that is not valid is read as
    /// Latin-1. So are those of an unfinished character if `isLast`, and otherwise they are left.
    virtual size_t decode(std::string_view& bytes, ShiftState& state, std::string& text, size_t most,
                          bool isLast) const;
    /// Appends to `bytes`. A character that the encoding lacks becomes its question mark.
    virtual void encode(std::string_view text, ShiftState& state, std::string& bytes) const;
    /// Appends what ends a text.
    virtual void finishEncoding(ShiftState /*state*/, std::string& /*bytes*/) const {}

    /// The first sequence of `bytes`, which are not empty.
    virtual Decoded decodeFirst(std::string_view bytes, ShiftState& state) const = 0;
    /// Says whether the encoding has the character, and appends nothing if not.
    virtual bool appendCharacter(char32_t character, std::string& bytes) const = 0;
    virtual void appendQuestionMark(std::string& bytes) const { bytes += '?'; }

protected:
    ~Encoding() = default;

private:
    std::string_view name_;
    bool extendsAscii_;
};

extern const Encoding& utf8Encoding;
extern const Encoding& latin1Encoding;
/// Latin-1, but it keeps the low byte of any character. Only channels know it by name.
extern const Encoding& binaryEncoding;
/// What new channels start with.
extern constinit const Encoding* systemEncoding;

/// Those that need no file.
std::span<const Encoding* const> builtInEncodings();
/// Raises an error for a name that it does not know. It is in encoding_command.cpp.
const Encoding* toEncoding(Value plainName);

bool isAscii(std::string_view bytes);
std::string encode(std::string_view text, const Encoding& encoding);
Handle<String> decode(std::string_view bytes, const Encoding& encoding);

/// For what is sure to be read as text. Data is better held as `valueOfBytes` holds it.
inline Handle<String> textOfBytes(std::string_view bytes) {
    return decode(bytes, latin1Encoding);
}

} // namespace farrier::rt::cloverfield::commands
