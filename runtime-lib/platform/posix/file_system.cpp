// Files and folders by path, on Linux and WASI.
#include "runtime-lib/platform/file_system.h"

#include "runtime-lib/platform/file_status.h"
#include "runtime-lib/platform/files.h"

#include <cstdio>
#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

namespace farrier::rt::platform {
namespace {

constexpr size_t maxPathSize = 4096;

} // namespace

int File::openDescriptor(const std::string& path, int flags, unsigned permissions) {
    return ::open(path.c_str(), flags, permissions);
}

Result<FileInfo> fileInfo(const std::string& path, Links links) {
    struct stat status{};
    const int result = links == Links::Follow ? stat(path.c_str(), &status) : lstat(path.c_str(), &status);
    return {Status::of(result), infoOfStatus(status)};
}

bool mayAccess(const std::string& path, Access access) {
    constexpr int modes[] = {F_OK, R_OK, W_OK, X_OK};
    return ::access(path.c_str(), modes[static_cast<size_t>(access)]) == 0;
}

Result<std::vector<std::string>> listDirectory(const std::string& path) {
    DIR* directory = opendir(path.c_str());
    if (directory == nullptr) {
        return {{errno}};
    }
    std::vector<std::string> names;
    while (const dirent* entry = readdir(directory)) {
        names.emplace_back(entry->d_name);
    }
    closedir(directory);
    return success(tidyListing(std::move(names)));
}

Status makeDirectory(const std::string& path, unsigned permissions) {
    return Status::of(mkdir(path.c_str(), permissions));
}

Status removeDirectory(const std::string& path) {
    return Status::of(rmdir(path.c_str()));
}

Status removeFile(const std::string& path) {
    return Status::of(unlink(path.c_str()));
}

Status renameFile(const std::string& from, const std::string& to) {
    return Status::of(std::rename(from.c_str(), to.c_str()));
}

Result<std::string> readLink(const std::string& path) {
    char target[maxPathSize];
    const ssize_t size = readlink(path.c_str(), target, sizeof target);
    return size < 0 ? Result<std::string>{{errno}} : success(std::string(target, size));
}

Result<std::string> currentDirectory() {
    char path[maxPathSize];
    return getcwd(path, sizeof path) == nullptr ? Result<std::string>{{errno}} : success(std::string(path));
}

Status changeDirectory(const std::string& path) {
    return Status::of(chdir(path.c_str()));
}

} // namespace farrier::rt::platform
