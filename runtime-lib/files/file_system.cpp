// Files and folders as a script sees them.
#include "runtime-lib/files/file_system.h"

#include "runtime-lib/files/disk.h"
#include "runtime-lib/files/mount.h"
#include "runtime-lib/files/paths.h"
#include "runtime-lib/files/route.h"
#include "runtime-lib/files/working_folder.h"
#include "runtime-lib/files/written.h"
#include "runtime-lib/platform/executable.h"

#include <algorithm>

namespace farrier::rt::files {
namespace {

using platform::success;

/// No device of a disk is likely to have this number.
constexpr uint64_t builtInDevice = 0x7FFF'FFFF;

/// What is built in is as old as the executable, and has the same owner.
FileInfo infoOfBuiltIn(const Route& route, const BuiltInFile* file) {
    static const FileInfo executable = platform::fileInfo(platform::executablePath()).value;
    FileInfo info = executable;
    info.kind = file != nullptr ? FileKind::Regular : FileKind::Directory;
    info.permissions = file != nullptr ? 0444 : 0555;
    info.size = file != nullptr ? std::ssize(file->second) : 0;
    info.device = builtInDevice;
    info.inode = std::hash<std::string>()(route.buildPath) / 2 + 1;
    info.linkCount = 1;
    info.blockCount = (info.size + 511) / 512;
    return info;
}

/// Whether files can be made in a built-in folder: its place on disk is made when it is needed.
bool takesNewFiles(const Route& route) {
    std::string folder = route.diskPaths.front();
    while (!isOnDisk(folder) && folder != parentOf(folder)) {
        folder = parentOf(folder);
    }
    return isFolderOnDisk(folder) && platform::mayAccess(folder, Access::Write);
}

/// The executable and its list of written files were never in the script's folder.
bool isPartOfExecutable(const std::string& path) {
    return path == platform::executablePath() || path == writtenListPath();
}

} // namespace

Result<FileInfo> fileInfo(std::string_view path, Links links) {
    if (isPlainlyOnDisk(path)) {
        return platform::fileInfo(std::string(path), links);
    }
    const Route route = routeOf(path);
    const Location found = locate(route);
    return found.isBuiltIn() ? success(infoOfBuiltIn(route, found.file)) : platform::fileInfo(found.diskPath, links);
}

bool mayAccess(std::string_view path, Access access) {
    if (isPlainlyOnDisk(path)) {
        return platform::mayAccess(std::string(path), access);
    }
    const Route route = routeOf(path);
    const Location found = locate(route);
    if (found.isBuiltInFolder) {
        return access != Access::Write || takesNewFiles(route);
    }
    return found.file != nullptr ? access == Access::Exist || access == Access::Read
                                 : platform::mayAccess(found.diskPath, access);
}

Result<std::vector<std::string>> listDirectory(std::string_view path) {
    const Route route = routeOf(path);
    const Location found = locate(route);
    if (found.file != nullptr) {
        return {{ENOTDIR}};
    }
    if (!found.isBuiltInFolder && !route.prefersBuiltIn) {
        return platform::listDirectory(found.diskPath);
    }
    FARRIER_PASS_FAILURE(found.isBuiltInFolder ? Status{} : Status{platform::listDirectory(found.diskPath).error});
    std::vector<std::string> names = builtInNamesIn(route.buildPath);
    for (const std::string& folder : foldersToList(route)) {
        for (std::string& name : platform::listDirectory(folder).value) {
            const bool isHidden = route.isMounted ? isPartOfExecutable(childOf(folder, name))
                                                  : locate(routeOf(childOf(route.path, name))).diskPath.empty();
            if (!isHidden) {
                names.push_back(std::move(name));
            }
        }
    }
    std::ranges::sort(names);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return success(std::move(names));
}

bool hasLastResort(std::string_view path) {
    return !routeOf(path).lastResort.empty();
}

Result<std::vector<std::string>> listLastResort(std::string_view path) {
    return platform::listDirectory(routeOf(path).lastResort);
}

Result<std::string> readFile(std::string_view path) {
    const Location found = locate(routeOf(path));
    if (found.isBuiltInFolder) {
        return {{EISDIR}};
    }
    return found.file != nullptr ? success(std::string(found.file->second)) : platform::readFile(found.diskPath);
}

Result<std::string> readLink(std::string_view path) {
    const Location found = locate(routeOf(path));
    return found.isBuiltIn() ? Result<std::string>{{EINVAL}} : platform::readLink(found.diskPath);
}

Result<std::string> realPath(std::string_view path) {
    const Route route = routeOf(path);
    const Location found = locate(route);
    if (found.isBuiltIn()) {
        const bool isFromElsewhere = !route.isMounted && !isAbsolute(route.buildPath);
        return success(isFromElsewhere ? foldedFrom(workingFolder().first, route.buildPath) : route.path);
    }
    // The path on disk would no longer lead to the built-in files around it.
    const auto real = platform::realPath(found.diskPath);
    return real && route.prefersBuiltIn ? success(std::string(route.path)) : real;
}

std::string pathOnDisk(std::string_view path) {
    const Route route = isAbsolute(path) ? routeOf(path) : Route{};
    const Location found = route.isMounted ? locate(route) : Location{};
    if (!route.isMounted || found.file != nullptr) {
        return std::string(path);
    }
    return found.isBuiltInFolder ? route.diskPaths.front() : found.diskPath;
}

std::string bearerOfAttributes(std::string_view path) {
    const Location found = locate(routeOf(path));
    return found.isBuiltIn() ? platform::executablePath() : found.diskPath;
}

void enterWorkingFolder() {
    if (workingFolder().isVirtual) {
        static_cast<void>(platform::changeDirectory(pathOnDisk(workingFolder().current)));
    }
}

Result<std::string> currentDirectory() {
    return workingFolder().isVirtual ? success(std::string(workingFolder().current)) : platform::currentDirectory();
}

Status changeDirectory(std::string_view path, BuildPaths buildPaths) {
    const Route route = routeOf(path);
    const Location found = locate(route);
    if (found.file != nullptr) {
        return {ENOTDIR};
    }
    FARRIER_PASS_FAILURE(found.isBuiltInFolder ? Status{} : platform::changeDirectory(found.diskPath));
    WorkingFolder& folder = workingFolder();
    folder.isVirtual = found.isBuiltInFolder || route.isMounted;
    const auto real = folder.isVirtual ? realPath(path) : platform::currentDirectory();
    folder.current = real ? real.value : route.path;
    folder.seesBuildPaths = buildPaths == BuildPaths::Kept || folder.current == folder.first;
    return {};
}

} // namespace farrier::rt::files
