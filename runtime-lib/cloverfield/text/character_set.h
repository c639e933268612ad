// A set of characters as brackets describe it, in a regular expression or in the format of `scan`.
#pragma once

#include "runtime-lib/cloverfield/text/characters.h"

#include <optional>
#include <vector>

namespace farrier::rt::cloverfield::commands {

class CharacterSet {
public:
    /// Each of the first 256 characters has a bit, and the last bit says that there may be others.
    using Summary = std::bitset<257>;

    void add(char32_t first, char32_t last);
    void add(CharacterClass members);
    /// This and then `invert` come after the members have been added.
    void ignoreCase();
    void invert();

    bool contains(char32_t character) const {
        return character < beyond ? summary_[character] : isListed(character) != isInverted_;
    }
    const Summary& summary() const { return summary_; }
    std::optional<char32_t> soleMember() const;

private:
    static constexpr char32_t beyond = 256;

    bool isListed(char32_t character) const;
    bool isListedExactly(char32_t character) const;

    Summary summary_;
    std::vector<std::pair<char32_t, char32_t>> ranges_;
    std::vector<CharacterClass> classes_;
    bool ignoresCase_ = false;
    bool isInverted_ = false;
};

} // namespace farrier::rt::cloverfield::commands
