// Where the running executable is.
#pragma once

#include <string>

namespace farrier::rt::platform {

/// Absolute, however the program was started, and the same after it has changed folder.
const std::string& executablePath();

} // namespace farrier::rt::platform
