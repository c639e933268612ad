// Turns whcl text into its syntax tree.
#pragma once

#include "frontend/source/diagnostics.h"
#include "frontend/whcl/ast.h"

namespace farrier::whcl {

/// The script as one block. A fault in the tokens is an error, and leaves the block empty. Any other fault becomes an
/// `ast::Malformed` and a warning.
ast::NodePtr parse(const SourceFile& file, Diagnostics& diagnostics);

/// For a `#` among the words of a command.
std::string explainFalseComment();

} // namespace farrier::whcl
