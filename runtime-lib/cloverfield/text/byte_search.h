// Finds bytes in text, sixteen at a time where the processor can. A search gives `npos` for what is not there.
#pragma once

#include <array>
#include <bit>
#include <bitset>
#include <cstdint>
#include <string_view>

namespace farrier::rt::cloverfield::commands {

constexpr char lowerAsciiCase(char byte) {
    return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
}

constexpr char upperAsciiCase(char byte) {
    return byte >= 'a' && byte <= 'z' ? static_cast<char>(byte - 'a' + 'A') : byte;
}

bool isAllAscii(std::string_view text);

// The needle of these three is not empty, and `from` is not past the end.
size_t findBytes(std::string_view text, std::string_view needle, size_t from = 0);
size_t findIgnoringAsciiCase(std::string_view text, std::string_view needle, size_t from = 0);
size_t findLastBytes(std::string_view text, std::string_view needle);

class ByteSet {
public:
    static constexpr size_t blockSize = 16;

    void add(char byte);
    /// Adds all that are not ASCII.
    void addAllWide();

    bool contains(char byte) const { return members_[static_cast<unsigned char>(byte)]; }
    /// Whether a whole block can be tested at once.
    bool isQuickToFind() const;
    /// A bit for each member among the `blockSize` bytes from `at`, or as many as there are.
    uint32_t membersAt(std::string_view text, size_t at) const;
    size_t countIn(std::string_view text) const;

private:
    static constexpr size_t mostRanges = 6;

    /// Each number is repeated to fill a block.
    struct Range {
        std::array<uint8_t, blockSize> first;
        /// From the first to the last.
        std::array<uint8_t, blockSize> distance;
    };

    void addRange(uint8_t first, uint8_t distance);

    std::bitset<256> members_;
    /// Past `mostRanges`, the ranges do not cover the members.
    size_t rangeCount_ = 0;
    std::array<Range, mostRanges> ranges_;
};

/// Goes through the members of a set in one text.
class ByteFinder {
public:
    ByteFinder(const ByteSet& set, std::string_view text) : set_(set), text_(text) {}

    /// `from` is never less than in the call before.
    size_t find(size_t from) {
        if (from < blockEnd_) {
            if (const uint32_t rest = members_ >> (from + ByteSet::blockSize - blockEnd_); rest != 0) {
                return from + static_cast<size_t>(std::countr_zero(rest));
            }
            from = blockEnd_;
        }
        return findInLaterBlock(from);
    }

private:
    size_t findInLaterBlock(size_t from);

    const ByteSet& set_;
    std::string_view text_;
    /// Of the block that was tested last.
    size_t blockEnd_ = 0;
    uint32_t members_ = 0;
};

} // namespace farrier::rt::cloverfield::commands
