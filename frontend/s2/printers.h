// The text of `--emit=tokens` and `--emit=ast` for s2.
#pragma once

#include "frontend/source/diagnostics.h"

#include <string>

namespace farrier::s2 {

/// One token a line, indented by the depth of its brackets.
std::string printTokens(const SourceFile& file, Diagnostics& diagnostics);
/// One statement a line, as an S-expression.
std::string printAst(const SourceFile& file, Diagnostics& diagnostics);

} // namespace farrier::s2
