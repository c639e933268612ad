// Parses s2.
#pragma once

#include "frontend/s2/ast.h"
#include "frontend/source/diagnostics.h"

#include <memory>

namespace farrier::s2 {

/// How token errors, and syntax errors in code that is sure to run, are treated. All others are raised on arrival.
enum class SyntaxErrors : uint8_t { Refuse, RaiseOnArrival };

/// A mistake that is raised on arrival is reported as a warning, and stands in the tree as `ast::Invalid`.
std::unique_ptr<ast::Script> parse(const SourceFile& file, SyntaxErrors policy, Diagnostics& diagnostics);

} // namespace farrier::s2
