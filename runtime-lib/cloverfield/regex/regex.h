// Compiled regular expressions, which match UTF-8 bytes by Tcl's rules. They raise no error themselves, so whcl and s2
// use them too.
//
//   parser       reads the pattern into a tree
//   clues        finds its anchors, and a literal that every match holds
//   part         cuts the tree into parts, and builds the `automaton` of each
//   dfa          finds where the match is, with states that the `machine` works out as they are needed
//   divider      finds the groups within the match
//   backtracker  takes the place of the last two if there are back references
#pragma once

#include "runtime-lib/cloverfield/regex/syntax.h"

#include <memory>
#include <span>

namespace farrier::rt::cloverfield::commands::regex {

class Regex {
public:
    /// Nothing, with `mistake` set, if the pattern is malformed or too large.
    static std::optional<Regex> compile(std::string_view pattern, Flags flags, const Mistake*& mistake);

    Regex(Regex&& other) noexcept;
    Regex& operator=(Regex&& other) noexcept;
    ~Regex();

    size_t groupCount() const { return groupCount_; }
    /// The only text that it matches, if it is just a literal; or else empty.
    std::string_view literal() const;
    /// Fills in as many `spans` as are given, of the match and then its groups.
    Outcome find(Input input, std::span<Span> spans);

private:
    class Searcher;

    explicit Regex(Syntax syntax);

    size_t groupCount_;
    std::unique_ptr<Searcher> searcher_;
};

} // namespace farrier::rt::cloverfield::commands::regex
