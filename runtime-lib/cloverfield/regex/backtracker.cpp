// Matches a pattern that has back references.
//
// It backtracks over parts, not over characters: a part that has nothing to do with a back reference is asked for its
// ends, which an automaton finds, and is tried once for each. The ways to match that end at the same place are tried in
// the order in which Tcl prefers them. So the first one to reach the preferred end is the match.
#include "runtime-lib/cloverfield/regex/backtracker.h"

#include "runtime-lib/cloverfield/regex/divider.h"
#include "runtime-lib/core/failure.h"

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <concepts>
#include <optional>
#include <unordered_set>

namespace farrier::rt::cloverfield::commands::regex {
namespace {

/// A borrowed function that goes on from the end of a part. It gives true to stop the search for other ways.
class Sequel {
public:
    template <std::invocable<size_t> Function>
    Sequel(const Function& function)
        : function_(&function),
          call_([](const void* erased, size_t end) { return (*static_cast<const Function*>(erased))(end); }) {}

    bool operator()(size_t end) const { return call_(function_, end); }

private:
    const void* function_;
    bool (*call_)(const void*, size_t);
};

/// Where a part may end: both of these, and all between.
struct Goal {
    size_t nearest;
    size_t furthest;

    bool includes(size_t place) const { return place >= nearest && place <= furthest; }
};

using Places = boost::container::small_vector<size_t, 8>;

/// The places from which the search has gone on, each after so many parts or rounds.
class Visits {
public:
    bool isFirst(size_t count, size_t place) {
        return (seen_ ? *seen_ : seen_.emplace()).insert(uint64_t{count} << 32U | place).second;
    }

private:
    /// Most searches never need it.
    std::optional<std::unordered_set<uint64_t>> seen_;
};

/// Each function that takes a `Sequel` gives true if that did, or if it has given up.
class Backtracker {
public:
    Backtracker(Machine& machine, std::span<Span> wanted)
        : machine_(machine), text_(machine.input.text), wanted_(wanted), groups_(machine.syntax.groupCount + 1) {}

    bool matchesFrom(Part& root, size_t begin) {
        size_t best = nowhere;
        horizon_ = text_.size();
        tryWays(root, begin, {begin, text_.size()}, [&](size_t end) {
            if (best != nowhere && (root.prefersShortest ? end >= best : end <= best)) {
                return false;
            }
            best = end;
            groups_[0] = {begin, end};
            std::copy_n(groups_.begin(), wanted_.size(), wanted_.begin());
            if (wanted_.empty() || end == (root.prefersShortest ? begin : text_.size())) {
                return true;
            }
            horizon_ = root.prefersShortest ? placeBefore(end) : horizon_;
            return false;
        });
        return best != nowhere;
    }

private:
    static constexpr size_t stepsOfTry = 100;

    static bool isIndependent(const Part& part) { return !part.refersBack && !part.isReferredTo; }

    /// Whether `tryWays` comes to its ends in the order in which it prefers them.
    static bool isOrderly(Part& part) {
        return isIndependent(part.core()) || part.core().kind == Part::Kind::BackReference;
    }

    size_t placeBefore(size_t place) const {
        std::string_view before = text_.substr(0, place);
        takeLastCharacter(before);
        return before.size();
    }

    /// A quick test, which may say so in vain.
    bool mayStartAt(Part& part, size_t place) const {
        const Part& core = part.core();
        std::string_view rest = text_.substr(place);
        return core.kind != Part::Kind::Run || core.least == 0 ||
               (!rest.empty() && machine_.syntax.sets[core.number].contains(takeCharacter(rest)));
    }

    void clearGroups(const Part& part) {
        for (uint32_t group = part.firstGroup; group < part.groupsEnd; ++group) {
            groups_[group] = {};
        }
    }

