// Strings: counted UTF-8 bytes that never change while they are shared.
#pragma once

#include "runtime-lib/core/heap.h"

#include <array>
#include <cstring>
#include <string_view>

namespace farrier::rt {

/// The bytes follow, and then a NUL. Codegen lays out static strings in this form.
struct String : Heap {
    static constexpr uint8_t interned = internedFlag;
    /// It has an index of where its characters start: see characters.h.
    static constexpr uint8_t indexed = 2;
    /// For an interned string: some scope may have a variable of this name. If not, only a global can have it.
    static constexpr uint8_t mayNameLocal = 4;
    static constexpr uint32_t maxSize = INT32_MAX;

    uint32_t size;
    /// In characters, or zero until it has been counted. A byte that is not UTF-8 is a character of its own.
    uint32_t knownLength;
    /// Zero until it has been computed.
    uint32_t knownHash;
    /// Zero for a static string.
    uint32_t capacity;
    /// Something worked out from the text, such as the list that it spells. Released when the text changes or dies.
    alignas(8) Heap* form;

    const char* data() const { return reinterpret_cast<const char*>(this + 1); }
    char* data() { return reinterpret_cast<char*>(this + 1); }
    std::string_view view() const { return {data(), size}; }

    uint32_t length() { return knownLength != 0 || size == 0 ? knownLength : countCharacters(); }
    /// Whether bytes and characters are the same thing.
    bool isNarrow() { return length() == size; }
    uint32_t hash() { return knownHash != 0 ? knownHash : computeHash(); }
    bool isInterned() const { return (flags & interned) != 0; }
    /// Where character `index` starts, or `size` past the end. Takes constant time, amortised.
    uint32_t offsetOf(uint32_t index) { return isNarrow() ? (index < size ? index : size) : searchOffset(index); }
    /// The index of the character that starts at `offset`.
    uint32_t indexAt(uint32_t offset);
    /// Replaces `form`. An empty handle clears it.
    void setForm(Handle<Heap> replacement);

private:
    uint32_t countCharacters();
    uint32_t computeHash();
    uint32_t searchOffset(uint32_t index);
};

static_assert(sizeof(String) == 32);

using Keys = std::span<String* const>;

inline bool operator==(const String& left, const String& right) {
    return &left == &right || left.view() == right.view();
}

/// As memcpy, but without a call for the few bytes that most strings have.
inline void copyBytes(char* target, std::string_view bytes) {
    const char* source = bytes.data();
    const size_t size = bytes.size();
    if (size > 16) {
        std::memcpy(target, source, size);
    } else if (size >= 8) {
        std::memcpy(target, source, 8);
        std::memcpy(target + size - 8, source + size - 8, 8);
    } else if (size >= 4) {
        std::memcpy(target, source, 4);
        std::memcpy(target + size - 4, source + size - 4, 4);
    } else if (size != 0) {
        target[0] = source[0];
        target[size / 2] = source[size / 2];
        target[size - 1] = source[size - 1];
    }
}

/// The same hash as a string of these bytes has. Never zero.
uint32_t hashOf(std::string_view bytes);

/// The empty string and those of one byte are shared, so they cost no allocation.
Handle<String> newString(std::string_view text);
/// A string of `size` bytes, which the caller fills in.
Handle<String> newUnfilledString(size_t size);

struct ByteString {
    String string;
    char bytes[8];
};
extern constinit std::array<ByteString, 256> byteStrings;

/// The immortal string of one byte.
inline String& byteString(unsigned char byte) {
    return byteStrings[byte].string;
}

/// Up to `count` characters from character `first`.
Handle<String> substring(String& string, uint32_t first, uint32_t count);
/// Appends in place if nothing else holds the string, with room to grow. `text` may lie within the string.
Handle<String> append(Handle<String> string, std::string_view text);

/// The one immortal string with this text. For names in code, not for data.
String& intern(std::string_view text);
/// Null if that text has not been interned.
String* findInterned(String& string);

/// Interns a name the first time that it is used: `static constinit Name length{"length"};`
class Name {
public:
    constexpr explicit Name(std::string_view text) : text_(text) {}

    String& get() { return interned_ != nullptr ? *interned_ : *(interned_ = &intern(text_)); }
    operator String&() { return get(); }
    operator Value() { return get(); }

private:
    std::string_view text_;
    String* interned_ = nullptr;
};

} // namespace farrier::rt
