// Divides a match among the groups.
//
// In most matches each part can have just what it prefers, which takes one pass to find out. Where that leaves the rest
// no match, the rest is run backwards from the end, to meet one of the part's own ends.
#include "runtime-lib/cloverfield/regex/divider.h"

#include <boost/container/small_vector.hpp>

#include <utility>

namespace farrier::rt::cloverfield::commands::regex {
namespace {

/// A set of distances from some place in the text.
class Marks {
public:
    void add(size_t distance) {
        if (distance / wordSize >= words_.size()) {
            words_.resize(distance / wordSize + 1);
        }
        words_[distance / wordSize] |= uint64_t{1} << distance % wordSize;
    }
    bool has(size_t distance) const {
        return distance / wordSize < words_.size() && (words_[distance / wordSize] >> distance % wordSize & 1U) != 0;
    }

private:
    static constexpr size_t wordSize = 64;

    boost::container::small_vector<uint64_t, 4> words_;
};

class Divider {
public:
    Divider(Machine& machine, std::span<Span> spans) : machine_(machine), spans_(spans) {}

    void divide(Part& part, size_t begin, size_t end) {
        if (part.firstGroup < spans_.size()) {
            divideWithGroups(part, begin, end);
        }
    }

private:
    void divideWithGroups(Part& part, size_t begin, size_t end) {
        if (part.kind == Part::Kind::Group) {
            spans_[part.number] = {begin, end};
            divide(part.children[0], begin, end);
        } else if (part.kind == Part::Kind::Sequence) {
            divideSequence(part, begin, end);
        } else if (part.kind == Part::Kind::Rounds) {
            divideRounds(part, begin, end);
        } else {
            for (Part& child : part.children) {
                if (&child == &part.children.back() || furthestEnd(child.core(), begin, end) == end) {
                    divide(child, begin, end);
                    break;
                }
            }
        }
    }

    void divideSequence(Part& part, size_t begin, size_t end) {
        const std::span<Part> children = part.children;
        for (size_t i = 0; i + 1 < children.size(); ++i) {
            if (machine_.hasGivenUp() || divideAsPreferred(children.subspan(i), begin, end)) {
                return;
            }
            const size_t middle = meet(children[i].core(), part.startsOfRest(machine_, i + 1), begin, begin, end);
            divide(children[i], std::exchange(begin, middle), middle);
        }
        divide(children.back(), begin, end);
    }

    /// False, with nothing done, if the parts do not come out at `end` when each takes what it prefers.
    bool divideAsPreferred(std::span<Part> parts, size_t begin, size_t end) {
        boost::container::small_vector<size_t, 16> bounds{begin};
        for (Part& part : parts) {
            const bool takesLeast = part.prefersShortest && &part != &parts.back();
            bounds.push_back(takesLeast ? nearestEnd(part.core(), bounds.back(), end)
                                        : furthestEnd(part.core(), bounds.back(), end));
            if (bounds.back() == nowhere) {
                return false;
            }
        }
        if (bounds.back() != end) {
            return false;
        }
        for (size_t i = 0; i < parts.size(); ++i) {
            divide(parts[i], bounds[i], bounds[i + 1]);
        }
        return true;
    }

    /// No round is empty.
    void divideRounds(Part& part, size_t begin, size_t end) {
        if (begin == end) {
            return;
        }
        Part& body = part.children[0];
        if (part.most == Node::unbounded) {
            begin = startOfLastRound(part, begin, end);
        } else {
            for (size_t round = 1; round < part.most; ++round) {
                const size_t middle = meet(body.core(), part.startsOfRest(machine_, round), begin, begin + 1, end);
                if (middle == end) {
                    break;
                }
                begin = middle;
            }
        }
        divide(body, begin, end);
    }

    /// Of an endless repeat, whose rest is the same after every round.
    size_t startOfLastRound(Part& part, size_t begin, size_t end) {
        Marks restStarts;
        part.startsOfRest(machine_, 0).forEachStart(end, begin, [&](size_t start) {
            restStarts.add(end - start);
            return true;
        });
        Part& body = part.children[0].core();
        while (true) {
            size_t chosen = end;
            body.ends(machine_).forEachEnd(begin, end, [&](size_t place) {
                const bool fits = place > begin && restStarts.has(end - place);
                chosen = fits ? place : chosen;
                return !fits || !body.prefersShortest;
            });
            if (chosen == end) {
                return begin;
            }
            begin = chosen;
        }
    }

    /// The end that `part` prefers, of those from `earliest` on from which the `rest` matches up to `end`.
    size_t meet(Part& part, Dfa& rest, size_t begin, size_t earliest, size_t end) {
        // A run can end anywhere between the two.
        const bool isRun = part.kind == Part::Kind::Run;
        size_t nearest = isRun ? nearestEnd(part, begin, end) : nowhere;
        size_t furthest = isRun ? furthestEnd(part, begin, end) : nowhere;
        Marks ends;
        if (!isRun) {
            part.ends(machine_).forEachEnd(begin, end, [&](size_t place) {
                ends.add(place - begin);
                nearest = std::min(nearest, place);
                furthest = place;
                return true;
            });
        }
        if (nearest == furthest) {
            return std::min(nearest, end);
        }
        size_t chosen = end;
        rest.forEachStart(end, std::max(nearest, earliest), [&](size_t place) {
            const bool fits = place <= furthest && (isRun || ends.has(place - begin));
            chosen = fits ? place : chosen;
            return !fits || part.prefersShortest;
        });
        return chosen;
    }

    // These two give nowhere if the part has no match that ends by `limit`.

    size_t nearestEnd(Part& part, size_t begin, size_t limit) {
        return part.kind == Part::Kind::Run ? endOfRun(machine_, part, begin, limit, part.least)
                                            : runToEnd(part, begin, limit, /*goesOn=*/false);
    }

    size_t furthestEnd(Part& part, size_t begin, size_t limit) {
        return part.kind == Part::Kind::Run ? endOfRun(machine_, part, begin, limit, part.most)
                                            : runToEnd(part, begin, limit, /*goesOn=*/true);
    }

    size_t runToEnd(Part& part, size_t begin, size_t limit, bool goesOn) {
        size_t end = nowhere;
        part.ends(machine_).forEachEnd(begin, limit, [&](size_t place) {
            end = place;
            return goesOn;
        });
        return end;
    }

    Machine& machine_;
    std::span<Span> spans_;
};

} // namespace

void divideMatch(Machine& machine, Part& part, Span extent, std::span<Span> spans) {
    Divider(machine, spans).divide(part, extent.begin, extent.end);
}

} // namespace farrier::rt::cloverfield::commands::regex
