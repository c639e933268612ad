// A pattern as a graph of states, in which every part of the pattern can be run by itself, forwards or backwards.
#pragma once

#include "runtime-lib/cloverfield/regex/syntax.h"

#include <array>
#include <vector>

namespace farrier::rt::cloverfield::commands::regex {

enum class Direction : uint8_t { Forwards, Backwards };

class Automaton {
public:
    using State = uint32_t;

    /// The paths from one state to another. None leads back to `entry`, or on from `exit`, without leaving it.
    struct Fragment {
        State entry = 0;
        State exit = 0;
    };

    struct Edge {
        enum class Kind : uint8_t { Free, Set, Anchor, Lookahead, NegativeLookahead };

        State target;
        Kind kind;
        /// Which set, anchor or lookahead.
        uint32_t number;
        /// The next edge from the same state.
        uint32_t sibling;
    };

    State addState();
    /// Lets a path go from one state to another without a character.
    void link(State from, State to) { addEdge(from, to, Edge::Kind::Free, 0); }
    /// `node` holds no back reference.
    Fragment add(const Node& node);
    /// Adds `body`, from `least` to `most` times. `roundStarts` is given the state before each optional round.
    Fragment addRepeat(const Node& body, uint32_t least, uint32_t most, std::vector<State>* roundStarts = nullptr);

    size_t size() const { return firstEdges_.size(); }
    /// If so, some of what was added is missing.
    bool isTooLarge() const { return size() > mostStates; }
    const std::vector<Fragment>& lookaheads() const { return lookaheads_; }

    template <typename Visit>
    void forEachEdge(State state, Direction direction, Visit visit) const {
        for (uint32_t i = firstEdges_[state][static_cast<size_t>(direction)]; i != noEdge; i = edges_[i].sibling) {
            visit(edges_[i]);
        }
    }

private:
    static constexpr size_t mostStates = 500'000;
    static constexpr uint32_t noEdge = UINT32_MAX;

    void addEdge(State from, State to, Edge::Kind kind, uint32_t number);
    Fragment addStep(Edge::Kind kind, uint32_t number);
    /// Adds `node` after `state`, and gives the state at its end.
    State extend(State state, const Node& node);

    /// Each is here twice, once for each direction.
    std::vector<Edge> edges_;
    /// By state, then by direction.
    std::vector<std::array<uint32_t, 2>> firstEdges_;
    std::vector<Fragment> lookaheads_;
};

} // namespace farrier::rt::cloverfield::commands::regex
