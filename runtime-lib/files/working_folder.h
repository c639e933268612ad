// The folder that relative paths start from, which may be one that only the program sees.
#pragma once

#include "runtime-lib/platform/file_system.h"

namespace farrier::rt::files {

/// Its paths are folded and absolute, or `.` if the system cannot name the folder.
struct WorkingFolder {
    /// Where the program was started.
    std::string first;
    std::string current;
    /// Whether the system knows nothing of `current`, as when that is built in.
    bool isVirtual = false;
    /// Whether a relative path that the disk lacks is taken as a build path.
    bool seesBuildPaths = true;
};

inline WorkingFolder& workingFolder() {
    static WorkingFolder& folder = []() -> WorkingFolder& {
        const auto path = platform::currentDirectory();
        return *new WorkingFolder{path ? path.value : ".", path ? path.value : "."};
    }();
    return folder;
}

} // namespace farrier::rt::files