    bool tryWays(Part& part, size_t begin, Goal goal, Sequel sequel) {
        machine_.spend(stepsOfTry);
        if (stackIsExhausted()) {
            machine_.giveUp();
        }
        goal.furthest = std::min(goal.furthest, horizon_);
        if (machine_.hasGivenUp() || std::max(begin, goal.nearest) > goal.furthest) {
            return machine_.hasGivenUp();
        }
        if (isIndependent(part)) {
            return tryEnds(part.core(), begin, goal, [&](size_t end) {
                if (part.firstGroup < wanted_.size()) {
                    clearGroups(part);
                    divideMatch(machine_, part, {begin, end}, {groups_.data(), wanted_.size()});
                }
                return sequel(end);
            });
        }
        switch (part.kind) {
        case Part::Kind::Group:
            return tryWays(part.children[0], begin, goal, [&](size_t end) {
                groups_[part.number] = {begin, end};
                return sequel(end);
            });
        case Part::Kind::Alternatives:
            return std::ranges::any_of(part.children, [&](Part& child) {
                clearGroups(part);
                return tryWays(child, begin, goal, sequel);
            });
        case Part::Kind::Sequence: return trySequence(part.children, begin, goal, sequel, nullptr);
        case Part::Kind::Rounds: return tryRounds(part, begin, goal, sequel);
        default: return tryCopies(part, begin, goal, sequel);
        }
    }

    /// Each end of a part without back references, in the order of preference.
    bool tryEnds(Part& part, size_t begin, Goal goal, Sequel sequel) {
        if (part.kind == Part::Kind::Run && !part.prefersShortest) {
            const size_t nearest = endOfRun(machine_, part, begin, goal.furthest, part.least);
            if (nearest == nowhere) {
                return false;
            }
            goal.nearest = std::max(goal.nearest, nearest);
            size_t end = endOfRun(machine_, part, begin, goal.furthest, part.most);
            for (; end > goal.nearest; end = placeBefore(end)) {
                if (sequel(end)) {
                    return true;
                }
            }
            return end == goal.nearest && sequel(end);
        }
        bool stops = false;
        Places ends;
        part.ends(machine_).forEachEnd(begin, goal.furthest, [&](size_t end) {
            if (end >= goal.nearest && part.prefersShortest) {
                stops = sequel(end);
            } else if (end >= goal.nearest) {
                ends.push_back(end);
            }
            return !stops && end < horizon_;
        });
        return stops || std::any_of(ends.rbegin(), ends.rend(), sequel);
    }

    /// In the order of preference.
    Places endsOf(Part& part, size_t begin, size_t limit) {
        Places ends;
        const auto note = [&](size_t end) {
            ends.push_back(end);
            return false;
        };
        if (!part.refersBack) {
            machine_.spend(stepsOfTry);
            tryEnds(part.core(), begin, {begin, std::max(begin, limit)}, note);
            return ends;
        }
        tryWays(part, begin, {begin, limit}, note);
        std::sort(ends.begin(), ends.end());
        ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
        if (!part.prefersShortest) {
            std::reverse(ends.begin(), ends.end());
        }
        return ends;
    }

    /// The ways in which a part matches up to `end`. Unless its groups are referred to, the first is as good as all.
    bool tryExtent(Part& part, size_t begin, size_t end, Sequel sequel) {
        bool stops = false;
        tryWays(part, begin, {end, end}, [&](size_t /*end*/) {
            stops = sequel(end);
            return stops || !part.isReferredTo;
        });
        return stops || machine_.hasGivenUp();
    }

    /// As `tryWays`, with the ends in the order of preference.
    bool tryInOrder(Part& part, size_t begin, size_t limit, Sequel sequel) {
        if (isOrderly(part)) {
            return tryWays(part, begin, {begin, limit}, sequel);
        }
        return std::ranges::any_of(endsOf(part, begin, limit),
                                   [&](size_t end) { return tryExtent(part, begin, end, sequel); });
    }

