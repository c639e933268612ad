// A deterministic automaton for one fragment of a pattern, whose states are made as the text first needs them.
//
// A state is a set of states of the graph. An anchor depends on the next character, so a state tells whether the goal
// was reached *before* the character that led to it. Where a move depends on a lookahead, it leads to a question, which
// has a successor for each answer. States that take too much memory are dropped, and made again when they are needed.
#pragma once

#include "runtime-lib/cloverfield/regex/clues.h"
#include "runtime-lib/cloverfield/regex/machine.h"

#include <cstddef>
#include <unordered_map>

namespace farrier::rt::cloverfield::commands::regex {

class Dfa {
public:
    enum class Task : uint8_t {
        /// Of the matches that begin at one place.
        FindEnds,
        /// Of those that end at one place.
        FindStarts,
        /// Of the matches that begin leftmost.
        SeekLongest,
        SeekShortest,
    };

    Dfa(Machine& machine, Automaton::Fragment fragment, Task task)
        : machine_(machine), fragment_(fragment), task_(task) {}

    /// Calls `visit` with each place up to `limit` at which a match from `begin` ends, while it returns true. That must
    /// not run this same automaton.
    template <typename Visit>
    void forEachEnd(size_t begin, size_t limit, Visit visit) {
        forEachArrival<Direction::Forwards>(begin, limit, visit);
    }

    /// The same backwards: each place down to `limit` from which a match ends at `end`.
    template <typename Visit>
    void forEachStart(size_t end, size_t limit, Visit visit) {
        forEachArrival<Direction::Backwards>(end, limit, visit);
    }

    /// Runs over the text from its start, and gives the last end that it comes to, or with `takesFirst` the first. The
    /// match's `end` is nowhere if there is none, and its `begin` if that would take a run backwards.
    Span search(const Clues& clues, bool takesFirst);

private:
    // The traits of a state.
    static constexpr uint8_t hasArrived = 1;
    static constexpr uint8_t isDead = 2;
    /// A question, or a move that has not been worked out.
    static constexpr uint8_t isUnsettled = 4;
    /// No match has been seen, so another may begin at each character.
    static constexpr uint8_t isSeeking = 8;
    /// It is seeking, and no path is under way.
    static constexpr uint8_t isIdle = 16;
    /// Its oldest paths began at the origin: the place where the automaton was last idle.
    static constexpr uint8_t leadsFromOrigin = 32;
    /// It was one of those that arrived.
    static constexpr uint8_t arrivedFromOrigin = 64;

    /// Its successors by common letter follow it, and then its key.
    struct State {
        uint8_t traits = isUnsettled;
        Side behind = Side::Other;
        /// What a question asks about.
        uint32_t lookahead = 0;
        /// Its traits and side as one number, then the states of the graph. Those whose paths began at the same place
        /// make up a cohort; the oldest comes first, and each ends with `endOfCohort`.
        std::u32string_view key;
        /// Its successors by the other letters.
        std::span<State*> wide;

        State** next() { return reinterpret_cast<State**>(this + 1); }
        bool has(uint8_t anyOf) const { return (traits & anyOf) != 0; }
    };
    static constexpr char32_t endOfCohort = UINT32_MAX;

    static constinit State unknown;
    static constinit State abandoned;

    template <Direction direction>
    [[gnu::always_inline]] State* startAt(size_t at) {
        constexpr Direction back = direction == Direction::Forwards ? Direction::Backwards : Direction::Forwards;
        const Side behind = machine_.alphabet.sideOf(machine_.lookFrom<back>(at).letter);
        State* start = starts_[static_cast<size_t>(behind)];
        return start != nullptr ? start : addStart(behind);
    }

    /// `state` may be gone afterwards.
    State* follow(State& state, Letter letter, size_t at) {
        const Letter commonCount = machine_.alphabet.commonCount();
        State* next = &unknown;
        if (letter < commonCount) [[likely]] {
            next = state.next()[letter];
        } else if (letter - commonCount < state.wide.size()) {
            next = state.wide[letter - commonCount];
        }
        return next->has(isUnsettled) ? settle(&state, letter, at) : next;
    }

    template <Direction direction, typename Visit>
    void forEachArrival(size_t from, size_t limit, Visit visit) {
        constexpr bool isForwards = direction == Direction::Forwards;
        if (machine_.hasGivenUp()) {
            return;
        }
        size_t at = from;
        for (State* state = startAt<direction>(at);;) {
            const auto [letter, size] = machine_.lookFrom<direction>(at);
            state = follow(*state, letter, at);
            if ((state->has(hasArrived) && !visit(at)) || state->has(isDead) ||
                size > (isForwards ? limit - at : at - limit)) {
                break;
            }
            at = isForwards ? at + size : at - size;
        }
        machine_.spend(1 + (isForwards ? at - from : from - at));
    }

    size_t skipWhileIn(State& state, size_t at) const;
    State* addStart(Side behind);
    State* settle(State* state, Letter letter, size_t at);
    State*& linkFrom(State& state, Letter letter);
    State* workOut(const State& state, Letter letter, std::span<const Answer> answers);
    State* stateFor(std::u32string& key, uint8_t traits, Side behind);
    State* addState(size_t successorCount, std::u32string_view key);
    void* allocate(size_t size);
    bool isOverfull() const;
    State* dropAllBut(const State& kept);

    Machine& machine_;
    Automaton::Fragment fragment_;
    Task task_;
    std::array<State*, sideCount> starts_{};
    std::unordered_map<std::u32string_view, State*> states_;
    std::vector<std::unique_ptr<std::byte[]>> blocks_;
    size_t footprint_ = 0;
    /// Of the state that is being worked out.
    std::u32string newKey_;
};

} // namespace farrier::rt::cloverfield::commands::regex
