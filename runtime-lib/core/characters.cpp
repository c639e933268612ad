// Counts characters, and finds them in text that is not ASCII. A long string gets an index when it is first searched,
// which is kept beside it rather than in it, since few strings ever need one.
#include "runtime-lib/core/characters.h"

#include "runtime-lib/core/module.h"

#include <utf8/core.h>

#include <algorithm>
#include <vector>

namespace farrier::rt {
namespace {

/// Characters from one landmark of an index to the next.
constexpr uint32_t landmarkStride = 16;
constexpr uint32_t longestUnindexed = 32;

uint32_t skipCharacters(std::string_view text, uint32_t offset, uint32_t count) {
    for (; count != 0; --count) {
        offset += characterSize(text, offset);
    }
    return offset;
}

/// It grows only as far as it has been asked, so it stays valid while the string is appended to.
class CharacterIndex : public Extension {
public:
    static constexpr std::string_view className = "character index";

    /// The character must exist.
    uint32_t offsetOf(std::string_view text, uint32_t index) {
        if (index < lastIndex_ || index - lastIndex_ > index % landmarkStride) {
            while (landmarks_.size() <= index / landmarkStride) {
                landmarks_.push_back(skipCharacters(text, landmarks_.back(), landmarkStride));
            }
            lastIndex_ = index - index % landmarkStride;
            lastOffset_ = landmarks_[index / landmarkStride];
        }
        lastOffset_ = skipCharacters(text, lastOffset_, index - lastIndex_);
        lastIndex_ = index;
        return lastOffset_;
    }

    uint32_t indexAt(String& string, uint32_t offset) {
        while (landmarks_.back() < offset && landmarks_.size() * landmarkStride < string.length()) {
            landmarks_.push_back(skipCharacters(string.view(), landmarks_.back(), landmarkStride));
        }
        const auto landmark = std::ranges::upper_bound(landmarks_, offset) - 1;
        const auto before = static_cast<uint32_t>(landmark - landmarks_.begin()) * landmarkStride;
        return before + characterCount(string.view().substr(*landmark, offset - *landmark));
    }

private:
    std::vector<uint32_t> landmarks_{0};
    // Where the last search ended, since the next is likely to be just beyond.
    uint32_t lastIndex_ = 0;
    uint32_t lastOffset_ = 0;
};

[[clang::no_destroy]] constinit Table indexesByAddress;

/// A key that does not keep the string alive.
Value addressOf(const String& string) {
    return {Tag::Int, reinterpret_cast<uintptr_t>(&string)};
}

CharacterIndex& characterIndexOf(String& string) {
    Slot& slot = indexesByAddress.insert(addressOf(string));
    if (slot.tag == Tag::Absent) {
        slot.initialise(makeExtension<CharacterIndex>(Tag::Datum));
        string.flags |= String::indexed;
    }
    return slot.value().as<CharacterIndex>();
}

bool startsWithAsciiWord(std::string_view text) {
    uint64_t word = 0;
    if (text.size() < sizeof(word)) {
        return false;
    }
    std::memcpy(&word, text.data(), sizeof(word));
    return (word & 0x8080808080808080U) == 0;
}

} // namespace

uint32_t characterSize(std::string_view text, size_t offset) {
    const auto claimed = static_cast<uint32_t>(std::countl_one(static_cast<uint8_t>(text[offset])));
    if (claimed < 2 || claimed > 4 || claimed > text.size() - offset) {
        return 1;
    }
    const char* start = text.data() + offset;
    // Half of a surrogate pair is not valid UTF-8, but Tcl's `\ud83d` makes one, and counts it as a character.
    const bool isSurrogate = start[0] == '\xED' && std::countl_one(static_cast<uint8_t>(start[1])) == 1 &&
                             std::countl_one(static_cast<uint8_t>(start[2])) == 1;
    return isSurrogate || utf8::is_valid(start, start + claimed) ? claimed : 1;
}

uint32_t characterCount(std::string_view text) {
    uint32_t count = 0;
    for (; startsWithAsciiWord(text); text.remove_prefix(sizeof(uint64_t))) {
        count += sizeof(uint64_t);
    }
    for (size_t offset = 0; offset < text.size(); ++count) {
        offset += static_cast<uint8_t>(text[offset]) < 0x80 ? 1 : characterSize(text, offset);
    }
    return count;
}

uint32_t String::countCharacters() {
    return knownLength = characterCount(view());
}

uint32_t String::searchOffset(uint32_t index) {
    if (index >= length()) {
        return size;
    }
    if (size <= longestUnindexed || index == 0) {
        return skipCharacters(view(), 0, index);
    }
    return characterIndexOf(*this).offsetOf(view(), index);
}

uint32_t String::indexAt(uint32_t offset) {
    if (offset >= size) {
        return length();
    }
    if (isNarrow()) {
        return offset;
    }
    return offset <= longestUnindexed ? characterCount(view().substr(0, offset))
                                      : characterIndexOf(*this).indexAt(*this, offset);
}

void forgetCharacterIndex(String& string) {
    if ((string.flags & String::indexed) != 0) {
        string.flags &= static_cast<uint8_t>(~String::indexed);
        indexesByAddress.remove(addressOf(string));
    }
}

void releaseCharacterIndexes() {
    indexesByAddress.clear();
}

} // namespace farrier::rt
