// What every language says where an executable will need something from disk.
#pragma once

#include "frontend/source/concat.h"

namespace farrier {

inline constexpr std::string_view computedPathMessage =
    "this path is known only when the program runs, so the file will be read from disk; --include=PATH builds a file "
    "or a folder in";

/// For a file that is there now, or with `isFolder` for some of those in a folder.
inline std::string readFromDiskMessage(std::string_view path, bool isFolder) {
    return concat(isFolder ? "the files in '" : "'", path,
                  "' will be read from disk when the program runs; --include=", path,
                  isFolder ? " builds them in" : " builds it in");
}

inline std::string missingFileMessage(std::string_view path) {
    return concat("cannot read '", path, "' now, so the program will look for it on disk when it runs");
}

} // namespace farrier
