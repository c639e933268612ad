// The failures of Windows's own functions, as `errno` values.
#pragma once

#include "runtime-lib/platform/errors.h"

namespace farrier::rt::platform {

/// Why the last call failed.
Status lastFailure();

inline Status statusOfCall(bool hasSucceeded) {
    return hasSucceeded ? Status{} : lastFailure();
}

} // namespace farrier::rt::platform
