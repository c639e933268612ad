// The nodes right below a node of s2's syntax tree.
#pragma once

#include "frontend/s2/ast.h"

namespace farrier::s2::ast {

/// In the order in which they are written, without the parts that were left out.
std::vector<Ref> childrenOf(Ref node);

} // namespace farrier::s2::ast
