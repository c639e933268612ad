// A pattern as a graph of states, in which every part of the pattern can be run by itself, forwards or backwards.
// A run follows all paths at once, so its time is linear in the text.
#pragma once

#include "runtime-lib/cloverfield/regex/syntax.h"

#include <array>
#include <deque>
#include <utility>

namespace farrier::rt::cloverfield::commands::regex {

class Automaton {
public:
    using State = uint32_t;

    /// The paths from one state to another. None leads back to `entry`, or on from `exit`, without leaving it.
    struct Fragment {
        State entry = 0;
        State exit = 0;
    };

    explicit Automaton(const Syntax& syntax) : sets_(syntax.sets) {}

    State addState();
    /// Lets a path go from one state to another without a character.
    void link(State from, State to) { addEdge(from, to, Edge::Kind::Free, 0); }
    Fragment add(const Node& node);
    /// Adds `body`, from `least` to `most` times. `roundStarts` is given the state before each optional round.
    Fragment addRepeat(const Node& body, uint32_t least, uint32_t most, std::vector<State>* roundStarts = nullptr);
    /// If so, some of what was added is missing.
    bool isTooLarge() const { return edges_[0].size() > mostStates; }

    /// Sets the text for the runs that follow, and renews their allowance of steps.
    void read(Input input);
    /// If so, runs have ended early.
    bool hasGivenUp() const { return stepsLeft_ < 0; }

    /// Where the leftmost match of the fragment begins.
    std::optional<size_t> findStart(Fragment fragment);

    /// Calls `visit` with each position up to `limit` at which a match from `begin` ends, while it returns true.
    template <typename Visit>
    void forEachEnd(Fragment fragment, size_t begin, size_t limit, Visit visit) {
        Run(*this, Direction::Forwards, fragment.exit, begin).visitGoals(fragment.entry, limit, visit);
    }

    /// The same backwards: each position down to `limit` from which a match ends at `end`.
    template <typename Visit>
    void forEachStart(Fragment fragment, size_t end, size_t limit, Visit visit) {
        Run(*this, Direction::Backwards, fragment.entry, end).visitGoals(fragment.exit, limit, visit);
    }

private:
    static constexpr size_t mostStates = 500'000;

    enum class Direction : uint8_t { Forwards, Backwards };

    struct Edge {
        enum class Kind : uint8_t { Free, Set, Anchor, Lookahead, NegativeLookahead };
        State target;
        Kind kind;
        /// Which set, anchor or lookahead.
        uint32_t number;
    };

    /// A path that waits for a character, and the position where it began.
    struct Thread {
        const Edge* edge;
        size_t origin;
    };

    struct Scratch {
        std::vector<Thread> waiting;
        std::vector<Thread> advancing;
        std::vector<State> pending;
    };

    class Run {
    public:
        Run(Automaton& automaton, Direction direction, State goal, size_t position);
        Run(const Run&) = delete;
        ~Run() { --automaton_.depth_; }

        /// Begins a path at the current position. Of two paths that meet, the one begun first goes on.
        void enter(State state, size_t origin);
        /// Moves over one character, with the paths that began before `cutoff`.
        void step(size_t cutoff = SIZE_MAX);
        bool isAlive() const { return !scratch_.waiting.empty() && !automaton_.hasGivenUp(); }
        size_t position() const { return position_; }
        /// Where the path began that is at the goal now.
        std::optional<size_t> arrival() const { return arrival_; }

        template <typename Visit>
        void visitGoals(State start, size_t limit, Visit visit) {
            enter(start, 0);
            while ((!arrival_ || visit(position_)) && position_ != limit && isAlive()) {
                step();
            }
        }

    private:
        Automaton& automaton_;
        Scratch& scratch_;
        Direction direction_;
        State goal_;
        size_t position_;
        uint64_t visit_;
        std::optional<size_t> arrival_;
    };

    void addEdge(State from, State to, Edge::Kind kind, uint32_t number);
    Fragment addStep(Edge::Kind kind, uint32_t number);
    /// Adds `node` after `state`, and gives the state at its end.
    State extend(State state, const Node& node);
    Scratch& claimScratch();
    bool permits(const Edge& edge, size_t position);
    bool holds(Anchor anchor, size_t position) const;

    const std::vector<CharacterSet>& sets_;
    /// By direction, then by state.
    std::array<std::vector<std::vector<Edge>>, 2> edges_;
    std::vector<Fragment> lookaheads_;

    Input input_;
    int64_t stepsLeft_ = 0;
    /// By state: the number of the last visit, of which each run makes one for each position.
    std::vector<uint64_t> lastVisits_;
    uint64_t visitCount_ = 0;
    /// By depth, since a lookahead is a run within a run.
    std::deque<Scratch> scratches_;
    size_t depth_ = 0;
};

} // namespace farrier::rt::cloverfield::commands::regex
