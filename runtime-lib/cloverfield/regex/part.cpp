// Cuts a pattern into parts, as Tcl does.
#include "runtime-lib/cloverfield/regex/part.h"

#include <algorithm>
#include <utility>

namespace farrier::rt::cloverfield::commands::regex {
namespace {

bool isOpaque(const Node& node) {
    return !node.captures && !node.refersBack;
}

Part emptyPart(Part::Kind kind, const Node& node) {
    return {.kind = kind,
            .prefersShortest = node.preference == Preference::Shortest,
            .number = node.number,
            .least = node.least,
            .most = node.most,
            .refersBack = node.refersBack};
}

void adopt(Part& parent, Part child) {
    parent.firstGroup = std::min(parent.firstGroup, child.firstGroup);
    parent.groupsEnd = std::max(parent.groupsEnd, child.groupsEnd);
    parent.isReferredTo = parent.isReferredTo || child.isReferredTo;
    parent.children.push_back(std::move(child));
}

class Planner {
public:
    explicit Planner(Machine& machine) : syntax_(machine.syntax), automaton_(machine.automaton) {}

    Part plan(const Node& node) {
        if (isOpaque(node)) {
            return planOpaque(node);
        }
        switch (node.kind) {
        case Node::Kind::Sequence: return planSequence(node);
        case Node::Kind::Repeat: return planRepeat(node);
        case Node::Kind::Group: return planGroup(node);
        case Node::Kind::BackReference: return unconnected(Part::Kind::BackReference, node);
        default: return planAlternatives(node);
        }
    }

private:
    /// With a fragment that has no paths yet.
    Part unconnected(Part::Kind kind, const Node& node) {
        Part part = emptyPart(kind, node);
        part.fragment = {automaton_.addState(), automaton_.addState()};
        return part;
    }

    Part planOpaque(const Node& node) {
        const Node& body = node.kind == Node::Kind::Repeat ? node.children[0] : node;
        Part part = emptyPart(body.kind == Node::Kind::Set ? Part::Kind::Run : Part::Kind::Opaque, node);
        part.fragment = automaton_.add(node);
        part.number = body.number;
        return part;
    }

    Part planGroup(const Node& node) {
        Part part = emptyPart(Part::Kind::Group, node);
        part.firstGroup = node.number;
        part.groupsEnd = node.number + 1;
        part.isReferredTo = syntax_.isReferredTo[node.number];
        adopt(part, plan(node.children[0]));
        part.fragment = part.children[0].fragment;
        return part;
    }

    Part planAlternatives(const Node& node) {
        Part part = unconnected(Part::Kind::Alternatives, node);
        for (const Node& child : node.children) {
            adopt(part, plan(child));
            automaton_.link(part.fragment.entry, part.children.back().fragment.entry);
            automaton_.link(part.children.back().fragment.exit, part.fragment.exit);
        }
        return part;
    }

    /// Opaque neighbours count as one part, for as long as they agree in what they prefer.
    Part planSequence(const Node& node) {
        Part whole = emptyPart(Part::Kind::Sequence, node);
        std::optional<Preference> shared;
        for (const Node& child : node.children) {
            const Preference preference = shared.value_or(Preference::None);
            const bool agrees = preference == Preference::None || child.preference == Preference::None ||
                                child.preference == preference;
            Part part = plan(child);
            if (!isOpaque(child) || child.isMixed || !agrees) {
                adopt(whole, std::move(part));
                shared.reset();
            } else if (!shared) {
                adopt(whole, std::move(part));
                shared = child.preference;
            } else {
                Part& last = whole.children.back();
                automaton_.link(std::exchange(last.fragment.exit, part.fragment.exit), part.fragment.entry);
                last.kind = Part::Kind::Opaque;
                last.prefersShortest = last.prefersShortest || part.prefersShortest;
                shared = preference != Preference::None ? preference : child.preference;
            }
        }
        return chained(std::move(whole));
    }

    /// Groups hold what they matched in the last round. If there must be one, the rounds before it count as one part.
    Part planRepeat(const Node& node) {
        const Node& body = node.children[0];
        if (node.refersBack) {
            Part part = unconnected(Part::Kind::Rounds, node);
            adopt(part, plan(body));
            return part;
        }
        if (node.least == 0) {
            Part part = emptyPart(Part::Kind::Rounds, node);
            part.fragment = automaton_.addRepeat(body, 0, node.most, &part.roundStarts);
            adopt(part, plan(body));
            return part;
        }
        Part earlier = emptyPart(Part::Kind::Opaque, node);
        earlier.fragment =
            automaton_.addRepeat(body, node.least - 1, node.most == Node::unbounded ? node.most : node.most - 1);
        Part whole = emptyPart(Part::Kind::Sequence, node);
        adopt(whole, std::move(earlier));
        adopt(whole, plan(body));
        return chained(std::move(whole));
    }

    Part chained(Part sequence) {
        const std::vector<Part>& parts = sequence.children;
        for (size_t i = 1; i < parts.size(); ++i) {
            automaton_.link(parts[i - 1].fragment.exit, parts[i].fragment.entry);
        }
        sequence.fragment = {parts.front().fragment.entry, parts.back().fragment.exit};
        return sequence;
    }

    const Syntax& syntax_;
    Automaton& automaton_;
};

} // namespace

Part planParts(Machine& machine) {
    return Planner(machine).plan(machine.syntax.root);
}

Dfa& Part::ends(Machine& machine) {
    if (!endFinder) {
        endFinder = std::make_unique<Dfa>(machine, fragment, Dfa::Task::FindEnds);
    }
    return *endFinder;
}

Dfa& Part::startsOfRest(Machine& machine, size_t index) {
    restFinders.resize(std::max(restFinders.size(), index + 1));
    if (!restFinders[index]) {
        const Automaton::State entry = index == 0             ? fragment.entry
                                       : kind == Kind::Rounds ? roundStarts[index]
                                                              : children[index].fragment.entry;
        restFinders[index] =
            std::make_unique<Dfa>(machine, Automaton::Fragment{entry, fragment.exit}, Dfa::Task::FindStarts);
    }
    return *restFinders[index];
}

size_t endOfRun(Machine& machine, const Part& run, size_t begin, size_t limit, uint32_t most) {
    std::string_view rest(machine.input.text.data() + begin, limit - begin);
    const bool isDot = run.number == Syntax::AnySet || run.number == Syntax::WithinLineSet;
    if (isDot && most == Node::unbounded && run.least <= 1) {
        const size_t size = run.number == Syntax::AnySet ? rest.size() : std::min(rest.find('\n'), rest.size());
        machine.spend(1);
        return size >= run.least ? begin + size : nowhere;
    }
    const CharacterSet& set = machine.syntax.sets[run.number];
    uint32_t count = 0;
    for (std::string_view after = rest; count != most && !after.empty() && set.contains(takeCharacter(after));) {
        rest = after;
        ++count;
    }
    machine.spend(1 + size_t{count});
    return count >= run.least ? limit - rest.size() : nowhere;
}

} // namespace farrier::rt::cloverfield::commands::regex
