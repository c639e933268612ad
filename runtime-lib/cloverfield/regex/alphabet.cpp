// Sorts characters into letters.
#include "runtime-lib/cloverfield/regex/alphabet.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands::regex {
namespace {

using AsciiMembers = CharacterSet::AsciiMembers;

/// Cuts in two each piece that lies partly in `members`.
void refine(std::vector<AsciiMembers>& pieces, const AsciiMembers& members) {
    for (size_t i = pieces.size(); i-- > 0;) {
        if (const AsciiMembers inside = pieces[i] & members; inside.any() && inside != pieces[i]) {
            pieces[i] ^= inside;
            pieces.push_back(inside);
        }
    }
}

} // namespace

Alphabet::Alphabet(const Syntax& syntax) : syntax_(syntax) {
    std::vector<AsciiMembers> pieces{~AsciiMembers()};
    for (uint32_t set = 0; set < syntax.sets.size(); ++set) {
        if (isUsed(set)) {
            refine(pieces, syntax.sets[set].asciiMembers());
            if (syntax.sets[set].tellsWideApart()) {
                choosySets_.push_back(set);
            }
        }
    }
    for (const AsciiMembers& piece : pieces) {
        Letter letter = undecoded;
        forEachMember(piece, [&](char character) {
            letter = letter != undecoded ? letter : addLetter(static_cast<char32_t>(character));
            lettersOfBytes_[static_cast<size_t>(character)] = static_cast<uint8_t>(letter);
        });
    }
    constexpr size_t mostCommonWide = 4;
    commonCount_ = static_cast<Letter>(letters_.size() + std::min(choosySets_.size() + 1, mostCommonWide));
}

Letter Alphabet::addLetter(char32_t example) {
    Side side = Side::Other;
    if (syntax_.hasLineAnchors && example == '\n') {
        side = Side::Newline;
    } else if (syntax_.hasWordAnchors && isInClass(example, CharacterClass::Word)) {
        side = Side::Word;
    }
    letters_.push_back({example, side});
    return static_cast<Letter>(letters_.size() - 1);
}

Letter Alphabet::classify(char32_t character) {
    std::vector<uint32_t> holders;
    for (const uint32_t set : choosySets_) {
        if (syntax_.sets[set].contains(character)) {
            holders.push_back(set);
        }
    }
    Letter& letter = wideLetters_[std::move(holders)];
    letter = letter != undecoded ? letter : addLetter(character);

    const size_t page = character / pageSize;
    pages_.resize(std::max(pages_.size(), page + 1));
    if (!pages_[page]) {
        pages_[page] = std::make_unique<std::array<Letter, pageSize>>();
    }
    return (*pages_[page])[character % pageSize] = letter;
}

} // namespace farrier::rt::cloverfield::commands::regex
