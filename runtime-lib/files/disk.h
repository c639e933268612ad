// Questions about the disk alone, whatever is built in.
#pragma once

#include "runtime-lib/platform/file_system.h"
#include "runtime-lib/platform/files.h"

namespace farrier::rt::files {

/// A link that leads nowhere is there too.
inline bool isOnDisk(const std::string& path) {
    return static_cast<bool>(platform::fileInfo(path, platform::Links::DoNotFollow));
}

inline bool isFolderOnDisk(const std::string& path, platform::Links links = platform::Links::Follow) {
    const auto info = platform::fileInfo(path, links);
    return info && info.value.kind == platform::FileKind::Directory;
}

/// Whether there is a regular file with exactly these bytes.
inline bool diskHolds(const std::string& path, std::string_view bytes) {
    const auto info = platform::fileInfo(path);
    return info && info.value.kind == platform::FileKind::Regular && info.value.size == std::ssize(bytes) &&
           platform::readFile(path).value == bytes;
}

} // namespace farrier::rt::files
