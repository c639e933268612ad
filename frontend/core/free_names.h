// Finds the names that a function may have to look for in its callers.
#pragma once

#include "frontend/core/tree.h"

#include <optional>
#include <set>
#include <string_view>

namespace farrier::core {

/// Nothing if it exposes its scope, and so may look for any.
std::optional<std::set<std::string_view>> freeNamesOf(const Function& function);

} // namespace farrier::core
