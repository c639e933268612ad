// `--emit=tokens` and `--emit=ast` for Cloverfield and Tcl.
#pragma once

#include "frontend/cloverfield/ast.h"

#include <string>

namespace farrier::cloverfield {

/// A line for each word: its place, form and source.
std::string printWords(const Script& script);
/// The whole tree, a node a line.
std::string printTree(const Script& script);

} // namespace farrier::cloverfield
