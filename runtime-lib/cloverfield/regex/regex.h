// Compiled regular expressions.
//
// Boost.Regex does the searching. It stops at the first match, where Tcl has rules of preference, but for most patterns
// the two provably agree. For the others a referee settles the match from the start that Boost found. The referee also
// takes over a search on which backtracking is too slow.
#pragma once

#include "runtime-lib/cloverfield/regex/syntax.h"
#include "runtime-lib/cloverfield/values/value.h"

#include <memory>

namespace farrier::rt::cloverfield::commands::regex {

class Referee;
class Searcher;

/// A plain value as an array of characters. A long string caches it.
class Subject {
public:
    explicit Subject(Value plainValue);
    Subject(const Subject&) = delete;

    String& string() const { return *string_; }
    std::u32string_view characters() const { return characters_; }

private:
    Handle<String> string_;
    Handle<Heap> cached_;
    std::u32string_view characters_;
    std::array<char32_t, 256> short_;
};

class Regex : public Extension {
public:
    static constexpr std::string_view className = "regular expression";

    /// Compiles the pattern, unless it has been lately or the string caches it.
    static Handle<Regex> of(String& pattern, Flags flags);

    Regex(Syntax syntax, Flags flags);
    ~Regex();

    size_t groupCount() const { return syntax_.groupCount; }

    /// Searches `text` from `offset`, and fills in as many `spans` as are given: the match, then its groups.
    /// Gives nothing if it raised an error.
    std::optional<bool> search(std::u32string_view text, size_t offset, std::span<Span> spans);
    std::optional<bool> occursIn(std::u32string_view text) { return search(text, 0, {}); }

    // These raise no error of Tcl's, so the other languages can use them.

    /// False if no matcher can take the pattern.
    bool isUsable();
    Outcome find(Input input, std::span<Span> spans);

private:
    Referee* referee();

    Syntax syntax_;
    Flags flags_;
    std::unique_ptr<Searcher> searcher_;
    std::unique_ptr<Referee> referee_;
    bool needsReferee_ = true;
};

} // namespace farrier::rt::cloverfield::commands::regex
