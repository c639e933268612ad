// Turns bytes into values and text, and back, and appends to either.
#include "runtime-lib/cloverfield/values/bytes.h"

#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/text/byte_search.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <algorithm>
#include <cstring>

namespace farrier::rt::cloverfield {
namespace {

bool isHigh(char byte) {
    return static_cast<uint8_t>(byte) >= 0x80;
}

/// It has no early exit within a block, so that it is vectorised.
bool hasHighByte(std::string_view bytes) {
    constexpr size_t blockSize = 256;
    for (; bytes.size() >= blockSize; bytes.remove_prefix(blockSize)) {
        uint64_t all = 0;
        for (size_t offset = 0; offset < blockSize; offset += sizeof all) {
            uint64_t word = 0;
            std::memcpy(&word, bytes.data() + offset, sizeof word);
            all |= word;
        }
        if ((all & 0x8080808080808080U) != 0) {
            return true;
        }
    }
    return !commands::isAllAscii(bytes);
}

/// Whether it is valid UTF-8 with no character above 255.
bool spellsBytes(std::string_view text) {
    for (size_t i = 0; i < text.size(); ++i) {
        if (isHigh(text[i]) &&
            ((text[i] != '\xC2' && text[i] != '\xC3') || ++i == text.size() || !unicode::isContinuation(text[i]))) {
            return false;
        }
    }
    return true;
}

Handle<String> spellBytes(std::string_view bytes) {
    Handle<String> text = newUnfilledString(bytes.size() + static_cast<size_t>(std::ranges::count_if(bytes, isHigh)));
    char* next = text->data();
    // Binary data has no long runs of ASCII, so this does without branches. It may write over the closing NUL.
    for (const char each : bytes) {
        const auto byte = static_cast<uint8_t>(each);
        next[0] = static_cast<char>(byte < 0x80 ? byte : 0xC0U | byte >> 6U);
        next[1] = static_cast<char>(byte & 0xBFU);
        next += 1 + (byte >> 7U);
    }
    *next = '\0';
    text->knownLength = static_cast<uint32_t>(bytes.size());
    return text;
}

char takeLowByte(std::string_view& text) {
    if (text.size() < 2 || (text[0] & '\xFE') != '\xC2' || !unicode::isContinuation(text[1])) {
        return static_cast<char>(commands::takeCharacter(text));
    }
    const auto byte = static_cast<char>(text[0] << 6 | (text[1] & 0x3F));
    text.remove_prefix(2);
    return byte;
}

Handle<String> cachedTextOf(ByteArray& array) {
    if (!array.text) {
        array.text = spellBytes(array.bytes->view());
    }
    return array.text;
}

Handle<ByteArray> newByteArray(Handle<String> bytes) {
    textOfByteArray = cachedTextOf;
    return makeDatum<ByteArray>(DatumKind::ByteArray, std::move(bytes));
}

/// Whether text that is given bytes had better become bytes itself. The answer must not take a pass over a long text
/// each time that it is appended to.
bool turnsIntoBytes(String& text) {
    constexpr uint32_t longestShort = 64;
    return (text.size <= longestShort || text.isNarrow() || formAs<ByteArray>(text) != nullptr) &&
           spellsBytes(text.view());
}

/// The slot holds a byte array. Says whether the piece was all bytes, and if not, does nothing.
bool appendToByteArray(Slot& slot, Value piece) {
    const Handle<String> added = bytesIfExact(piece);
    if (!added) {
        return false;
    }
    if (slot.value().heap()->count > 1) {
        slot.assign(newByteArray(slot.value().as<ByteArray>().bytes));
    }
    auto& array = slot.value().as<ByteArray>();
    array.bytes = append(std::move(array.bytes), added->view());
    if (array.bytes->count == 1) {
        // Or else the next append would count the characters of what is not text.
        array.bytes->knownLength = 0;
    }
    // Whatever has asked for the text may ask after each append.
    if (array.text) {
        array.text = append(std::move(array.text), Text(piece));
    }
    return true;
}

} // namespace

Ref valueOfBytes(std::string_view bytes) {
    return valueOfBytes(newString(bytes));
}

Ref valueOfBytes(Handle<String> bytes) {
    if (hasHighByte(bytes->view())) {
        return newByteArray(std::move(bytes));
    }
    bytes->knownLength = bytes->size;
    return bytes;
}

Handle<String> bytesOf(Value plainValue) {
    if (const ByteArray* array = asByteArray(plainValue)) {
        return array->bytes;
    }
    Handle<String> text = textOf(plainValue);
    if (text->isNarrow()) {
        return text;
    }
    if (const auto* cached = formAs<ByteArray>(*text)) {
        return cached->bytes;
    }
    std::string_view rest = text->view();
    if (text->length() == 1) {
        return byteString(takeLowByte(rest));
    }
    Handle<String> bytes = newUnfilledString(text->length());
    std::generate_n(bytes->data(), bytes->size, [&rest] { return takeLowByte(rest); });
    cacheForm(*text, *newByteArray(bytes));
    return bytes;
}

Handle<String> bytesIfExact(Value plainValue) {
    return asByteArray(plainValue) != nullptr || spellsBytes(Text(plainValue)) ? bytesOf(plainValue) : Handle<String>();
}

char* editBytes(Slot& slot) {
    const Handle<String>& shared = slot.value().as<ByteArray>().bytes;
    if (slot.value().heap()->count > 1 || shared->count > 1) {
        Handle<String> copy = newUnfilledString(shared->size);
        copyBytes(copy->data(), shared->view());
        slot.assign(newByteArray(std::move(copy)));
    }
    auto& array = slot.value().as<ByteArray>();
    array.text = {};
    return array.bytes->data();
}

Ref rangeOfBytes(const ByteArray& array, Value first, Value last) {
    const int64_t end = int64_t{array.bytes->size} - 1;
    FARRIER_NEED(from, toIndex(first, end));
    FARRIER_NEED(to, toIndex(last, end));
    const int64_t start = std::max<int64_t>(*from, 0);
    const int64_t stop = std::min(*to, end);
    if (start > stop) {
        return emptyText();
    }
    const std::string_view part(array.bytes->data() + start, static_cast<size_t>(stop - start + 1));
    return part.size() == 1 && isHigh(part[0]) ? Ref(spellBytes(part)) : valueOfBytes(part);
}

Ref appendPlain(Slot& slot, Values pieces) {
    if (asByteArray(slot.value()) == nullptr) {
        slot.initialise(textOf(slot.take()));
    }
    for (const Value piece : pieces) {
        if (asByteArray(piece) != nullptr && slot.tag == Tag::String && turnsIntoBytes(slot.value().as<String>())) {
            slot.assign(newByteArray(bytesOf(slot.value())));
        }
        if (slot.tag == Tag::String && slot.value().as<String>().size == 0 && piece.is(Tag::String)) {
            slot.assign(piece);
        } else if (slot.tag == Tag::String || !appendToByteArray(slot, piece)) {
            Handle<String> text = textOf(slot.take());
            slot.initialise(append(std::move(text), Text(piece)));
        }
    }
    return {};
}

} // namespace farrier::rt::cloverfield
