// Finds functions that are written as closures, which s2 does not have.
#pragma once

#include "frontend/check/findings.h"
#include "frontend/s2/ast.h"

#include <span>

namespace farrier::s2 {

/// Warns where a function uses a variable of the function around it, and is handed out of that one.
void checkClosures(std::span<const ast::Ref> scripts, check::Findings& findings);

} // namespace farrier::s2
