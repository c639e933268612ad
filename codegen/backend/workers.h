// Runs jobs side by side.
#pragma once

#include <cstddef>
#include <functional>

namespace farrier::codegen {

/// Calls `job` with each number below `count`, in order, on as many threads as there are cores and memory for.
void runSideBySide(size_t count, const std::function<void(size_t)>& job);

} // namespace farrier::codegen
