// Where the running executable is.
#pragma once

#include <string>

namespace farrier::rt::platform {

/// Absolute, however the program was started, and the same after it has changed folder.
const std::string& executablePath();

/// The target's way to find it, which may depend on the current folder.
std::string findExecutable();

} // namespace farrier::rt::platform
