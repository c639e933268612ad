// A set of characters as brackets describe it.
#include "runtime-lib/cloverfield/text/character_set.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {

void CharacterSet::add(char32_t first, char32_t last) {
    for (; first <= last && first < firstWide; ++first) {
        ascii_[first] = true;
    }
    if (first <= last) {
        wideRanges_.emplace_back(first, last);
    }
}

void CharacterSet::add(CharacterClass members) {
    classes_ |= bitOf(members);
    for (char32_t character = 0; character < firstWide; ++character) {
        if (isInClass(character, members)) {
            ascii_[character] = true;
        }
    }
}

void CharacterSet::ignoreCase() {
    constexpr char32_t longestListed = 64;
    forEachMember(AsciiMembers(ascii_),
                  [this](char32_t character) { ascii_[lowerCase(character)] = ascii_[upperCase(character)] = true; });
    for (const auto& [first, last] : std::vector(wideRanges_)) {
        const bool isLong = last - first >= longestListed;
        foldsRanges_ = foldsRanges_ || isLong;
        for (char32_t character = first; !isLong && character <= last; ++character) {
            for (const char32_t other : {lowerCase(character), upperCase(character), titleCase(character)}) {
                if (other >= firstWide && other == wideRanges_.back().second + 1) {
                    wideRanges_.back().second = other;
                } else if ((other < first || other > last) && other != wideRanges_.back().second) {
                    add(other, other);
                }
            }
        }
    }
}

void CharacterSet::invert() {
    isInverted_ = true;
    ascii_.flip();
}

std::optional<char32_t> CharacterSet::soleMember() const {
    if (classes_ != 0 || isInverted_ || ascii_.count() + wideRanges_.size() != 1) {
        return std::nullopt;
    }
    std::optional<char32_t> member;
    forEachMember(ascii_, [&](char32_t character) { member = character; });
    return member || wideRanges_[0].first != wideRanges_[0].second ? member : wideRanges_[0].first;
}

bool CharacterSet::isListed(char32_t character) const {
    return (classes_ != 0 && (classesOf(character) & classes_) != 0) || isInRanges(character) ||
           (foldsRanges_ && (isInRanges(lowerCase(character)) || isInRanges(upperCase(character))));
}

bool CharacterSet::isInRanges(char32_t character) const {
    return std::ranges::any_of(wideRanges_,
                               [=](auto range) { return character >= range.first && character <= range.second; });
}

} // namespace farrier::rt::cloverfield::commands
