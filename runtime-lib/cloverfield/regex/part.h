// A pattern as the parts whose extents have to be settled in order to know its groups.
#pragma once

#include "runtime-lib/cloverfield/regex/dfa.h"

namespace farrier::rt::cloverfield::commands::regex {

struct Part {
    enum class Kind : uint8_t {
        /// Has no groups and no back references, so only its extent matters.
        Opaque,
        /// The same, and it only repeats one set of characters.
        Run,
        Group,
        Sequence,
        Alternatives,
        Rounds,
        BackReference,
    };

    Kind kind = Kind::Opaque;
    /// Means nothing if it `refersBack`.
    Automaton::Fragment fragment;
    bool prefersShortest = false;
    std::vector<Part> children;
    /// Of a run's set, or of the group that it is or refers to.
    uint32_t number = 0;
    /// How often a run, rounds or a back reference are repeated.
    uint32_t least = 1;
    uint32_t most = 1;
    /// The groups that it is or holds are from the first of these up to the second.
    uint32_t firstGroup = UINT32_MAX;
    uint32_t groupsEnd = 0;
    /// Whether it is or holds a back reference; and a group to which there is one.
    bool refersBack = false;
    bool isReferredTo = false;
    /// For rounds: the state before each. An endless repeat has one for all.
    std::vector<Automaton::State> roundStarts;

    /// What a group, or a group of a group, is made of. Any other part is its own core.
    Part& core() { return kind == Kind::Group ? children[0].core() : *this; }

    /// Finds the ends of its matches.
    Dfa& ends(Machine& machine);
    /// Finds the starts of the matches of what is left of it before the child, or the round, of this index.
    Dfa& startsOfRest(Machine& machine, size_t index);

    /// Those two, once they have been needed.
    std::unique_ptr<Dfa> endFinder;
    std::vector<std::unique_ptr<Dfa>> restFinders;
};

/// Adds the machine's pattern to its graph.
Part planParts(Machine& machine);

/// Where a run that starts at `begin` ends if it takes all that it can, but `most` characters at most. Nowhere if that
/// is fewer than it needs.
size_t endOfRun(Machine& machine, const Part& run, size_t begin, size_t limit, uint32_t most);

} // namespace farrier::rt::cloverfield::commands::regex
