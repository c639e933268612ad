// What the compiler and the runtime both know of `interp recursionlimit`.
#pragma once

#include <cstdint>

namespace farrier::cloverfield {

/// A program sets its own limit this high only to get it out of the way, so the stack alone limits its nesting then.
inline constexpr int64_t leastUncountedNesting = 10'000;

} // namespace farrier::cloverfield