    /// `visits` are those since a group that is referred to was last set. It is null for the first part after that.
    bool trySequence(std::span<Part> parts, size_t begin, Goal goal, Sequel sequel, Visits* visits) {
        if (parts.size() == 1) {
            return tryWays(parts[0], begin, goal, sequel);
        }
        Visits ownVisits;
        Visits* later = parts[0].isReferredTo ? nullptr : visits != nullptr ? visits : &ownVisits;
        return tryInOrder(parts[0], begin, goal.furthest, [&](size_t middle) {
            if (!mayStartAt(parts[1], middle)) {
                return false;
            }
            const bool isNew = later == nullptr || visits == nullptr || visits->isFirst(parts.size(), middle);
            return isNew && trySequence(parts.subspan(1), middle, goal, sequel, later);
        });
    }

    /// Only the groups of the last round count, so of the others only the ends are needed. A round is empty only where
    /// it is needed to make up the least number.
    bool tryRounds(Part& part, size_t begin, Goal goal, Sequel sequel) {
        struct Round {
            size_t begin;
            Places ends;
            size_t tried = 0;
        };
        clearGroups(part);
        if (part.least == 0 && goal.includes(begin) && sequel(begin)) {
            return true;
        }
        Part& body = part.children[0];
        Visits visits;
        std::vector<Round> rounds{{begin, endsOf(body, begin, goal.furthest)}};
        while (!rounds.empty() && !machine_.hasGivenUp()) {
            Round& round = rounds.back();
            if (round.tried == round.ends.size()) {
                rounds.pop_back();
                continue;
            }
            const size_t count = rounds.size();
            const size_t end = round.ends[round.tried++];
            machine_.spend(stepsOfTry);
            if (end == round.begin && count > part.least) {
                continue;
            }
            if (count >= part.least && goal.includes(end) && tryExtent(body, round.begin, end, sequel)) {
                return true;
            }
            const size_t counted = part.most == Node::unbounded ? std::min<size_t>(count, part.least) : count;
            if (count < part.most && visits.isFirst(counted, end)) {
                rounds.push_back({end, endsOf(body, end, goal.furthest)});
            }
        }
        return machine_.hasGivenUp();
    }

    /// Where a copy of `original` that starts at `begin` ends, or nowhere.
    size_t endOfCopy(std::string_view original, size_t begin, size_t limit) {
        std::string_view rest = text_.substr(begin, limit - begin);
        machine_.spend(1 + std::min(original.size(), rest.size()) / 16);
        const bool isThere =
            machine_.syntax.ignoresCase ? takePrefixIgnoringCase(rest, original) : takePrefix(rest, original);
        return isThere ? limit - rest.size() : nowhere;
    }

    bool tryCopies(const Part& part, size_t begin, Goal goal, Sequel sequel) {
        if (!groups_[part.number].isMatched()) {
            return false;
        }
        const std::string_view original = groups_[part.number].in(text_);
        if (original.empty()) {
            return goal.includes(begin) && sequel(begin);
        }
        Places ends;
        size_t end = begin;
        for (uint32_t count = 0; end != nowhere; ++count) {
            if (count >= part.least && goal.includes(end)) {
                ends.push_back(end);
            }
            end = count < part.most ? endOfCopy(original, end, goal.furthest) : nowhere;
        }
        return part.prefersShortest ? std::any_of(ends.begin(), ends.end(), sequel)
                                    : std::any_of(ends.rbegin(), ends.rend(), sequel);
    }

    Machine& machine_;
    std::string_view text_;
    std::span<Span> wanted_;
    boost::container::small_vector<Span, 10> groups_;
    /// A match that ends beyond this is no better than one that has been found.
    size_t horizon_ = 0;
};

} // namespace

bool searchByBacktracking(Machine& machine, Part& root, const Clues& clues, std::span<Span> spans) {
    Backtracker backtracker(machine, spans);
    Clues::Trail trail(clues, machine.input.text);
    for (size_t begin = trail.nextStart(0); begin != nowhere && !machine.hasGivenUp();) {
        if (backtracker.matchesFrom(root, begin)) {
            return true;
        }
        const size_t size = machine.lookFrom<Direction::Forwards>(begin).size;
        begin = size == 0 || clues.isTiedToStart() ? nowhere : trail.nextStart(begin + size);
    }
    return false;
}

} // namespace farrier::rt::cloverfield::commands::regex
