// What can be proved about how a backtracking search will fare on a pattern.
#include "runtime-lib/cloverfield/regex/analysis.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands::regex {
namespace {

using Kind = Node::Kind;
using Characters = CharacterSet::Summary;

bool mayBeEmpty(const Node& node) {
    switch (node.kind) {
    case Kind::Set: return false;
    case Kind::Group:
    case Kind::Sequence: return std::ranges::all_of(node.children, mayBeEmpty);
    case Kind::Alternatives: return std::ranges::any_of(node.children, mayBeEmpty);
    case Kind::Repeat: return node.least == 0 || mayBeEmpty(node.children[0]);
    default: return true;
    }
}

/// Has no alternatives, and repeats only single characters. Given two matches of such a pattern, taking the later of
/// each pair of boundaries gives a third. So one match is longest in all parts at once, and greed finds it.
bool isFlat(const Node& node) {
    switch (node.kind) {
    case Kind::Alternatives: return false;
    case Kind::Group:
    case Kind::Sequence: return std::ranges::all_of(node.children, isFlat);
    case Kind::Repeat: return node.children[0].kind == Kind::Set;
    default: return true;
    }
}

/// Checks that the next character settles every choice, so that a text matches in one way at most.
class Determinism {
public:
    explicit Determinism(const Syntax& syntax) : sets_(syntax.sets) {}

    bool holds(const Node& node, const Characters& following) const {
        switch (node.kind) {
        case Kind::Group:
        case Kind::Sequence: return holdsForSequence(node, following);
        case Kind::Alternatives: return holdsForAlternatives(node, following);
        case Kind::Repeat: return holdsForRepeat(node, following);
        default: return true;
        }
    }

private:
    Characters firstOf(const Node& node) const {
        Characters first;
        if (node.kind == Kind::Set) {
            first = sets_[node.number].summary();
        } else if (node.kind != Kind::Lookahead && node.kind != Kind::NegativeLookahead) {
            for (const Node& child : node.children) {
                first |= firstOf(child);
                if (node.kind == Kind::Sequence && !mayBeEmpty(child)) {
                    break;
                }
            }
        }
        return first;
    }

    bool holdsForSequence(const Node& node, Characters following) const {
        for (size_t i = node.children.size(); i > 0; --i) {
            const Node& child = node.children[i - 1];
            if (!holds(child, following)) {
                return false;
            }
            following = mayBeEmpty(child) ? firstOf(child) | following : firstOf(child);
        }
        return true;
    }

    bool holdsForAlternatives(const Node& node, const Characters& following) const {
        Characters taken;
        for (const Node& child : node.children) {
            const Characters first = firstOf(child);
            if (mayBeEmpty(child) || (first & taken).any() || !holds(child, following)) {
                return false;
            }
            taken |= first;
        }
        return true;
    }

    bool holdsForRepeat(const Node& node, const Characters& following) const {
        const Node& body = node.children[0];
        const Characters first = firstOf(body);
        // Backtracking keeps what an inner group matched in an earlier round, and Tcl does not.
        const bool hasInnerGroups = body.kind == Kind::Group ? body.children[0].captures : body.captures;
        if (mayBeEmpty(body) || (node.most > 1 && hasInnerGroups) ||
            (node.least < node.most && (first & following).any())) {
            return false;
        }
        return holds(body, node.most > 1 ? first | following : following);
    }

    const std::vector<CharacterSet>& sets_;
};

size_t countNodes(const Node& node) {
    size_t count = 1;
    for (const Node& child : node.children) {
        count += countNodes(child);
    }
    return count;
}

/// How many times over the ways to match nothing may double.
double countEmptyForks(const Node& node) {
    double forks = 0;
    for (const Node& child : node.children) {
        forks += countEmptyForks(child);
    }
    if (node.kind == Kind::Alternatives) {
        return forks + std::max(static_cast<double>(std::ranges::count_if(node.children, mayBeEmpty)) - 1, 0.0);
    }
    return node.kind == Kind::Repeat && mayBeEmpty(node.children[0]) ? (forks + 1) * (node.least + 1) : forks;
}

bool hasConstraint(const Node& node) {
    const bool onlyHolds = node.kind == Kind::Group || node.kind == Kind::Sequence || node.kind == Kind::Alternatives ||
                           node.kind == Kind::Repeat;
    return onlyHolds ? std::ranges::any_of(node.children, hasConstraint) : node.kind != Kind::Set;
}

/// Boost ends a loop after an empty round, but where a constraint holds, only an early round may be able to be empty.
bool mayNeedEarlyEmptyRound(const Node& node) {
    return (node.kind == Kind::Repeat && node.least > 1 && mayBeEmpty(node.children[0]) && hasConstraint(node)) ||
           std::ranges::any_of(node.children, mayNeedEarlyEmptyRound);
}

} // namespace

bool firstMatchIsPreferred(const Syntax& syntax) {
    const Node& root = syntax.root;
    return !root.isMixed &&
           (isFlat(root) || (root.preference != Preference::Shortest && Determinism(syntax).holds(root, {})));
}

bool suitsBacktracking(const Syntax& syntax) {
    constexpr size_t mostNodes = 1000;
    constexpr double mostEmptyForks = 12;
    return countNodes(syntax.root) <= mostNodes && countEmptyForks(syntax.root) <= mostEmptyForks &&
           (syntax.hasBackReferences || !mayNeedEarlyEmptyRound(syntax.root));
}

} // namespace farrier::rt::cloverfield::commands::regex
