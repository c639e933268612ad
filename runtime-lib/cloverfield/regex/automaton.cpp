// A pattern as a graph of states.
#include "runtime-lib/cloverfield/regex/automaton.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands::regex {

Automaton::State Automaton::addState() {
    firstEdges_.push_back({noEdge, noEdge});
    return static_cast<State>(size() - 1);
}

void Automaton::addEdge(State from, State to, Edge::Kind kind, uint32_t number) {
    const auto addOneWay = [&](State source, State target, Direction direction) {
        uint32_t& first = firstEdges_[source][static_cast<size_t>(direction)];
        edges_.push_back({target, kind, number, first});
        first = static_cast<uint32_t>(edges_.size() - 1);
    };
    addOneWay(from, to, Direction::Forwards);
    addOneWay(to, from, Direction::Backwards);
}

Automaton::Fragment Automaton::addStep(Edge::Kind kind, uint32_t number) {
    const Fragment step{addState(), addState()};
    addEdge(step.entry, step.exit, kind, number);
    return step;
}

Automaton::State Automaton::extend(State state, const Node& node) {
    if (node.kind == Node::Kind::Set) {
        const State after = addState();
        addEdge(state, after, Edge::Kind::Set, node.number);
        return after;
    }
    const Fragment fragment = add(node);
    link(state, fragment.entry);
    return fragment.exit;
}

Automaton::Fragment Automaton::add(const Node& node) {
    if (isTooLarge()) {
        return {};
    }
    switch (node.kind) {
    case Node::Kind::Set: return addStep(Edge::Kind::Set, node.number);
    case Node::Kind::Anchor: return addStep(Edge::Kind::Anchor, static_cast<uint32_t>(node.anchor));
    case Node::Kind::Repeat: return addRepeat(node.children[0], node.least, node.most);
    case Node::Kind::Lookahead:
    case Node::Kind::NegativeLookahead:
        lookaheads_.push_back(add(node.children[0]));
        return addStep(node.kind == Node::Kind::Lookahead ? Edge::Kind::Lookahead : Edge::Kind::NegativeLookahead,
                       static_cast<uint32_t>(lookaheads_.size() - 1));
    case Node::Kind::Alternatives: {
        const Fragment whole{addState(), addState()};
        for (const Node& child : node.children) {
            link(extend(whole.entry, child), whole.exit);
        }
        return whole;
    }
    default: break;
    }
    const State entry = addState();
    State state = entry;
    for (const Node& child : node.children) {
        state = extend(state, child);
    }
    return {entry, state};
}

Automaton::Fragment Automaton::addRepeat(const Node& body, uint32_t least, uint32_t most,
                                         std::vector<State>* roundStarts) {
    const Fragment whole{addState(), addState()};
    const bool loops = most == Node::unbounded;
    const uint32_t rounds = loops ? std::max(least, 1U) : most;
    State state = whole.entry;
    for (uint32_t round = 0; round < rounds; ++round) {
        if (round >= least) {
            link(state, whole.exit);
        }
        if (roundStarts != nullptr) {
            roundStarts->push_back(state);
        }
        if (loops && round + 1 == rounds) {
            const State again = addState();
            link(state, again);
            state = extend(again, body);
            link(state, again);
        } else {
            state = extend(state, body);
        }
    }
    link(state, whole.exit);
    return whole;
}

} // namespace farrier::rt::cloverfield::commands::regex
