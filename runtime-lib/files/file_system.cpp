// Files and folders as a script sees them.
#include "runtime-lib/files/file_system.h"

#include "runtime-lib/files/built_in.h"
#include "runtime-lib/platform/files.h"

namespace farrier::rt::files {

Result<FileInfo> fileInfo(std::string_view path, Links links) {
    if (const auto name = builtInName(path)) {
        return platform::success(FileInfo{FileKind::Regular, 0444, std::ssize(builtInBytes(*name).value_or(""))});
    }
    return platform::fileInfo(std::string(path), links);
}

bool mayAccess(std::string_view path, Access access) {
    return builtInName(path) ? access <= Access::Read : platform::mayAccess(std::string(path), access);
}

Result<std::vector<std::string>> listDirectory(std::string_view path) {
    return platform::listDirectory(std::string(path));
}

Result<std::string> readFile(std::string_view path) {
    const auto name = builtInName(path);
    return name ? platform::success(std::string(builtInBytes(*name).value_or("")))
                : platform::readFile(std::string(path));
}

Result<std::string> realPath(std::string_view path) {
    return builtInName(path) ? platform::success(std::string(path)) : platform::realPath(std::string(path));
}

} // namespace farrier::rt::files
