// Checks that a core tree keeps the rules of tree.h and primitive.h, on which analysis and the evaluator rely.
#pragma once

#include "frontend/core/tree.h"

#include <optional>
#include <string>

namespace farrier::core {

/// Only a rewritten tree may hold the nodes that codegen makes.
enum class Stage : uint8_t { Lowered, Rewritten };

/// Gives the first broken rule, with its function and place. Takes linear time and constant stack.
std::optional<std::string> verify(const Program& program, Stage stage);

} // namespace farrier::core
