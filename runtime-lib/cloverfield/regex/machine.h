// What all the deterministic automata of one pattern share: its graph and alphabet, the text, and their allowances.
#pragma once

#include "runtime-lib/cloverfield/regex/alphabet.h"
#include "runtime-lib/cloverfield/regex/automaton.h"

#include <memory>
#include <span>
#include <string>

namespace farrier::rt::cloverfield::commands::regex {

class Dfa;

/// Whether a lookahead matches at the place in hand.
struct Answer {
    uint32_t lookahead;
    bool isAhead;
};

/// A move over one letter, from a place that has `behind` on its other side.
struct Move {
    Direction direction;
    Automaton::State goal;
    Side behind;
    Letter letter;
    std::span<const Answer> answers;
};

class Machine {
public:
    explicit Machine(Syntax parsed);
    Machine(const Machine&) = delete;
    ~Machine();

    /// Sets the text for the runs that follow, and renews their allowance of steps.
    void read(Input given) {
        // Some seconds of work, and more for a long text.
        stepsLeft_ = 1'000'000'000 + 1000 * static_cast<int64_t>(given.text.size());
        input = given;
    }
    void spend(size_t steps) { stepsLeft_ -= static_cast<int64_t>(steps); }
    void giveUp() { stepsLeft_ = -1; }
    /// If so, runs have ended early, and what they found means nothing.
    bool hasGivenUp() const { return stepsLeft_ < 0; }

    /// The letter that is next from `at`, and the size of its character, which is zero at the edge of the text.
    struct Ahead {
        Letter letter;
        size_t size;
    };
    template <Direction direction>
    [[gnu::always_inline]] Ahead lookFrom(size_t at) {
        constexpr bool isForwards = direction == Direction::Forwards;
        if (at == (isForwards ? input.text.size() : 0)) {
            return {!isForwards && input.startsLine ? Alphabet::lineEdge : Alphabet::edge, 0};
        }
        if (const Letter letter = alphabet.letterOfByte(input.text[isForwards ? at : at - 1]);
            letter != Alphabet::undecoded) [[likely]] {
            return {letter, 1};
        }
        const WideCharacter wide = isForwards ? firstWideCharacter({input.text.data() + at, input.text.size() - at})
                                              : lastWideCharacter({input.text.data(), at});
        return {alphabet.letterOfWide(wide.code), wide.size};
    }

    bool isAhead(uint32_t lookahead, size_t at);

    /// What became of the paths in `advance`.
    struct Progress {
        /// One was at the goal before the letter.
        bool hasArrived = false;
        /// A lookahead that has no answer among those of the move. The rest then means nothing.
        std::optional<uint32_t> question;
    };
    /// Until the next call, `advance` ends each path that comes to a state where another has been.
    void beginMove() { ++moveCount_; }
    /// Makes the move from each of the `states`, and adds those that it leads to, in order, to `reached`.
    Progress advance(const Move& move, std::u32string_view states, std::u32string& reached);

    const Syntax syntax;
    Automaton automaton;
    Alphabet alphabet;
    Input input;
    /// The bytes that the states of all its automata take.
    size_t footprint = 0;

private:
    int64_t stepsLeft_ = 0;
    std::vector<std::unique_ptr<Dfa>> lookaheads_;
    /// By state: the number of the last move in which a path came to it.
    std::vector<uint64_t> lastMoves_;
    uint64_t moveCount_ = 0;
    std::vector<Automaton::State> pending_;
};

} // namespace farrier::rt::cloverfield::commands::regex
