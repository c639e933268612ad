// The patterns of `string match`.
#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

char32_t takeFolded(std::string_view& text, bool ignoresCase) {
    const char32_t character = takeCharacter(text);
    return ignoresCase ? lowerCase(character) : character;
}

/// `pattern` starts after the `[`.
bool takeSet(std::string_view& pattern, char32_t character, bool ignoresCase) {
    while (!pattern.empty() && pattern[0] != ']') {
        const char32_t first = takeFolded(pattern, ignoresCase);
        char32_t last = first;
        if (takePrefix(pattern, '-')) {
            if (pattern.empty()) {
                return false;
            }
            last = takeFolded(pattern, ignoresCase);
        }
        if (character >= std::min(first, last) && character <= std::max(first, last)) {
            pattern.remove_prefix(std::min(pattern.find(']'), pattern.size()));
            takePrefix(pattern, ']');
            return true;
        }
    }
    return false;
}

/// Takes a part of the pattern other than `*`, and says whether `character` matches it.
bool takePart(std::string_view& pattern, char32_t character, bool ignoresCase) {
    if (takePrefix(pattern, '?')) {
        return true;
    }
    if (takePrefix(pattern, '[')) {
        return takeSet(pattern, character, ignoresCase);
    }
    takePrefix(pattern, '\\');
    return !pattern.empty() && takeFolded(pattern, ignoresCase) == character;
}

} // namespace

bool matchesGlob(std::string_view pattern, std::string_view text, bool ignoresCase) {
    // Only the latest star ever needs to take more, so there is one place to go back to.
    std::string_view patternAfterStar;
    std::string_view textAfterStar;
    while (true) {
        if (takePrefix(pattern, '*')) {
            if (pattern.empty()) {
                return true;
            }
            patternAfterStar = pattern;
            textAfterStar = text;
        } else if (text.empty()) {
            return pattern.empty();
        } else if (!takePart(pattern, takeFolded(text, ignoresCase), ignoresCase)) {
            if (textAfterStar.empty()) {
                return false;
            }
            takeCharacter(textAfterStar);
            pattern = patternAfterStar;
            text = textAfterStar;
        }
    }
}

} // namespace farrier::rt::cloverfield::commands
