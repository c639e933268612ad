// The compiler's commands.
#pragma once

#include "driver/request.h"

namespace farrier::driver {

/// Gives the exit status, or throws a `Failure`. A successful `run` becomes the script's process and never returns.
int perform(const Request& request);

} // namespace farrier::driver
