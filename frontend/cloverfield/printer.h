// `--emit=tokens` and `--emit=ast` for Cloverfield and Tcl.
#pragma once

#include "frontend/cloverfield/ast.h"
#include "frontend/cloverfield/text/dialect.h"

#include <string>

namespace farrier::cloverfield {

/// A line for each word: its place, form and source.
std::string printWords(const Script& script, Dialect dialect);
/// The whole tree, in which the scripts and expressions of built-in commands are parsed too.
std::string printTree(const Script& script, Dialect dialect);

} // namespace farrier::cloverfield
