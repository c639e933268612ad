// Divides a match among the groups, as Tcl does: each part, from left to right, takes what it prefers of what leaves
// the rest a match.
#pragma once

#include "runtime-lib/cloverfield/regex/part.h"

#include <span>

namespace farrier::rt::cloverfield::commands::regex {

/// `part` has no back references, and is known to match `extent`. Fills in those of its groups that have `spans`.
void divideMatch(Machine& machine, Part& part, Span extent, std::span<Span> spans);

} // namespace farrier::rt::cloverfield::commands::regex
