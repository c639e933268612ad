// Copies the body of a function, and inlines the hot calls that a newly made container goes into or comes out of.
//
// The copy carries what the inference has proved, so that later steps need only the tree: code that is never reached is
// left out, an access that is sure of its variable names no other, and a mere second name for a value is not used.
#pragma once

#include "codegen/escape/makers.h"
#include "codegen/escape/tree_editor.h"

namespace farrier::codegen {

struct Copy {
    core::Node* body = nullptr;
    /// The variables with an access that is more than a plain read, store or update of a register.
    std::unordered_set<const core::Variable*> pinned;
};

Copy copyAndInline(TreeEditor& editor, const Proofs& proofs, const Makers& makers);

} // namespace farrier::codegen
