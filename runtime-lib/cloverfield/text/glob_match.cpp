// The patterns of `string match`.
#include "runtime-lib/cloverfield/text/glob_match.h"

#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/text/byte_search.h"
#include "runtime-lib/cloverfield/text/characters.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

constexpr size_t noMatch = std::string_view::npos;

template <bool ignoresCase>
class GlobMatcher {
public:
    GlobMatcher(std::string_view pattern, std::string_view text) : pattern_(pattern), text_(text) {}

    /// Only the latest star ever needs to take more, so each piece between two takes the first place where it fits.
    [[gnu::always_inline]] bool matches() {
        if (!takePiece()) {
            return false;
        }
        while (takePrefix(pattern_, '*')) {
            if (pattern_.empty()) {
                return true;
            }
            if (!seekPiece()) {
                return false;
            }
        }
        return true;
    }

private:
    static char32_t takeFolded(std::string_view& text) {
        const char32_t character = takeCharacter(text);
        return ignoresCase ? lowerCase(character) : character;
    }

    static bool isPlainByte(char byte) { return !isSpecialInGlob(byte) && static_cast<unsigned char>(byte) < 0x80; }

    /// Matches the pattern up to its next star, or else all that is left of the two.
    [[gnu::always_inline]] bool takePiece() {
        while (!pattern_.empty() && pattern_[0] != '*') {
            if (text_.empty()) {
                return false;
            }
            if (pattern_[0] == text_[0] && isPlainByte(text_[0])) {
                pattern_.remove_prefix(1);
                text_.remove_prefix(1);
            } else if (!takePart(takeFolded(text_))) {
                return false;
            }
        }
        return !pattern_.empty() || text_.empty();
    }

    /// Takes a part of the pattern other than `*`, and says whether `character` matches it.
    [[gnu::always_inline]] bool takePart(char32_t character) {
        if (takePrefix(pattern_, '?')) {
            return true;
        }
        if (takePrefix(pattern_, '[')) {
            return takeSet(character);
        }
        takePrefix(pattern_, '\\');
        return !pattern_.empty() && takeFolded(pattern_) == character;
    }

    [[gnu::always_inline]] bool takeSet(char32_t character) {
        while (!pattern_.empty() && pattern_[0] != ']') {
            const char32_t first = takeFolded(pattern_);
            char32_t last = first;
            if (takePrefix(pattern_, '-')) {
                if (pattern_.empty()) {
                    return false;
                }
                last = takeFolded(pattern_);
            }
            if (character >= std::min(first, last) && character <= std::max(first, last)) {
                pattern_ = {std::ranges::find(pattern_, ']'), pattern_.end()};
                takePrefix(pattern_, ']');
                return true;
            }
        }
        return false;
    }

    /// As `takePiece`, at the first place where that succeeds. It searches for the literal that the piece starts with.
    [[gnu::always_inline]] bool seekPiece() {
        const std::string_view piece = pattern_;
        std::string_view literal(piece.begin(), std::ranges::find_if(piece, [](char byte) {
                                     return ignoresCase ? !isPlainByte(byte) : isSpecialInGlob(byte);
                                 }));
        std::string_view rest = text_;
        if (literal.size() == piece.size()) {
            rest = lastCharacters(rest, literal.size());
        }
        while (true) {
            size_t place = literal.empty() ? 0 : findLiteral(rest, literal);
            if (ignoresCase && mayHaveMissed(rest, literal, place)) {
                literal = {};
                place = 0;
            }
            if (place == noMatch) {
                return false;
            }
            rest.remove_prefix(place);
            pattern_ = {piece.begin() + literal.size(), piece.end()};
            text_ = {rest.begin() + literal.size(), rest.end()};
            if (takePiece()) {
                return true;
            }
            if (rest.empty()) {
                return false;
            }
            takeCharacter(rest);
        }
    }

    /// As many as a literal of this size can match.
    static std::string_view lastCharacters(std::string_view text, size_t size) {
        std::string_view before = text;
        if (!ignoresCase) {
            before.remove_suffix(std::min(size, text.size()));
        }
        for (; ignoresCase && size > 0 && !before.empty(); --size) {
            takeLastCharacter(before);
        }
        return text.substr(before.size());
    }

    static size_t findLiteral(std::string_view text, std::string_view literal) {
        return ignoresCase ? findIgnoringAsciiCase(text, literal) : findBytes(text, literal);
    }

    /// Two characters beyond ASCII have `i` and `k` for their small letters, and the search knows nothing of them.
    static bool mayHaveMissed(std::string_view text, std::string_view literal, size_t place) {
        const auto hasWideCapital = [](char byte) {
            return lowerAsciiCase(byte) == 'i' || lowerAsciiCase(byte) == 'k';
        };
        const size_t end = place == noMatch ? place : place + literal.size();
        return std::ranges::any_of(literal, hasWideCapital) && !isAllAscii(text.substr(0, end));
    }

    std::string_view pattern_;
    std::string_view text_;
};

} // namespace

bool matchesGlob(std::string_view pattern, std::string_view text, bool ignoresCase) {
    return ignoresCase ? GlobMatcher<true>(pattern, text).matches() : GlobMatcher<false>(pattern, text).matches();
}

} // namespace farrier::rt::cloverfield::commands
