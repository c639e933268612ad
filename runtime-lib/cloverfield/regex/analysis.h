// What can be proved about how a backtracking search will fare on a pattern.
#pragma once

#include "runtime-lib/cloverfield/regex/syntax.h"

namespace farrier::rt::cloverfield::commands::regex {

/// Whether the first match that it comes to is always the one that Tcl prefers, groups included.
bool firstMatchIsPreferred(const Syntax& syntax);

/// Whether the pattern is small, and has few ways to match nothing. A search is stopped by denying it characters,
/// which would not stop it from trying those.
bool suitsBacktracking(const Syntax& syntax);

} // namespace farrier::rt::cloverfield::commands::regex
