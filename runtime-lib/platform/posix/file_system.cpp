// Files and folders by path, on Linux and WASI.
#include "runtime-lib/platform/file_system.h"

#include "runtime-lib/platform/executable.h"
#include "runtime-lib/platform/files.h"
#include "runtime-lib/platform/listing.h"
#include "runtime-lib/platform/system_path.h"

#include <cstdio>
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace farrier::rt::platform {
namespace {

constexpr size_t maxPathSize = 4096;

FileKind kindOfMode(mode_t mode) {
    if (S_ISREG(mode)) {
        return FileKind::Regular;
    }
    if (S_ISDIR(mode)) {
        return FileKind::Directory;
    }
    if (S_ISLNK(mode)) {
        return FileKind::Link;
    }
    if (S_ISSOCK(mode)) {
        return FileKind::Socket;
    }
    if (S_ISCHR(mode)) {
        return FileKind::CharacterDevice;
    }
    if (S_ISBLK(mode)) {
        return FileKind::BlockDevice;
    }
    return S_ISFIFO(mode) ? FileKind::Pipe : FileKind::Other;
}

} // namespace

int File::openDescriptor(const std::string& path, int flags, unsigned permissions) {
    return ::open(path.c_str(), flags | O_CLOEXEC, permissions);
}

Result<FileInfo> fileInfo(const std::string& path, Links links) {
    FARRIER_PASS_FAILURE(checkPath(path));
    struct stat status{};
    FARRIER_PASS_FAILURE(Status::of((links == Links::Follow ? stat : lstat)(path.c_str(), &status)));
    return success(FileInfo{.kind = kindOfMode(status.st_mode),
                            .permissions = status.st_mode & 07777U,
                            .size = status.st_size,
                            .accessed = status.st_atime,
                            .modified = status.st_mtime,
                            .changed = status.st_ctime,
                            .device = status.st_dev,
                            .inode = status.st_ino,
                            .linkCount = static_cast<uint32_t>(status.st_nlink),
                            .owner = status.st_uid,
                            .group = status.st_gid,
                            .blockCount = status.st_blocks,
                            .blockSize = status.st_blksize});
}

bool mayAccess(const std::string& path, Access access) {
    constexpr int modes[] = {F_OK, R_OK, W_OK, X_OK};
    return checkPath(path) && ::access(path.c_str(), modes[static_cast<size_t>(access)]) == 0;
}

Result<std::vector<std::string>> listDirectory(const std::string& path) {
    FARRIER_PASS_FAILURE(checkPath(path));
    DIR* directory = opendir(path.c_str());
    if (directory == nullptr) {
        return {{errno}};
    }
    std::vector<std::string> names;
    // Only `errno` tells a failure from the end.
    for (errno = 0; const dirent* entry = readdir(directory); errno = 0) {
        names.emplace_back(entry->d_name);
    }
    const Status status{errno};
    closedir(directory);
    return {status, tidyListing(std::move(names))};
}

Status makeDirectory(const std::string& path, unsigned permissions) {
    FARRIER_PASS_FAILURE(checkPath(path));
    return Status::of(mkdir(path.c_str(), permissions));
}

Status removeDirectory(const std::string& path) {
    FARRIER_PASS_FAILURE(checkPath(path));
    return Status::of(rmdir(path.c_str()));
}

Status removeFile(const std::string& path) {
    FARRIER_PASS_FAILURE(checkPath(path));
    return Status::of(unlink(path.c_str()));
}

Status renameFile(const std::string& from, const std::string& to) {
    FARRIER_PASS_FAILURE(checkPath(from));
    FARRIER_PASS_FAILURE(checkPath(to));
    return Status::of(std::rename(from.c_str(), to.c_str()));
}

Result<std::string> readLink(const std::string& path) {
    FARRIER_PASS_FAILURE(checkPath(path));
    char target[maxPathSize];
    const ssize_t size = readlink(path.c_str(), target, sizeof target);
    return size < 0 ? Result<std::string>{{errno}} : success(std::string(target, size));
}

Status copySpecialFile(const std::string& from, const std::string& to) {
    FARRIER_PASS_FAILURE(checkPath(from));
    FARRIER_PASS_FAILURE(checkPath(to));
    if (const auto target = readLink(from)) {
        return Status::of(symlink(target.value.c_str(), to.c_str()));
    }
#ifdef __wasi__
    return {ENOTSUP};
#else
    struct stat status{};
    FARRIER_PASS_FAILURE(Status::of(lstat(from.c_str(), &status)));
    return Status::of(mknod(to.c_str(), status.st_mode, status.st_rdev));
#endif
}

Status setPermissions(const std::string& path, [[maybe_unused]] unsigned permissions) {
    FARRIER_PASS_FAILURE(checkPath(path));
#ifdef __wasi__
    return {};
#else
    return Status::of(chmod(path.c_str(), permissions));
#endif
}

Status setTimes(const std::string& path, int64_t accessed, int64_t modified) {
    FARRIER_PASS_FAILURE(checkPath(path));
    const timespec times[] = {{.tv_sec = accessed}, {.tv_sec = modified}};
    return Status::of(utimensat(AT_FDCWD, path.c_str(), times, 0));
}

Result<std::string> currentDirectory() {
    char path[maxPathSize];
    return getcwd(path, sizeof path) == nullptr ? Result<std::string>{{errno}} : success(std::string(path));
}

Status changeDirectory(const std::string& path) {
    FARRIER_PASS_FAILURE(checkPath(path));
    // The executable may be known only by a path from the folder that is being left.
    executablePath();
    return Status::of(chdir(path.c_str()));
}

} // namespace farrier::rt::platform
