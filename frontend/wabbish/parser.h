// Parses a Wabbish program.
#pragma once

#include "frontend/source/source_set.h"
#include "frontend/wabbish/ast.h"

namespace farrier::wabbish {

/// Reads included files from `sources`, or leaves each `#include` empty if that is null.
ast::Program parse(const SourceFile& file, SourceSet* sources, Diagnostics& diagnostics);

} // namespace farrier::wabbish
