// Keeps small, short-lived containers off the heap.
//
// Calls that make or take such a container are inlined (inliner.h). Then each variable that usually holds one (homes.h)
// gets a further variable for each member (splitter.h). Nothing has to be proved about where a container goes: any use
// that needs the real thing builds it at that moment, and the variable holds it from then on.
#pragma once

#include "codegen/analysis/analysis.h"

namespace farrier::codegen {

/// Rewrites the program at level 2 and above, and gives the analysis of what it then is.
std::unique_ptr<Analysis> optimiseTree(core::Program& program, unsigned optimisationLevel);

} // namespace farrier::codegen
