// A pattern as a graph of states.
#include "runtime-lib/cloverfield/regex/automaton.h"

namespace farrier::rt::cloverfield::commands::regex {

Automaton::State Automaton::addState() {
    edges_[0].emplace_back();
    edges_[1].emplace_back();
    lastVisits_.push_back(0);
    return static_cast<State>(lastVisits_.size() - 1);
}

void Automaton::addEdge(State from, State to, Edge::Kind kind, uint32_t number) {
    edges_[static_cast<size_t>(Direction::Forwards)][from].push_back({to, kind, number});
    edges_[static_cast<size_t>(Direction::Backwards)][to].push_back({from, kind, number});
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

void Automaton::read(Input input) {
    // Some seconds of work, and more for a long text.
    stepsLeft_ = 1'000'000'000 + 1000 * static_cast<int64_t>(input.text.size());
    input_ = input;
}

std::optional<size_t> Automaton::findStart(Fragment fragment) {
    Run run(*this, Direction::Forwards, fragment.exit, 0);
    std::optional<size_t> start;
    while (true) {
        if (!start) {
            run.enter(fragment.entry, run.position());
        }
        start = run.arrival() ? run.arrival() : start;
        if (run.position() == input_.text.size() || hasGivenUp() || (start && !run.isAlive())) {
            return start;
        }
        run.step(start.value_or(SIZE_MAX));
    }
}

Automaton::Scratch& Automaton::claimScratch() {
    if (depth_ == scratches_.size()) {
        scratches_.emplace_back();
    }
    return scratches_[depth_++];
}

bool Automaton::permits(const Edge& edge, size_t position) {
    if (edge.kind == Edge::Kind::Anchor) {
        return holds(static_cast<Anchor>(edge.number), position);
    }
    bool isAhead = false;
    if (!hasGivenUp()) {
        forEachEnd(lookaheads_[edge.number], position, input_.text.size(), [&](size_t /*end*/) {
            isAhead = true;
            return false;
        });
    }
    return isAhead == (edge.kind == Edge::Kind::Lookahead);
}

bool Automaton::holds(Anchor anchor, size_t position) const {
    const std::u32string_view text = input_.text;
    const bool isAtEnd = position == text.size();
    const bool followsWord = position > 0 && sets_[Syntax::WordSet].contains(text[position - 1]);
    const bool precedesWord = !isAtEnd && sets_[Syntax::WordSet].contains(text[position]);
    switch (anchor) {
    case Anchor::SearchStart: return position == 0;
    case Anchor::TextStart: return position == 0 && input_.startsLine;
    case Anchor::TextEnd: return isAtEnd;
    case Anchor::LineStart: return position == 0 ? input_.startsLine : text[position - 1] == '\n';
    case Anchor::LineEnd: return isAtEnd || text[position] == '\n';
    case Anchor::WordStart: return !followsWord && precedesWord;
    case Anchor::WordEnd: return followsWord && !precedesWord;
    case Anchor::WordEdge: return followsWord != precedesWord;
    case Anchor::NoWordEdge: return followsWord == precedesWord;
    }
    return false;
}

Automaton::Run::Run(Automaton& automaton, Direction direction, State goal, size_t position)
    : automaton_(automaton), scratch_(automaton.claimScratch()), direction_(direction), goal_(goal),
      position_(position), visit_(++automaton.visitCount_) {
    scratch_.waiting.clear();
}

void Automaton::Run::enter(State state, size_t origin) {
    const std::vector<std::vector<Edge>>& edges = automaton_.edges_[static_cast<size_t>(direction_)];
    std::vector<State>& pending = scratch_.pending;
    const auto reach = [&](State next) {
        if (std::exchange(automaton_.lastVisits_[next], visit_) != visit_) {
            pending.push_back(next);
        }
    };
    for (reach(state); !pending.empty(); --automaton_.stepsLeft_) {
        state = pending.back();
        pending.pop_back();
        if (state == goal_) {
            arrival_ = origin;
            continue;
        }
        for (const Edge& edge : edges[state]) {
            if (edge.kind == Edge::Kind::Set) {
                scratch_.waiting.push_back({&edge, origin});
            } else if (edge.kind == Edge::Kind::Free || automaton_.permits(edge, position_)) {
                reach(edge.target);
            }
        }
    }
}

void Automaton::Run::step(size_t cutoff) {
    const char32_t character = automaton_.input_.text[direction_ == Direction::Forwards ? position_++ : --position_];
    visit_ = ++automaton_.visitCount_;
    arrival_.reset();
    scratch_.advancing.swap(scratch_.waiting);
    scratch_.waiting.clear();
    for (const Thread& thread : scratch_.advancing) {
        if (thread.origin < cutoff && automaton_.sets_[thread.edge->number].contains(character)) {
            enter(thread.edge->target, thread.origin);
        }
    }
}

} // namespace farrier::rt::cloverfield::commands::regex
