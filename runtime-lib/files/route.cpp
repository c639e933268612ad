// What a script's path stands for: a built-in file, or one on disk.
#include "runtime-lib/files/route.h"

#include "runtime-lib/files/disk.h"
#include "runtime-lib/files/mount.h"
#include "runtime-lib/files/paths.h"
#include "runtime-lib/files/working_folder.h"
#include "runtime-lib/files/written.h"
#include "runtime-lib/platform/path_syntax.h"
#include "runtime-lib/platform/process.h"
#include "runtime-lib/platform/system_path.h"

#include <algorithm>

namespace farrier::rt::files {
namespace {

bool isInMount(std::string_view path) {
    return Mount::get() != nullptr && Mount::get()->holds(path);
}

/// The build's own folder and those above it do not count: the user's stand in their place.
bool isKnownToBuild(std::string_view buildPath) {
    const std::string_view name = lastNameOf(buildPath);
    return findBuiltInFile(buildPath) != nullptr || (name != "." && name != ".." && isBuiltInFolder(buildPath));
}

/// The build had no drives, so its absolute paths are found on each.
std::string_view withoutVolume(std::string_view path) {
    return path.substr(platform::volumeLength(path));
}

/// The build path of what was built in at an absolute path outside the mount, or nothing.
std::string buildPathAt(std::string_view path) {
    for (const std::string& buildPath : {std::string(withoutVolume(path)), wayFrom(workingFolder().first, path)}) {
        if (isKnownToBuild(buildPath)) {
            return buildPath;
        }
    }
    return {};
}

/// The system cannot follow a `..` out of a folder that it does not know.
bool climbsFromVirtualFolder(std::string_view path) {
    for (size_t dots = path.find("..", 1); dots != std::string_view::npos; dots = path.find("..", dots + 2)) {
        if (!lastNameOf(path.substr(0, dots)).empty()) {
            continue;
        }
        const std::string folder = foldedFrom(workingFolder().current, path.substr(0, dots));
        if (isInMount(folder) || (isBuiltInFolder(buildPathAt(folder)) && !isOnDisk(folder))) {
            return true;
        }
    }
    return false;
}

/// An argument names a file if it is its path or that of a folder above it, perhaps after `--option=`.
bool isNamedByUser(std::string_view path) {
    const auto names = [path](std::string_view word) {
        return !word.empty() && isWithin(withoutVolume(path), withoutVolume(foldedFrom(workingFolder().first, word)));
    };
    return std::ranges::any_of(platform::arguments().subspan(1), [&](std::string_view argument) {
        return names(argument) || names(argument.substr(argument.find('=') + 1));
    });
}

/// Whether a file that is built in directly in a folder has a twin in `diskFolder`, that is the same or is not.
bool hasTwinOnDisk(std::string_view folder, const std::string& diskFolder, bool isSame) {
    return std::ranges::any_of(builtInNamesIn(folder), [&](const std::string& name) {
        const BuiltInFile* file = findBuiltInFile(childOf(folder, name));
        const std::string twin = childOf(diskFolder, name);
        return file != nullptr && isOnDisk(twin) && diskHolds(twin, file->second) == isSame;
    });
}

/// Whether the path is that of a script on disk, in the folder of a package that is built in from another version.
bool belongsToOtherVersion(std::string_view path) {
    if (!path.ends_with(".tcl") || Mount::get() == nullptr) {
        return false;
    }
    const std::string diskFolder = parentOf(path);
    const std::string_view folder = withoutVolume(diskFolder);
    return isBuiltInFolder(folder) && !isProgramsOwn(folder) && isOnDisk(childOf(diskFolder, "pkgIndex.tcl")) &&
           hasTwinOnDisk(folder, diskFolder, /*isSame=*/false);
}

Route mountedRoute(const Mount& mount, const std::string& path) {
    Route route{.path = path,
                .buildPath = mount.buildPathOf(path),
                .isMounted = true,
                .prefersBuiltIn = true,
                .diskPaths = {mount.besideExecutable(path)}};
    std::string amongSources = foldedFrom(workingFolder().first, route.buildPath);
    if (amongSources == route.diskPaths.front()) {
        return route;
    }
    if (isAmongSources()) {
        route.diskPaths.insert(route.diskPaths.begin(), std::move(amongSources));
    } else {
        route.lastResort = std::move(amongSources);
    }
    return route;
}

const std::string* firstOnDisk(const Route& route) {
    const auto found = std::ranges::find_if(route.diskPaths, isOnDisk);
    return found != route.diskPaths.end() ? &*found : nullptr;
}

platform::Status makeFoldersOnDisk(const std::string& path) {
    if (isFolderOnDisk(path) || path == parentOf(path)) {
        return {};
    }
    FARRIER_PASS_FAILURE(makeFoldersOnDisk(parentOf(path)));
    return platform::makeDirectory(path);
}

} // namespace

bool isAmongSources() {
    static const bool isAmong = [] {
        const BuiltInFile* script = findBuiltInFile(mainScript().buildPath);
        return script != nullptr && diskHolds(foldedFrom(workingFolder().first, script->first), script->second);
    }();
    return isAmong;
}

bool isPlainlyOnDisk(std::string_view path) {
    return isPlainlyFolded(path) && !path.ends_with(".tcl") && !isInMount(path) && !isBuiltInName(lastNameOf(path));
}

Route routeOf(std::string_view path) {
    if (!platform::checkPath(path)) {
        return {.diskPaths = {std::string(path)}};
    }
    const WorkingFolder& folder = workingFolder();
    Route route{.path = foldedFrom(folder.current, path)};
    if (isInMount(route.path)) {
        return mountedRoute(*Mount::get(), route.path);
    }
    std::string spelled = folder.isVirtual && !isAbsolute(path) ? childOf(folder.current, path) : std::string(path);
    route.diskPaths.push_back(climbsFromVirtualFolder(spelled) ? std::string(route.path) : std::move(spelled));
    // Nearly every path of the user's is told from those of the build by its last name.
    const std::string_view name = lastNameOf(route.path);
    const bool mayBeKnown = name.empty() || name == "." || isBuiltInName(name);
    route.buildPath = mayBeKnown ? buildPathAt(route.path) : "";
    if (mayBeKnown && route.buildPath.empty() && !isAbsolute(path) && folder.seesBuildPaths &&
        isKnownToBuild(foldedFrom(".", path))) {
        route.buildPath = foldedFrom(".", path);
    } else if (route.buildPath.empty() && belongsToOtherVersion(route.path)) {
        route.buildPath = withoutVolume(route.path);
    }
    route.prefersBuiltIn = Mount::get() != nullptr && isAbsolute(route.buildPath) && !isProgramsOwn(route.buildPath) &&
                           !isNamedByUser(route.path);
    return route;
}

Location locate(const Route& route) {
    if (route.buildPath.empty() && !route.isMounted && !route.prefersBuiltIn) {
        return {.diskPath = route.diskPaths.front()};
    }
    const Location builtIn{.file = findBuiltInFile(route.buildPath),
                           .isBuiltInFolder = isBuiltInFolder(route.buildPath) ||
                                              (route.isMounted && Mount::get()->leadsToScript(route.path))};
    if (!route.isMounted && !builtIn.isBuiltIn()) {
        // With a build path, this is a file of another version of a package, which is as good as absent.
        const bool isHidden = route.prefersBuiltIn && !wasWritten(route.buildPath);
        return {.diskPath = isHidden ? "" : route.diskPaths.front()};
    }
    if (builtIn.file != nullptr ? route.prefersBuiltIn && !wasWritten(route.buildPath)
                                : route.isMounted && builtIn.isBuiltInFolder) {
        return builtIn;
    }
    if (const std::string* path = firstOnDisk(route)) {
        return {.diskPath = *path};
    }
    if (isOnDisk(route.lastResort)) {
        return {.diskPath = route.lastResort};
    }
    return builtIn.isBuiltIn() ? builtIn : Location{.diskPath = route.diskPaths.front()};
}

std::vector<std::string> foldersToList(const Route& route) {
    std::vector<std::string> folders = route.diskPaths;
    // A folder that holds one of the built-in files is the one that they came from.
    if (!route.lastResort.empty() && (locate(route).diskPath == route.lastResort ||
                                      hasTwinOnDisk(route.buildPath, route.lastResort, /*isSame=*/true))) {
        folders.push_back(route.lastResort);
    }
    return folders;
}

platform::Result<std::string> prepareToWrite(const Route& route) {
    const Route parent = routeOf(parentOf(route.path));
    if (route.path.empty() || parent.buildPath.empty()) {
        return platform::success(std::string(route.diskPaths.front()));
    }
    if (const std::string* path = firstOnDisk(route)) {
        return platform::success(std::string(*path));
    }
    for (const std::string& path : route.diskPaths) {
        if (isFolderOnDisk(parentOf(path))) {
            return platform::success(std::string(path));
        }
    }
    const Location folder = locate(parent);
    const bool isSeen = folder.isBuiltInFolder || isFolderOnDisk(folder.diskPath);
    return {isSeen ? makeFoldersOnDisk(parentOf(route.diskPaths.front())) : platform::Status{},
            route.diskPaths.front()};
}

void finishWriting(const Route& route) {
    if (route.buildPath.empty() || Mount::get() == nullptr) {
        return;
    }
    const bool isBuiltIn = findBuiltInFile(route.buildPath) != nullptr;
    const bool wouldBeHidden = route.prefersBuiltIn && !route.isMounted && !isBuiltInFolder(route.buildPath);
    // Among the sources, a relative path and one through the mount lead to the same file.
    if (wouldBeHidden || (isBuiltIn && (route.isMounted || isAmongSources()))) {
        noteWritten(route.buildPath);
    }
}

} // namespace farrier::rt::files
