// The names in a folder, in the form that file_system.h promises.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace farrier::rt::platform {

/// Makes a listing the same on every file system.
inline std::vector<std::string> tidyListing(std::vector<std::string> names) {
    std::erase_if(names, [](const std::string& name) { return name == "." || name == ".."; });
    std::sort(names.begin(), names.end());
    return names;
}

} // namespace farrier::rt::platform
