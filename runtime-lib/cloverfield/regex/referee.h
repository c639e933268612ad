// Chooses, among the ways in which a pattern matches, the one that Tcl does. The whole match is as long or as short as
// the pattern prefers. Within that, each part from left to right takes what it prefers of what leaves the rest a match.
#pragma once

#include "runtime-lib/cloverfield/regex/automaton.h"

#include <span>

namespace farrier::rt::cloverfield::commands::regex {

class Referee {
public:
    /// `syntax` has no back references, and must outlive the referee.
    explicit Referee(const Syntax& syntax) : automaton_(syntax), root_(plan(syntax.root)) {}

    bool isTooLarge() const { return automaton_.isTooLarge(); }
    /// Fills in the match and its groups, as far as there are `spans`. Finds where it starts, unless that is given.
    Outcome search(Input input, std::optional<size_t> start, std::span<Span> spans);

private:
    using Fragment = Automaton::Fragment;

    /// A part of the pattern whose extent has to be settled.
    struct Part {
        enum class Kind : uint8_t { Opaque, Group, Sequence, Alternatives, Rounds };

        Kind kind = Kind::Opaque;
        Fragment fragment;
        bool prefersShortest = false;
        std::vector<Part> children;
        uint32_t group = 0;
        /// For rounds: the state before each. An endless repeat has one for all.
        std::vector<Automaton::State> roundStarts;
        bool isEndless = false;
    };

    Part plan(const Node& node);
    Part planOpaque(const Node& node);
    Part planSequence(const Node& node);
    Part planRepeat(const Node& node);
    Part chain(std::vector<Part> parts, const Node& node);

    void divide(const Part& part, size_t begin, size_t end);
    void divideSequence(const Part& part, size_t begin, size_t end);
    void divideRounds(const Part& part, size_t begin, size_t end);
    void markStarts(Fragment rest, size_t begin, size_t end);
    size_t chooseEnd(const Part& part, size_t begin, size_t earliest, size_t end);
    bool spans(Fragment fragment, size_t begin, size_t end);

    Automaton automaton_;
    Part root_;
    std::span<Span> spans_;
    /// By distance from the end of the part in hand: whether the rest of that part can match from there.
    std::vector<bool> restMayStart_;
};

} // namespace farrier::rt::cloverfield::commands::regex
