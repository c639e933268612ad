// What the compiler and the runtime both know of `interp recursionlimit`.
#pragma once

#include <cstdint>

namespace farrier::cloverfield {

/// A program raises its own limit above tclsh's 1,000 only to get it out of the way, so the stack alone limits its
/// nesting then.
inline constexpr int64_t leastUncountedNesting = 1001;

} // namespace farrier::cloverfield
