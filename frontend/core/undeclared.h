// Finds the names that a program uses and never declares.
#pragma once

#include "frontend/core/tree.h"

#include <span>
#include <string_view>
#include <vector>

namespace farrier::core {

/// See `Builder::findUndeclared`.
std::vector<const Access*> findUndeclared(Program& program, std::span<const std::string_view> known);

} // namespace farrier::core
