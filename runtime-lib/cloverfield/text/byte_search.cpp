// Finds bytes in text, with the compiler's portable vectors.
#include "runtime-lib/cloverfield/text/byte_search.h"

#include "runtime-lib/core/string.h"

#include <algorithm>
#include <cstring>
#include <functional>

namespace farrier::rt::cloverfield::commands {
namespace {

#if defined(__SSE2__) || defined(__ARM_NEON)
constexpr bool hasVectors = true;
#else
constexpr bool hasVectors = false;
#endif

constexpr size_t blockSize = ByteSet::blockSize;
using Block = uint8_t __attribute__((ext_vector_type(blockSize)));
using BlockOfTruths = bool __attribute__((ext_vector_type(blockSize)));

Block blockAt(const void* bytes) {
    Block block;
    std::memcpy(&block, bytes, blockSize);
    return block;
}

/// The text is shorter than a block.
Block blockEndingIn(std::string_view text) {
    std::array<char, blockSize> bytes{};
    copyBytes(bytes.data() + blockSize - text.size(), text);
    return blockAt(bytes.data());
}

uint32_t bitsOfTruths(auto comparison) {
    return std::bit_cast<uint16_t>(__builtin_convertvector(comparison, BlockOfTruths));
}

/// Tests first the two ends of the needle, which rules out most places.
template <bool foldsCase>
class Needle {
public:
    explicit Needle(std::string_view text) : text_(text), first_(folded(text.front())), last_(folded(text.back())) {}

    size_t findIn(std::string_view text, size_t at) const {
        const size_t places = placesIn(text);
        for (; hasVectors && at < places && places >= blockSize; at += blockSize) {
            // The last block overlaps the one before it.
            const size_t start = std::min(at, places - blockSize);
            for (uint32_t bits = candidatesAt(text.data() + start) >> (at - start); bits != 0; bits &= bits - 1) {
                if (const size_t place = at + static_cast<size_t>(std::countr_zero(bits)); isAt(text.data() + place)) {
                    return place;
                }
            }
        }
        for (; at < places; ++at) {
            if (folded(text[at]) == first_ && isAt(text.data() + at)) {
                return at;
            }
        }
        return std::string_view::npos;
    }

    size_t findLastIn(std::string_view text) const {
        size_t places = placesIn(text);
        for (; hasVectors && places >= blockSize; places -= blockSize) {
            const size_t start = places - blockSize;
            for (uint32_t bits = candidatesAt(text.data() + start); bits != 0; bits ^= std::bit_floor(bits)) {
                if (const size_t place = start + static_cast<size_t>(std::bit_width(bits)) - 1;
                    isAt(text.data() + place)) {
                    return place;
                }
            }
        }
        while (places-- > 0) {
            if (folded(text[places]) == first_ && isAt(text.data() + places)) {
                return places;
            }
        }
        return std::string_view::npos;
    }

private:
    /// The bit that tells a small letter from its capital.
    static constexpr uint8_t caseBit = foldsCase ? 0x20 : 0;

    static uint8_t folded(char byte) { return static_cast<uint8_t>(byte) | caseBit; }

    size_t placesIn(std::string_view text) const {
        return text.size() >= text_.size() ? text.size() - text_.size() + 1 : 0;
    }

    uint32_t candidatesAt(const char* start) const {
        return bitsOfTruths(((blockAt(start) | caseBit) == first_) &
                            ((blockAt(start + text_.size() - 1) | caseBit) == last_));
    }

    bool isAt(const char* start) const {
        const std::string_view there(start, text_.size());
        if constexpr (foldsCase) {
            return std::ranges::equal(there, text_, std::equal_to(), lowerAsciiCase, lowerAsciiCase);
        }
        return there.back() == text_.back() && there == text_;
    }

    std::string_view text_;
    uint8_t first_;
    uint8_t last_;
};

} // namespace

bool isAllAscii(std::string_view text) {
    uint64_t bits = 0;
    for (uint64_t word = 0; text.size() >= sizeof(word); text.remove_prefix(sizeof(word))) {
        std::memcpy(&word, text.data(), sizeof(word));
        bits |= word;
    }
    for (const char byte : text) {
        bits |= static_cast<uint8_t>(byte);
    }
    return (bits & 0x8080808080808080U) == 0;
}

size_t findBytes(std::string_view text, std::string_view needle, size_t from) {
    return needle.size() == 1 ? text.find(needle[0], from) : Needle<false>(needle).findIn(text, from);
}

size_t findIgnoringAsciiCase(std::string_view text, std::string_view needle, size_t from) {
    return Needle<true>(needle).findIn(text, from);
}

size_t findLastBytes(std::string_view text, std::string_view needle) {
    return Needle<false>(needle).findLastIn(text);
}

void ByteSet::add(char byte) {
    if (contains(byte)) {
        return;
    }
    const auto member = static_cast<uint8_t>(byte);
    members_[member] = true;
    for (size_t i = 0; i < std::min(rangeCount_, mostRanges); ++i) {
        if (Range& range = ranges_[i]; member == range.first[0] + range.distance[0] + 1) {
            range.distance.fill(static_cast<uint8_t>(member - range.first[0]));
            return;
        }
    }
    addRange(member, 0);
}

void ByteSet::addAllWide() {
    members_ |= ~std::bitset<256>() << 0x80U;
    addRange(0x80, 0x7F);
}

void ByteSet::addRange(uint8_t first, uint8_t distance) {
    if (rangeCount_ < mostRanges) {
        ranges_[rangeCount_].first.fill(first);
        ranges_[rangeCount_].distance.fill(distance);
    }
    ++rangeCount_;
}

bool ByteSet::isQuickToFind() const {
    return hasVectors && rangeCount_ <= mostRanges;
}

uint32_t ByteSet::membersAt(std::string_view text, size_t at) const {
    const size_t size = std::min(text.size() - at, blockSize);
    uint32_t bits = 0;
    if (!isQuickToFind()) {
        for (size_t i = 0; i < size; ++i) {
            bits |= (contains(text[at + i]) ? 1U : 0U) << i;
        }
        return bits;
    }
    // The last block overlaps the one before it, or else is padded.
    const size_t overlap = blockSize - size;
    const Block block = text.size() >= blockSize ? blockAt(text.data() + at - overlap) : blockEndingIn(text);
    for (size_t i = 0; i < rangeCount_; ++i) {
        bits |= bitsOfTruths(block - blockAt(ranges_[i].first.data()) <= blockAt(ranges_[i].distance.data()));
    }
    return bits >> overlap;
}

size_t ByteSet::countIn(std::string_view text) const {
    size_t count = 0;
    for (size_t at = 0; at < text.size(); at += blockSize) {
        count += static_cast<size_t>(std::popcount(membersAt(text, at)));
    }
    return count;
}

[[gnu::noinline]] size_t ByteFinder::findInLaterBlock(size_t from) {
    for (; from < text_.size(); from += blockSize) {
        if (const uint32_t members = set_.membersAt(text_, from); members != 0) {
            members_ = members;
            blockEnd_ = from + blockSize;
            return from + static_cast<size_t>(std::countr_zero(members));
        }
    }
    return std::string_view::npos;
}

} // namespace farrier::rt::cloverfield::commands
