// Chooses, among the ways in which a pattern matches, the one that Tcl does.
#include "runtime-lib/cloverfield/regex/referee.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands::regex {

Referee::Part Referee::planOpaque(const Node& node) {
    return {.fragment = automaton_.add(node), .prefersShortest = node.preference == Preference::Shortest};
}

Referee::Part Referee::plan(const Node& node) {
    if (!node.captures) {
        return planOpaque(node);
    }
    if (node.kind == Node::Kind::Sequence) {
        return planSequence(node);
    }
    if (node.kind == Node::Kind::Repeat) {
        return planRepeat(node);
    }
    Part part{.kind = node.kind == Node::Kind::Group ? Part::Kind::Group : Part::Kind::Alternatives,
              .fragment = {automaton_.addState(), automaton_.addState()},
              .prefersShortest = node.preference == Preference::Shortest,
              .group = node.number};
    for (const Node& child : node.children) {
        const Fragment inner = part.children.emplace_back(plan(child)).fragment;
        automaton_.link(part.fragment.entry, inner.entry);
        automaton_.link(inner.exit, part.fragment.exit);
    }
    return part;
}

/// Neighbours without groups count as one part, for as long as they agree in what they prefer.
Referee::Part Referee::planSequence(const Node& node) {
    std::vector<Part> parts;
    std::optional<Preference> shared;
    for (const Node& child : node.children) {
        const Preference preference = shared.value_or(Preference::None);
        const bool agrees =
            preference == Preference::None || child.preference == Preference::None || child.preference == preference;
        Part part = plan(child);
        if (child.captures || child.isMixed || !agrees) {
            parts.push_back(std::move(part));
            shared.reset();
        } else if (!shared) {
            parts.push_back(std::move(part));
            shared = child.preference;
        } else {
            automaton_.link(std::exchange(parts.back().fragment.exit, part.fragment.exit), part.fragment.entry);
            parts.back().prefersShortest = parts.back().prefersShortest || part.prefersShortest;
            shared = preference != Preference::None ? preference : child.preference;
        }
    }
    return chain(std::move(parts), node);
}

/// Groups hold what they matched in the last round. If there must be one, the rounds before it count as one part.
Referee::Part Referee::planRepeat(const Node& node) {
    const Node& body = node.children[0];
    const bool prefersShortest = node.preference == Preference::Shortest;
    const bool isEndless = node.most == Node::unbounded;
    if (node.least == 0) {
        Part part{.kind = Part::Kind::Rounds, .prefersShortest = prefersShortest, .isEndless = isEndless};
        part.fragment = automaton_.addRepeat(body, 0, node.most, &part.roundStarts);
        part.children.push_back(plan(body));
        return part;
    }
    std::vector<Part> parts;
    parts.push_back({.fragment = automaton_.addRepeat(body, node.least - 1, isEndless ? node.most : node.most - 1),
                     .prefersShortest = prefersShortest});
    parts.push_back(plan(body));
    return chain(std::move(parts), node);
}

Referee::Part Referee::chain(std::vector<Part> parts, const Node& node) {
    for (size_t i = 1; i < parts.size(); ++i) {
        automaton_.link(parts[i - 1].fragment.exit, parts[i].fragment.entry);
    }
    return {.kind = Part::Kind::Sequence,
            .fragment = {parts.front().fragment.entry, parts.back().fragment.exit},
            .prefersShortest = node.preference == Preference::Shortest,
            .children = std::move(parts)};
}

Outcome Referee::search(Input input, std::optional<size_t> start, std::span<Span> spans) {
    automaton_.read(input);
    start = start ? start : automaton_.findStart(root_.fragment);
    if (start && !spans.empty()) {
        size_t end = *start;
        automaton_.forEachEnd(root_.fragment, *start, input.text.size(), [&](size_t position) {
            end = position;
            return !root_.prefersShortest;
        });
        std::ranges::fill(spans, Span{});
        spans[0] = {static_cast<int64_t>(*start), static_cast<int64_t>(end)};
        spans_ = spans;
        if (spans.size() > 1) {
            divide(root_, *start, end);
        }
    }
    if (automaton_.hasGivenUp()) {
        return Outcome::GaveUp;
    }
    return start ? Outcome::Found : Outcome::Missed;
}

/// The part is known to match from `begin` to `end`.
void Referee::divide(const Part& part, size_t begin, size_t end) {
    switch (part.kind) {
    case Part::Kind::Opaque: break;
    case Part::Kind::Sequence: divideSequence(part, begin, end); break;
    case Part::Kind::Rounds: divideRounds(part, begin, end); break;
    case Part::Kind::Group:
        if (part.group < spans_.size()) {
            spans_[part.group] = {static_cast<int64_t>(begin), static_cast<int64_t>(end)};
            divide(part.children[0], begin, end);
        }
        break;
    case Part::Kind::Alternatives:
        for (const Part& child : part.children) {
            if (spans(child.fragment, begin, end)) {
                divide(child, begin, end);
                break;
            }
        }
    }
}

void Referee::divideSequence(const Part& part, size_t begin, size_t end) {
    for (size_t i = 0; i + 1 < part.children.size(); ++i) {
        markStarts({part.children[i + 1].fragment.entry, part.fragment.exit}, begin, end);
        const size_t middle = chooseEnd(part.children[i], begin, begin, end);
        divide(part.children[i], std::exchange(begin, middle), middle);
    }
    divide(part.children.back(), begin, end);
}

/// No round is empty.
void Referee::divideRounds(const Part& part, size_t begin, size_t end) {
    if (begin == end) {
        return;
    }
    if (part.isEndless) {
        markStarts(part.fragment, begin, end);
    }
    for (size_t round = 1; part.isEndless || round < part.roundStarts.size(); ++round) {
        if (!part.isEndless) {
            markStarts({part.roundStarts[round], part.fragment.exit}, begin, end);
        }
        const size_t middle = chooseEnd(part.children[0], begin, begin + 1, end);
        if (middle == end) {
            break;
        }
        begin = middle;
    }
    divide(part.children[0], begin, end);
}

void Referee::markStarts(Fragment rest, size_t begin, size_t end) {
    restMayStart_.assign(end - begin + 1, false);
    automaton_.forEachStart(rest, end, begin, [&](size_t position) {
        restMayStart_[end - position] = true;
        return true;
    });
}

size_t Referee::chooseEnd(const Part& part, size_t begin, size_t earliest, size_t end) {
    size_t chosen = end;
    automaton_.forEachEnd(part.fragment, begin, end, [&](size_t position) {
        const bool fits = position >= earliest && restMayStart_[end - position];
        chosen = fits ? position : chosen;
        return !fits || !part.prefersShortest;
    });
    return chosen;
}

bool Referee::spans(Fragment fragment, size_t begin, size_t end) {
    bool reachesEnd = false;
    automaton_.forEachEnd(fragment, begin, end, [&](size_t position) {
        reachesEnd = position == end;
        return true;
    });
    return reachesEnd;
}

} // namespace farrier::rt::cloverfield::commands::regex
