// The commands whose first words may be a level or options, which decides what the rest are.
// A `size_t` is the position of a word.
#pragma once

#include "frontend/cloverfield/grammar/call_words.h"
#include "frontend/cloverfield/text/substitutions.h"

namespace farrier::cloverfield::grammar {

// These two give the first word after the level, so 0 if there is none.
size_t readUplevel(CallWords& words);
size_t readUpvar(CallWords& words);

/// The text is the last word.
Substitutions readSubst(CallWords& words);

struct UnsetCall {
    bool complains = true;
    size_t firstName = 0;
};

UnsetCall readUnset(CallWords& words);

/// `regexp` and `regsub`.
struct MatchCall {
    bool findsAll = false;
    bool givesIndices = false;
    bool isInline = false;
    bool describesPattern = false;
    bool ignoresCase = false;
    bool isExpanded = false;
    bool stopsAtLines = false;
    bool anchorsAtLines = false;
    std::optional<size_t> start;
    size_t pattern = 0;
    /// May be past the end.
    size_t firstVariable = 0;
};

MatchCall readRegexp(CallWords& words);
MatchCall readRegsub(CallWords& words);

} // namespace farrier::cloverfield::grammar
