// Lets compiled code remember what it has found out about the names that other code uses.
#pragma once

#include <cstdint>

namespace farrier::rt {

/// Moves on when a global is first shadowed, or a name is first sought. As a type of its own, it lets LLVM tell it from
/// a count.
enum class NamingEpoch : uint32_t {};
extern constinit NamingEpoch namingEpoch;

inline void advanceNamingEpoch() {
    namingEpoch = NamingEpoch{static_cast<uint32_t>(namingEpoch) + 1};
}

} // namespace farrier::rt
