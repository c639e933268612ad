// Sorts characters into letters: a letter stands for all the characters that one pattern does not tell apart.
#pragma once

#include "runtime-lib/cloverfield/regex/syntax.h"

#include <array>
#include <map>
#include <memory>
#include <vector>

namespace farrier::rt::cloverfield::commands::regex {

using Letter = uint32_t;

/// What an anchor needs to know about one side of its place. A text that starts within a line has `Edge` before it.
enum class Side : uint8_t { Other, Word, Newline, Edge, LineEdge };
inline constexpr size_t sideCount = 5;

class Alphabet {
public:
    /// What `letterOfByte` gives for a byte that is not ASCII.
    static constexpr Letter undecoded = 0;
    /// These two stand for what lies beyond the text.
    static constexpr Letter edge = 1;
    static constexpr Letter lineEdge = 2;

    /// `syntax` must outlive it.
    explicit Alphabet(const Syntax& syntax);

    Letter letterOfByte(char byte) const { return lettersOfBytes_[static_cast<unsigned char>(byte)]; }
    /// Below this are the letters of ASCII, and the first few of the others, which get their numbers as they are met.
    Letter commonCount() const { return commonCount_; }

    Letter letterOfWide(char32_t character) {
        const size_t page = character / pageSize;
        const Letter known = page < pages_.size() && pages_[page] ? (*pages_[page])[character % pageSize] : undecoded;
        return known != undecoded ? known : classify(character);
    }

    Side sideOf(Letter letter) const { return letters_[letter].side; }
    bool isIn(Letter letter, uint32_t set) const {
        return letter > lineEdge && syntax_.sets[set].contains(letters_[letter].example);
    }

private:
    static constexpr size_t pageSize = 128;

    struct Meaning {
        char32_t example;
        Side side;
    };

    bool isUsed(size_t set) const { return set != Syntax::WordSet || syntax_.hasWordAnchors; }
    Letter addLetter(char32_t example);
    Letter classify(char32_t character);

    const Syntax& syntax_;
    std::array<uint8_t, 256> lettersOfBytes_{};
    Letter commonCount_ = 0;
    std::vector<Meaning> letters_{{0, Side::Other}, {0, Side::Edge}, {0, Side::LineEdge}};
    /// The sets that hold some characters beyond ASCII, but not all.
    std::vector<uint32_t> choosySets_;
    /// By the choosy sets that hold their characters.
    std::map<std::vector<uint32_t>, Letter> wideLetters_;
    std::vector<std::unique_ptr<std::array<Letter, pageSize>>> pages_;
};

} // namespace farrier::rt::cloverfield::commands::regex
