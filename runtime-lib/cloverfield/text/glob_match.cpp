// The patterns of `string match`.
#include "runtime-lib/cloverfield/text/glob_match.h"

#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/text/byte_search.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <algorithm>
#include <optional>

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

/// The latest star, which is the only one that ever needs to take more.
class Star {
public:
    /// `pattern` is what follows it, and `text` starts where it does.
    Star(std::string_view pattern, std::string_view text, bool ignoresCase)
        : pattern_(pattern), text_(text), ignoresCase_(ignoresCase),
          literal_(pattern.begin(), std::ranges::find_if(pattern, [=](char byte) {
                       return isSpecialInGlob(byte) || (ignoresCase && static_cast<unsigned char>(byte) >= 0x80);
                   })) {}

    /// Takes characters until the literal that follows it is next, and gives the pattern and the text after that.
    /// False if there is no such place.
    bool settle(std::string_view& pattern, std::string_view& text) {
        const size_t place = literal_.empty() ? 0 : findLiteral();
        if (place == std::string_view::npos) {
            return false;
        }
        text_.remove_prefix(place);
        pattern = pattern_.substr(literal_.size());
        text = text_.substr(literal_.size());
        return true;
    }

    /// The same, after it has taken one more.
    bool takeMore(std::string_view& pattern, std::string_view& text) {
        if (text_.empty()) {
            return false;
        }
        takeCharacter(text_);
        return settle(pattern, text);
    }

private:
    size_t findLiteral() {
        const size_t from =
            literal_.size() == pattern_.size() ? text_.size() - std::min(text_.size(), literal_.size()) : 0;
        if (!ignoresCase_) {
            return findBytes(text_, literal_, from);
        }
        const size_t place = findIgnoringAsciiCase(text_, literal_, from);
        // Two characters beyond ASCII have these for their small letters, and the search knows nothing of them.
        const size_t end = place == std::string_view::npos ? place : place + literal_.size();
        if (literal_.find_first_of("ikIK") != std::string_view::npos &&
            !isAllAscii(text_.substr(0, end).substr(from))) {
            literal_ = {};
            return 0;
        }
        return place;
    }

    std::string_view pattern_;
    std::string_view text_;
    bool ignoresCase_;
    std::string_view literal_;
};

} // namespace

bool matchesGlob(std::string_view pattern, std::string_view text, bool ignoresCase) {
    std::optional<Star> star;
    while (true) {
        if (takePrefix(pattern, '*')) {
            if (pattern.empty()) {
                return true;
            }
            if (!star.emplace(pattern, text, ignoresCase).settle(pattern, text)) {
                return false;
            }
        } else if (text.empty()) {
            return pattern.empty();
        } else if (!takePart(pattern, takeFolded(text, ignoresCase), ignoresCase) &&
                   (!star || !star->takeMore(pattern, text))) {
            return false;
        }
    }
}

} // namespace farrier::rt::cloverfield::commands
