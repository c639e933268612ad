// The data that makes a file or folder a link on Windows.
#pragma once

#include "runtime-lib/platform/errors.h"

#include <string>

namespace farrier::rt::platform {

/// `path` is an empty file or folder.
Status setReparseData(const std::string& path, std::string data);

} // namespace farrier::rt::platform
