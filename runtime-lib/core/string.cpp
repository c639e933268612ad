// Makes strings, hashes them and appends to them.
#include "runtime-lib/core/string.h"

#include "runtime-lib/core/characters.h"
#include "runtime-lib/core/module.h"
#include "runtime-lib/core/pools.h"
#include "runtime-lib/platform/process.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>

namespace farrier::rt {
namespace {

constexpr ByteString staticString(uint32_t size, char byte) {
    ByteString made{};
    static_cast<Heap&>(made.string) = {immortalCount, static_cast<PackedTag>(Tag::String), 0, 0, 0};
    made.string.size = made.string.knownLength = size;
    made.bytes[0] = byte;
    return made;
}

constinit ByteString emptyString = staticString(0, '\0');

constexpr size_t footprintOf(size_t capacity) {
    return sizeof(String) + capacity + 1;
}

/// With room for at least `capacity` bytes.
[[gnu::always_inline]] inline Handle<String> allocateString(uint64_t size, uint64_t capacity) {
    if (size > String::maxSize) [[unlikely]] {
        platform::exitOutOfMemory();
    }
    const size_t footprint = usableSize(footprintOf(std::min<uint64_t>(capacity, String::maxSize)));
    Handle<String> string = construct<String>(Tag::String, Tracing::None, footprint);
    string->size = static_cast<uint32_t>(size);
    string->capacity = static_cast<uint32_t>(footprint - footprintOf(0));
    string->data()[size] = '\0';
    return string;
}

/// The length of `head` and then `tail`, or zero if that would take counting `head` again.
uint32_t lengthAfterAppending(const String& head, std::string_view tail) {
    // A continuation byte may complete a character that the head left unfinished. A tail that is long beside the head
    // is not counted on the chance that someone asks.
    constexpr size_t longestCounted = 256;
    if (head.knownLength == 0 || isContinuationByte(tail.front()) || tail.size() > longestCounted + head.size / 8) {
        return 0;
    }
    return head.knownLength + characterCount(tail);
}

[[gnu::noinline]] Handle<String> appendByCopying(const String& head, std::string_view tail) {
    const uint64_t size = uint64_t{head.size} + tail.size();
    // A string that others hold is not being built up, or not yet.
    Handle<String> joined = allocateString(size, head.count == 1 ? size * 2 : size);
    copyBytes(joined->data(), head.view());
    copyBytes(joined->data() + head.size, tail);
    joined->knownLength = lengthAfterAppending(head, tail);
    return joined;
}

/// For a large string that nothing else holds. The system can often extend it without a copy, or room for two.
[[gnu::noinline]] Handle<String> appendByExtending(Handle<String> string, std::string_view tail) {
    const uint64_t size = uint64_t{string->size} + tail.size();
    const bool isOwnPart = tail.data() >= string->data() && tail.data() < string->data() + string->size;
    if (isOwnPart || size > String::maxSize) {
        return appendByCopying(*string, tail);
    }
    forgetCharacterIndex(*string);
    const size_t oldFootprint = footprintOf(string->capacity);
    const size_t footprint = usableSize(footprintOf(std::min<uint64_t>(size * 2, String::maxSize)));
    auto* moved = static_cast<String*>(reallocateBytes(string.leak(), oldFootprint, footprint));
    moved->capacity = static_cast<uint32_t>(footprint - footprintOf(0));
    return append(Handle<String>::adopt(moved), tail);
}

} // namespace

constinit std::array<ByteString, 256> byteStrings = [] {
    std::array<ByteString, 256> strings{};
    for (size_t byte = 0; byte < strings.size(); ++byte) {
        strings[byte] = staticString(1, static_cast<char>(byte));
    }
    return strings;
}();

uint32_t hashOf(std::string_view bytes) {
    return std::max(static_cast<uint32_t>(XXH3_64bits(bytes.data(), bytes.size())), 1U);
}

uint32_t String::computeHash() {
    return knownHash = hashOf(view());
}

void String::setForm(Handle<Heap> replacement) {
    if (heapIsChecked && capacity == 0 && form == nullptr && replacement) {
        releaseFormAtFinish(*this);
    }
    Handle<Heap>::adopt(std::exchange(form, replacement.leak()));
}

Handle<String> newString(std::string_view text) {
    if (text.size() <= 1) {
        return text.empty() ? emptyString.string : byteString(text.front());
    }
    Handle<String> string = allocateString(text.size(), text.size());
    copyBytes(string->data(), text);
    return string;
}

Handle<String> newUnfilledString(size_t size) {
    return allocateString(size, size);
}

Handle<String> substring(String& string, uint32_t first, uint32_t count) {
    const uint32_t length = string.length();
    first = std::min(first, length);
    count = std::min(count, length - first);
    if (count == length) {
        return string;
    }
    // To take a little off the front of a text is no reason to give it an index.
    constexpr uint32_t mostSkipped = 4;
    const bool skips = first <= mostSkipped && length != string.size;
    uint32_t start = skips ? 0 : string.offsetOf(first);
    for (uint32_t skipped = 0; skips && skipped < first; ++skipped) {
        start += characterSize(string.view(), start);
    }
    const uint32_t size = count == 1 ? characterSize(string.view(), start) : string.offsetOf(first + count) - start;
    Handle<String> part = newString({string.data() + start, size});
    part->knownLength = count;
    return part;
}

Handle<String> append(Handle<String> string, std::string_view text) {
    if (text.empty()) {
        return string;
    }
    String& head = *string;
    if (head.count != 1 || text.size() > head.capacity - head.size) {
        const bool extends = head.count == 1 && head.capacity > largestPooled;
        return extends ? appendByExtending(std::move(string), text) : appendByCopying(head, text);
    }
    head.knownLength = lengthAfterAppending(head, text);
    head.knownHash = 0;
    copyBytes(head.data() + head.size, text);
    head.size += static_cast<uint32_t>(text.size());
    head.data()[head.size] = '\0';
    if (head.knownLength == 0 && head.flags != 0) [[unlikely]] {
        forgetCharacterIndex(head);
    }
    if (head.form != nullptr) [[unlikely]] {
        head.setForm({});
    }
    return string;
}

} // namespace farrier::rt
