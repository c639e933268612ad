// Matching text against wildcards, without recursion: only the latest star is ever tried again.
#include "runtime-lib/library/glob.h"

#include "frontend/source/utf8.h"
#include "runtime-lib/core/failure.h"
#include "runtime-lib/library/letter_case.h"

namespace farrier::rt::library {
namespace {

char32_t takeCharacter(std::string_view& text) {
    const unicode::Character character = unicode::decode(text);
    text.remove_prefix(character.length);
    return character.codePoint;
}

bool takePrefix(std::string_view& text, char wanted) {
    const bool isThere = text.starts_with(wanted);
    text.remove_prefix(isThere ? 1 : 0);
    return isThere;
}

bool isBetween(char32_t character, char32_t first, char32_t last, GlobStyle style) {
    const auto isWithin = [&](char32_t candidate) { return candidate >= first && candidate <= last; };
    return isWithin(character) ||
           (style.ignoresCase && (isWithin(lowerCase(character)) || isWithin(upperCase(character))));
}

/// `pattern` starts after the bracket. A set that is not closed matches nothing.
bool takeSet(std::string_view& pattern, char32_t character, GlobStyle style) {
    const bool isInverted = takePrefix(pattern, '^');
    bool isMember = false;
    while (!pattern.empty()) {
        const char32_t first = takeCharacter(pattern);
        const bool isRange = pattern.size() > 1 && pattern[1] != ']' && takePrefix(pattern, '-');
        isMember |= isBetween(character, first, isRange ? takeCharacter(pattern) : first, style);
        if (takePrefix(pattern, ']')) {
            return isMember != isInverted;
        }
    }
    return false;
}

/// Takes what stands for one character from the pattern, and gives whether this one fits it.
bool takeOne(std::string_view& pattern, char32_t character, GlobStyle style) {
    if (!style.isLike && takePrefix(pattern, '[')) {
        return takeSet(pattern, character, style);
    }
    const char32_t wanted = takeCharacter(pattern);
    return wanted == (style.isLike ? '_' : '?') || isBetween(character, wanted, wanted, style);
}

bool matchesWhole(std::string_view pattern, std::string_view text, GlobStyle style) {
    bool hasStar = false;
    std::string_view patternAfterStar;
    std::string_view textAfterStar;
    while (true) {
        if (takePrefix(pattern, style.isLike ? '%' : '*')) {
            hasStar = true;
            patternAfterStar = pattern;
            textAfterStar = text;
        } else if (text.empty()) {
            return pattern.empty();
        } else if (pattern.empty() || !takeOne(pattern, takeCharacter(text), style)) {
            if (!hasStar) {
                return false;
            }
            takeCharacter(textAfterStar);
            pattern = patternAfterStar;
            text = textAfterStar;
        }
    }
}

} // namespace

Ref matchGlob(std::string_view pattern, std::string_view text, GlobStyle style) {
    if (pattern.empty()) {
        return raise(ErrorCode::Range, "Glob string may not be empty.");
    }
    return Value::boolean(matchesWhole(pattern, text, style));
}

} // namespace farrier::rt::library
