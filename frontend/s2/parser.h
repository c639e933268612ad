// Parses s2.
#pragma once

#include "frontend/s2/ast.h"
#include "frontend/source/diagnostics.h"

#include <memory>

namespace farrier::s2 {

/// How a syntax error outside any body is treated. Inside one, s2 always raises it on arrival.
enum class SyntaxErrors : uint8_t { Refuse, RaiseOnArrival };

/// A token error, or a syntax error that is refused, is reported as an error. One that is raised on arrival is
/// reported as a warning, and stands in the tree as `ast::Invalid`.
std::unique_ptr<ast::Script> parse(const SourceFile& file, SyntaxErrors policy, Diagnostics& diagnostics);

} // namespace farrier::s2
