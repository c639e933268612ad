// Files and folders by path. Paths are UTF-8, and those that come back have forward slashes.
// A path that holds a NUL is an invalid argument. On Windows, a junction counts as a link.
#pragma once

#include "runtime-lib/platform/errors.h"

#include <cstdint>
#include <string>
#include <vector>

namespace farrier::rt::platform {

enum class FileKind : uint8_t { Regular, Directory, Link, CharacterDevice, BlockDevice, Pipe, Socket, Other };

struct FileInfo {
    FileKind kind = FileKind::Other;
    /// As Unix has them, with the set-id and sticky bits.
    uint32_t permissions = 0;
    int64_t size = 0;
    /// In seconds since 1970.
    int64_t accessed = 0;
    int64_t modified = 0;
    int64_t changed = 0;
    /// These two tell one file from another. `inode` is zero where the system does not say.
    uint64_t device = 0;
    uint64_t inode = 0;
    uint32_t linkCount = 1;
    uint32_t owner = 0;
    uint32_t group = 0;
    /// The room that it takes, in units of 512 bytes, and the best size for a transfer. Zero where the system does not
    /// say.
    int64_t blockCount = 0;
    int64_t blockSize = 0;

    bool isSameFileAs(const FileInfo& other) const {
        return inode != 0 && inode == other.inode && device == other.device;
    }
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
/// Removes a link itself, whatever it leads to.
Status removeFile(const std::string& path);
/// Replaces a file that or an empty folder that is already at `to`. Fails with EXDEV between devices.
Status renameFile(const std::string& from, const std::string& to);
Result<std::string> readLink(const std::string& path);
/// Makes a link, pipe or device like the one at `from`.
Status copySpecialFile(const std::string& from, const std::string& to);
/// Does as much as the target can: Windows knows only whether a file may be written, and WASI not even that.
Status setPermissions(const std::string& path, unsigned permissions);
Status setTimes(const std::string& path, int64_t accessed, int64_t modified);

/// The absolute path of a file that exists, without links, "." or "..".
Result<std::string> realPath(const std::string& path);
Result<std::string> currentDirectory();
Status changeDirectory(const std::string& path);

} // namespace farrier::rt::platform
