// Turns what a target's C library says about files into the forms of file_system.h.
#pragma once

#include "runtime-lib/platform/file_system.h"

#include <algorithm>
#include <sys/stat.h>

namespace farrier::rt::platform {

inline FileKind kindOfMode(unsigned mode) {
    if (S_ISREG(mode)) {
        return FileKind::Regular;
    }
    if (S_ISDIR(mode)) {
        return FileKind::Directory;
    }
#ifdef S_ISLNK
    if (S_ISLNK(mode)) {
        return FileKind::Link;
    }
    if (S_ISSOCK(mode)) {
        return FileKind::Socket;
    }
#endif
    if (S_ISCHR(mode)) {
        return FileKind::CharacterDevice;
    }
    if (S_ISBLK(mode)) {
        return FileKind::BlockDevice;
    }
    return S_ISFIFO(mode) ? FileKind::Pipe : FileKind::Other;
}

template <typename Stat>
FileInfo infoOfStatus(const Stat& status) {
    return {.kind = kindOfMode(status.st_mode),
            .permissions = status.st_mode & 0777U,
            .size = status.st_size,
            .accessed = status.st_atime,
            .modified = status.st_mtime,
            .changed = status.st_ctime};
}

/// Makes a listing the same on every file system.
inline std::vector<std::string> tidyListing(std::vector<std::string> names) {
    std::erase_if(names, [](const std::string& name) { return name == "." || name == ".."; });
    std::sort(names.begin(), names.end());
    return names;
}

} // namespace farrier::rt::platform
