// Files and folders by path. Paths are UTF-8, and those that come back have forward slashes.
#pragma once

#include "runtime-lib/platform/errors.h"

#include <cstdint>
#include <string>
#include <vector>

namespace farrier::rt::platform {

enum class FileKind : uint8_t { Regular, Directory, Link, CharacterDevice, BlockDevice, Pipe, Socket, Other };

struct FileInfo {
    FileKind kind = FileKind::Other;
    /// The nine Unix permission bits.
    uint32_t permissions = 0;
    int64_t size = 0;
    /// In seconds since 1970.
    int64_t accessed = 0;
    int64_t modified = 0;
    int64_t changed = 0;
};

enum class Links : uint8_t { Follow, DoNotFollow };
enum class Access : uint8_t { Exist, Read, Write, Execute };

Result<FileInfo> fileInfo(const std::string& path, Links links = Links::Follow);
bool mayAccess(const std::string& path, Access access);

/// The names in a folder, sorted, without "." and "..".
Result<std::vector<std::string>> listDirectory(const std::string& path);
Status makeDirectory(const std::string& path, unsigned permissions = 0777);
/// The folder must be empty.
Status removeDirectory(const std::string& path);
Status removeFile(const std::string& path);
/// Replaces a file that is already at `to`.
Status renameFile(const std::string& from, const std::string& to);
Result<std::string> readLink(const std::string& path);

/// The absolute path of a file that exists, without links, "." or "..".
Result<std::string> realPath(const std::string& path);
Result<std::string> currentDirectory();
Status changeDirectory(const std::string& path);

} // namespace farrier::rt::platform
