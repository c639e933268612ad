// The notices that must go with an executable, which cmake/Notices.cmake puts into each pack.
#pragma once

#include "driver/targets.h"

#include <string>

namespace farrier::driver {

/// Throws a `Failure` if the target's pack is missing, or has lost its notices.
std::string licensesOf(const Target& target);

} // namespace farrier::driver
