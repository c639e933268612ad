// A set of characters as brackets describe it, in a regular expression or in the format of `scan`.
#pragma once

#include "runtime-lib/cloverfield/text/characters.h"

#include <bit>
#include <bitset>
#include <optional>
#include <vector>

namespace farrier::rt::cloverfield::commands {

/// A *wide* character is one beyond ASCII.
class CharacterSet {
public:
    using AsciiMembers = std::bitset<0x80>;

    void add(char32_t first, char32_t last);
    void add(CharacterClass members);
    /// This and then `invert` come after the members have been added.
    void ignoreCase();
    void invert();

    bool contains(char32_t character) const {
        return character < firstWide ? ascii_[character] : isListed(character) != isInverted_;
    }
    const AsciiMembers& asciiMembers() const { return ascii_; }
    /// If not, it holds either all of them or none.
    bool tellsWideApart() const { return classes_ != 0 || !wideRanges_.empty(); }
    bool mayHaveWide() const { return isInverted_ || tellsWideApart(); }
    std::optional<char32_t> soleMember() const;

private:
    static constexpr char32_t firstWide = 0x80;

    bool isListed(char32_t character) const;
    bool isInRanges(char32_t character) const;

    AsciiMembers ascii_;
    std::vector<std::pair<char32_t, char32_t>> wideRanges_;
    CharacterClasses classes_ = 0;
    /// It has ranges so long that the other cases of their characters were not added.
    bool foldsRanges_ = false;
    bool isInverted_ = false;
};

/// In ascending order.
template <typename Visit>
void forEachMember(const CharacterSet::AsciiMembers& members, Visit visit) {
    for (const unsigned start : {0U, 64U}) {
        const CharacterSet::AsciiMembers half = (members >> start) & CharacterSet::AsciiMembers(UINT64_MAX);
        for (uint64_t bits = half.to_ullong(); bits != 0; bits &= bits - 1) {
            visit(static_cast<char>(start + static_cast<unsigned>(std::countr_zero(bits))));
        }
    }
}

} // namespace farrier::rt::cloverfield::commands
