// What a pattern says about where its matches can be, so that a search can pass over most of a text.
#pragma once

#include "runtime-lib/cloverfield/regex/syntax.h"
#include "runtime-lib/cloverfield/text/byte_search.h"

#include <string>

namespace farrier::rt::cloverfield::commands::regex {

class Clues {
public:
    explicit Clues(const Syntax& syntax);

    /// Every match begins where the search does.
    bool isTiedToStart() const { return isTiedToStart_; }
    /// Every match ends where the text does.
    bool isTiedToEnd() const { return isTiedToEnd_; }
    /// The pattern is a literal and nothing else, so `findLiteral` finds its matches.
    bool isAllLiteral() const { return isAllLiteral_; }
    /// That literal, unless its case is ignored.
    std::string_view onlyMatch() const { return isAllLiteral_ && !foldsCase_ ? literal_ : std::string_view(); }

    Span findLiteral(std::string_view text, size_t from) const {
        const size_t begin = foldsCase_ ? findIgnoringAsciiCase(text, literal_, from) : findBytes(text, literal_, from);
        return begin != nowhere ? Span{begin, begin + literal_.size()} : Span{};
    }

    /// Follows the clues through one text, from left to right.
    class Trail {
    public:
        Trail(const Clues& clues, std::string_view text) : clues_(clues), text_(text) {}

        /// No match begins between `at` and the place that this gives. Nowhere if none begins at all.
        size_t nextStart(size_t at) { return at < seenUpTo_ ? at : seek(at); }

    private:
        size_t seek(size_t at);

        const Clues& clues_;
        std::string_view text_;
        /// Just past the start of the last clue that was found.
        size_t seenUpTo_ = 0;
    };

private:
    friend class ClueFinder;

    bool isTiedToStart_;
    bool isTiedToEnd_;
    bool isAllLiteral_ = false;
    /// Every match holds this. If case is folded, its letters are small ones.
    std::string literal_;
    bool foldsCase_ = false;
    /// Where there is no literal: every match holds one of these few.
    std::optional<ByteSet> rareBytes_;
    /// What can come before either clue within a match, and how many bytes of it.
    ByteSet leadIn_;
    size_t longestLeadIn_ = 0;
};

} // namespace farrier::rt::cloverfield::commands::regex
