// Matches a pattern that has back references, which no automaton can.
#pragma once

#include "runtime-lib/cloverfield/regex/part.h"

#include <span>

namespace farrier::rt::cloverfield::commands::regex {

/// Whether there is a match. Fills in as many `spans` as are given.
bool searchByBacktracking(Machine& machine, Part& root, const Clues& clues, std::span<Span> spans);

} // namespace farrier::rt::cloverfield::commands::regex
