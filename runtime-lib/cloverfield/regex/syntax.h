// Tcl's advanced regular expressions, as a tree.
#pragma once

#include "runtime-lib/cloverfield/text/character_set.h"

#include <optional>
#include <string_view>
#include <vector>

namespace farrier::rt::cloverfield::commands::regex {

struct Flags {
    bool ignoresCase = false;
    /// White space and comments in the pattern mean nothing.
    bool isExpanded = false;
    /// `.` and `[^...]` do not match a newline.
    bool stopsAtLines = false;
    /// `^` and `$` also match beside a newline.
    bool anchorsAtLines = false;

    bool operator==(const Flags&) const = default;
};

/// Which match a part of a pattern takes when it has the choice.
enum class Preference : uint8_t { None, Longest, Shortest };

enum class Anchor : uint8_t {
    /// `\A`: where the search begins.
    SearchStart,
    /// `^`: the same, but only if a line begins there.
    TextStart,
    TextEnd,
    LineStart,
    LineEnd,
    WordStart,
    WordEnd,
    WordEdge,
    NoWordEdge,
};

struct Node {
    enum class Kind : uint8_t {
        Set,
        Sequence,
        Alternatives,
        Repeat,
        Group,
        BackReference,
        Anchor,
        Lookahead,
        NegativeLookahead,
    };
    static constexpr uint32_t unbounded = UINT32_MAX;

    Kind kind = Kind::Sequence;
    std::vector<Node> children;
    /// Of a set, in `Syntax::sets`; or of a group, from 1.
    uint32_t number = 0;
    /// Of a repeat, or of a back reference that has a quantifier of its own.
    uint32_t least = 1;
    uint32_t most = 1;
    Anchor anchor = Anchor::SearchStart;
    /// That of the first part of it that has one.
    Preference preference = Preference::None;
    /// Whether it has parts that prefer the opposite.
    bool isMixed = false;
    /// Whether it is or holds a group.
    bool captures = false;
    /// Whether it is or holds a back reference.
    bool refersBack = false;
};

struct Syntax {
    /// The first sets are always these.
    enum : uint8_t { AnySet, WordSet, WithinLineSet };

    Node root;
    std::vector<CharacterSet> sets;
    uint32_t groupCount = 0;
    /// By a group's number: whether there is a back reference to it.
    std::vector<bool> isReferredTo{false};
    bool hasWordAnchors = false;
    bool hasLineAnchors = false;
    bool ignoresCase = false;
};

struct Mistake;

/// Nothing, with `mistake` set, if the pattern is malformed or too large.
std::optional<Syntax> parse(std::string_view pattern, Flags flags, const Mistake*& mistake);

/// The text that is searched, from where the search begins.
struct Input {
    std::string_view text;
    bool startsLine = true;
};

/// No offset in any text.
inline constexpr size_t nowhere = std::string_view::npos;

/// In bytes.
struct Span {
    size_t begin = nowhere;
    size_t end = nowhere;

    bool isMatched() const { return begin != nowhere; }
    /// Empty for a group that took no part in the match.
    std::string_view in(std::string_view text) const {
        return isMatched() ? std::string_view(text.data() + begin, end - begin) : std::string_view();
    }
};

enum class Outcome : uint8_t { Missed, Found, GaveUp };

} // namespace farrier::rt::cloverfield::commands::regex
