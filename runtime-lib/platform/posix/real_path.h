// The path of a file that the program may not be able to see.
#pragma once

#include <string>

namespace farrier::rt::platform {

/// The real path if there is one. Else `path`, as seen from the current folder.
std::string absolutePath(const std::string& path);

} // namespace farrier::rt::platform
