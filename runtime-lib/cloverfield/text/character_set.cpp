// A set of characters as brackets describe it.
#include "runtime-lib/cloverfield/text/character_set.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {

void CharacterSet::add(char32_t first, char32_t last) {
    ranges_.emplace_back(first, last);
    for (char32_t character = std::min(first, beyond); character <= std::min(last, beyond); ++character) {
        summary_[character] = true;
    }
}

void CharacterSet::add(CharacterClass members) {
    classes_.push_back(members);
    for (char32_t character = 0; character < beyond; ++character) {
        summary_[character] = summary_[character] || isInClass(character, members);
    }
    summary_[beyond] = true;
}

void CharacterSet::ignoreCase() {
    ignoresCase_ = true;
    for (char32_t character = 0; character < beyond; ++character) {
        summary_[character] = isListed(character);
    }
    summary_[beyond] = true;
}

void CharacterSet::invert() {
    isInverted_ = true;
    summary_.flip();
    summary_[beyond] = true;
}

std::optional<char32_t> CharacterSet::soleMember() const {
    const bool isOneRange = ranges_.size() == 1 && classes_.empty() && !ignoresCase_ && !isInverted_;
    return isOneRange && ranges_[0].first == ranges_[0].second ? std::optional(ranges_[0].first) : std::nullopt;
}

bool CharacterSet::isListed(char32_t character) const {
    return isListedExactly(character) ||
           (ignoresCase_ && (isListedExactly(lowerCase(character)) || isListedExactly(upperCase(character))));
}

bool CharacterSet::isListedExactly(char32_t character) const {
    return std::ranges::any_of(ranges_,
                               [=](auto range) { return character >= range.first && character <= range.second; }) ||
           std::ranges::any_of(classes_, [=](CharacterClass members) { return isInClass(character, members); });
}

} // namespace farrier::rt::cloverfield::commands
