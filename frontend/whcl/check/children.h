// The nodes right below a node of whcl's syntax tree.
#pragma once

#include "frontend/whcl/ast.h"

namespace farrier::whcl::ast {

/// In the order in which they are written, without the parts that were left out.
std::vector<const Node*> childrenOf(const Node& node);

} // namespace farrier::whcl::ast
