// Finds the statements that use a variable which is meant for new containers, but may have been given an alias.
//
// Each use of such a variable might run code, so it could not be split. But a register changes only by a store of its
// own, and a statement's store comes last. One test before the statement therefore serves all the uses in it.
#pragma once

#include "codegen/escape/makers.h"

namespace farrier::codegen {

/// Empty unless one test of each before the tree serves all of it. Leaves out those that the proofs assume to be plain.
std::vector<core::Variable*> aliasedVariablesOf(const core::Node& tree, const Proofs& proofs, const FreshNodes& fresh);

} // namespace farrier::codegen
