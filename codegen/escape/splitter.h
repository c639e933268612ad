// Gives each chosen variable a further one for each member. While the variable holds a marker, the members stand for
// its container; otherwise they are absent. The tests of this are ordinary ones, so inference folds most of them.
#pragma once

#include "codegen/escape/homes.h"
#include "codegen/escape/tree_editor.h"

namespace farrier::codegen {

/// Returns what takes the place of `body`, whose nodes it reuses.
core::Node* split(TreeEditor& editor, core::Node& body, const Homes& homes);

} // namespace farrier::codegen
