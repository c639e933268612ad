// Reading the command line.
#pragma once

#include "driver/request.h"

namespace farrier::driver {

/// `arguments` leaves out the compiler's own name. Throws a `Failure` if they are wrong.
Request parseCommandLine(const std::vector<std::string>& arguments);

std::string helpText();

} // namespace farrier::driver
