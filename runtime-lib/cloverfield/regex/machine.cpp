// Moves all the paths through a pattern's graph over one letter at once.
#include "runtime-lib/cloverfield/regex/machine.h"

#include "runtime-lib/cloverfield/regex/dfa.h"

#include <algorithm>
#include <utility>

namespace farrier::rt::cloverfield::commands::regex {
namespace {

bool holds(Anchor anchor, Side before, Side after) {
    const bool followsWord = before == Side::Word;
    const bool precedesWord = after == Side::Word;
    switch (anchor) {
    case Anchor::SearchStart: return before == Side::Edge || before == Side::LineEdge;
    case Anchor::TextStart: return before == Side::LineEdge;
    case Anchor::TextEnd: return after == Side::Edge;
    case Anchor::LineStart: return before == Side::LineEdge || before == Side::Newline;
    case Anchor::LineEnd: return after == Side::Edge || after == Side::Newline;
    case Anchor::WordStart: return !followsWord && precedesWord;
    case Anchor::WordEnd: return followsWord && !precedesWord;
    case Anchor::WordEdge: return followsWord != precedesWord;
    case Anchor::NoWordEdge: return followsWord == precedesWord;
    }
    return false;
}

} // namespace

Machine::Machine(Syntax parsed) : syntax(std::move(parsed)), alphabet(syntax) {}

Machine::~Machine() = default;

bool Machine::isAhead(uint32_t lookahead, size_t at) {
    if (lookaheads_.empty()) {
        lookaheads_.resize(automaton.lookaheads().size());
    }
    std::unique_ptr<Dfa>& dfa = lookaheads_[lookahead];
    if (!dfa) {
        dfa = std::make_unique<Dfa>(*this, automaton.lookaheads()[lookahead], Dfa::Task::FindEnds);
    }
    bool isFound = false;
    dfa->forEachEnd(at, input.text.size(), [&](size_t /*end*/) {
        isFound = true;
        return false;
    });
    return isFound;
}

Machine::Progress Machine::advance(const Move& move, std::u32string_view states, std::u32string& reached) {
    using Kind = Automaton::Edge::Kind;
    lastMoves_.resize(automaton.size());
    const auto reach = [&](Automaton::State state) {
        if (std::exchange(lastMoves_[state], moveCount_) != moveCount_) {
            pending_.push_back(state);
        }
    };
    const Side ahead = alphabet.sideOf(move.letter);
    const Side before = move.direction == Direction::Forwards ? move.behind : ahead;
    const Side after = move.direction == Direction::Forwards ? ahead : move.behind;
    Progress progress;
    const auto follow = [&](const Automaton::Edge& edge) {
        if (edge.kind == Kind::Set) {
            if (alphabet.isIn(move.letter, edge.number)) {
                reached += edge.target;
            }
        } else if (edge.kind == Kind::Free || edge.kind == Kind::Anchor) {
            if (edge.kind == Kind::Free || holds(static_cast<Anchor>(edge.number), before, after)) {
                reach(edge.target);
            }
        } else if (const auto answer = std::ranges::find(move.answers, edge.number, &Answer::lookahead);
                   answer == move.answers.end()) {
            progress.question = edge.number;
        } else if (answer->isAhead == (edge.kind == Kind::Lookahead)) {
            spend(move.answers.size());
            reach(edge.target);
        }
    };

    const auto first = static_cast<ptrdiff_t>(reached.size());
    std::ranges::for_each(states, reach);
    for (; !pending_.empty(); spend(1)) {
        const Automaton::State state = pending_.back();
        pending_.pop_back();
        if (state == move.goal) {
            progress.hasArrived = true;
        } else {
            automaton.forEachEdge(state, move.direction, follow);
        }
    }
    std::sort(reached.begin() + first, reached.end());
    reached.erase(std::unique(reached.begin() + first, reached.end()), reached.end());
    return progress;
}

} // namespace farrier::rt::cloverfield::commands::regex
