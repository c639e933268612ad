// Making, copying, moving and removing files and folders. The longest path bounds the depth of each recursion.
#include "runtime-lib/files/changes.h"

#include "frontend/source/concat.h"
#include "runtime-lib/files/disk.h"
#include "runtime-lib/files/open_file.h"
#include "runtime-lib/files/paths.h"
#include "runtime-lib/files/route.h"
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/file_attributes.h"

namespace farrier::rt::files {
namespace {

constexpr unsigned ownerOnly = 0700;

Status removeFromDisk(const std::string& path, Contents contents) {
    const auto info = platform::fileInfo(path, Links::DoNotFollow);
    FARRIER_PASS_FAILURE(info);
    if (info.value.kind != FileKind::Directory) {
        return platform::removeFile(path);
    }
    // A folder that cannot go for any other reason is not emptied first.
    const Status status = platform::removeDirectory(path);
    if (contents == Contents::MustBeNone || (status.error != ENOTEMPTY && status.error != EEXIST)) {
        return status;
    }
    if ((info.value.permissions & ownerOnly) != ownerOnly) {
        static_cast<void>(platform::setPermissions(path, info.value.permissions | ownerOnly));
    }
    const auto names = platform::listDirectory(path);
    FARRIER_PASS_FAILURE(names);
    for (const std::string& name : names.value) {
        const Status removed = removeFromDisk(childOf(path, name), contents);
        FARRIER_PASS_FAILURE(removed.error == ENOENT ? Status{} : removed);
    }
    return platform::removeDirectory(path);
}

/// Where a copy gets its files from.
struct Source {
    Result<FileInfo> (*info)(const std::string& path, Links links);
    Result<std::vector<std::string>> (*list)(const std::string& path);
    Result<OpenFile> (*open)(const std::string& path);
    /// Empty for a file that is built in.
    std::string (*diskPath)(const std::string& path);
};

constexpr Source fromDisk{platform::fileInfo, platform::listDirectory,
                          [](const std::string& path) {
                              auto file = platform::File::open(path, {.read = true});
                              return Result<OpenFile>{{file.error}, OpenFile(std::move(file.value))};
                          },
                          [](const std::string& path) { return path; }};

constexpr Source fromAnywhere{[](const std::string& path, Links links) { return files::fileInfo(path, links); },
                              [](const std::string& path) { return files::listDirectory(path); },
                              [](const std::string& path) { return OpenFile::open(path, {.read = true}); },
                              [](const std::string& path) { return locate(routeOf(path)).diskPath; }};

/// Makes a copy under a temporary name beside its target, and renames it when it is whole.
class Copier {
public:
    explicit Copier(const Source& source) : source_(source) {}

    Status replace(const std::string& from, const std::string& to) const {
        const std::string draft = childOf(parentOf(to), draftName_);
        Status status = copyEntry(from, draft, Links::DoNotFollow);
        status = status ? platform::renameFile(draft, to) : status;
        if (!status) {
            static_cast<void>(removeFromDisk(draft, Contents::RemoveToo));
        }
        return status;
    }

private:
    Status copyEntry(const std::string& from, const std::string& to, Links links) const {
        const auto info = source_.info(from, links);
        FARRIER_PASS_FAILURE(info);
        const FileKind kind = info.value.kind;
        const std::string diskPath = source_.diskPath(from);
        // A copy of what is built in is an ordinary new file. Any other is private until it has its own permissions.
        const unsigned permissions = diskPath.empty() ? 0777 : ownerOnly;
        const Status status = kind == FileKind::Regular     ? copyFile(from, to, permissions & 0666)
                              : kind == FileKind::Directory ? copyFolder(from, to, permissions)
                                                            : platform::copySpecialFile(diskPath, to);
        if (kind == FileKind::Link) {
            // Where links cannot be made, the next best is what this one leads to.
            return status.error == ENOTSUP ? copyEntry(from, to, Links::Follow) : status;
        }
        if (status && !diskPath.empty()) {
            // Some file systems keep neither.
            static_cast<void>(platform::setTimes(to, info.value.accessed, info.value.modified));
            static_cast<void>(platform::setPermissions(to, info.value.permissions));
        }
        return status;
    }

    Status copyFile(const std::string& from, const std::string& to, unsigned permissions) const {
        auto original = source_.open(from);
        FARRIER_PASS_FAILURE(original);
        auto made = platform::File::open(to, {.write = true, .create = true, .exclusive = true}, permissions);
        FARRIER_PASS_FAILURE(made);
        FARRIER_PASS_FAILURE(original.value.copyTo(made.value));
        return made.value.close();
    }

    Status copyFolder(const std::string& from, const std::string& to, unsigned permissions) const {
        const auto names = source_.list(from);
        FARRIER_PASS_FAILURE(names);
        FARRIER_PASS_FAILURE(platform::makeDirectory(to, permissions));
        for (const std::string& name : names.value) {
            // A built-in folder shows what is beside the executable, which the copy itself may be.
            if (name != draftName_) {
                FARRIER_PASS_FAILURE(copyEntry(childOf(from, name), childOf(to, name), Links::DoNotFollow));
            }
        }
        return {};
    }

    const Source& source_;
    std::string draftName_ = concat(".copy-", platform::randomSeed());
};

/// Whether `to` is the file `from`, or the one that the link `from` leads to: replacing that would destroy both.
bool wouldReplaceItself(const std::string& from, const std::string& to) {
    const auto original = platform::fileInfo(from, Links::DoNotFollow);
    const auto target = platform::fileInfo(to, Links::DoNotFollow);
    if (original.value.kind == FileKind::Link && target && target.value.kind != FileKind::Link) {
        return platform::realPath(from).value == platform::realPath(to).value;
    }
    return target.value.isSameFileAs(original.value);
}

bool wouldLieInItself(const std::string& from, const std::string& to) {
    const auto folder = platform::fileInfo(from, Links::DoNotFollow);
    const auto parent = platform::realPath(parentOf(to));
    if (!parent || folder.value.kind != FileKind::Directory) {
        return false;
    }
    for (std::string above = parent.value; !folder.value.isSameFileAs(platform::fileInfo(above).value);) {
        if (std::exchange(above, parentOf(above)) == above) {
            return false;
        }
    }
    return true;
}

/// A device such as /dev/null is written to, since other programs need it to stay.
bool isDevice(const std::string& path) {
    const FileKind kind = platform::fileInfo(path).value.kind;
    return kind == FileKind::CharacterDevice || kind == FileKind::BlockDevice;
}

Status copyToDevice(std::string_view from, const std::string& device) {
    auto original = OpenFile::open(from, {.read = true});
    FARRIER_PASS_FAILURE(original);
    const auto target = platform::File::open(device, {.write = true});
    FARRIER_PASS_FAILURE(target);
    return original.value.copyTo(target.value);
}

/// The file on disk that moving or removing takes away.
Result<std::string> pathToTakeAway(const Route& route) {
    const Location found = locate(route);
    if (!found.isBuiltIn()) {
        // The way to a folder may lead through one of its own, which would be gone before the rest.
        const bool climbs =
            found.diskPath.find("..") != std::string::npos && isFolderOnDisk(found.diskPath, Links::DoNotFollow);
        return climbs && found.diskPath != route.lastResort ? platform::realPath(found.diskPath)
                                                            : platform::success(std::string(found.diskPath));
    }
    // Beside the executable, a file of the same name is some other file.
    const bool hasSource = (!route.isMounted || isAmongSources()) && isOnDisk(route.diskPaths.front());
    return {{hasSource ? 0 : EROFS}, route.diskPaths.front()};
}

} // namespace

Result<FileInfo> infoOfTarget(std::string_view path, Links links) {
    const Route route = routeOf(path);
    const Location found = locate(route);
    const bool isStandIn = found.isBuiltIn() ? !route.prefersBuiltIn : found.diskPath == route.lastResort;
    // A folder is still one to put files in, though they go elsewhere.
    const bool isInTheWay = !isStandIn || (route.isMounted && isFolderOnDisk(found.diskPath));
    return isInTheWay ? fileInfo(path, links) : platform::fileInfo(route.diskPaths.front(), links);
}

Status ensureDirectory(std::string_view path, unsigned permissions) {
    const Route route = routeOf(path);
    if (const Location found = locate(route); route.isMounted && found.isBuiltIn()) {
        return {found.isBuiltInFolder ? 0 : EEXIST};
    }
    const auto target = prepareToWrite(route);
    FARRIER_PASS_FAILURE(target);
    const Status status = platform::makeDirectory(target.value, permissions);
    return status || isFolderOnDisk(target.value) ? Status{} : status;
}

Status copy(std::string_view from, std::string_view to) {
    const Route route = routeOf(to);
    const auto target = prepareToWrite(route);
    FARRIER_PASS_FAILURE(target);
    const std::string original = locate(routeOf(from)).diskPath;
    if (wouldLieInItself(original, target.value)) {
        return {EINVAL};
    }
    if (!wouldReplaceItself(original, target.value)) {
        FARRIER_PASS_FAILURE(isDevice(target.value) ? copyToDevice(from, target.value)
                                                    : Copier(fromAnywhere).replace(std::string(from), target.value));
    }
    finishWriting(route);
    return {};
}

Status move(std::string_view from, std::string_view to) {
    if (lastNameOf(from) == "." || lastNameOf(from) == "..") {
        return {EBUSY};
    }
    const auto original = pathToTakeAway(routeOf(from));
    FARRIER_PASS_FAILURE(original);
    const Route route = routeOf(to);
    const auto target = prepareToWrite(route);
    FARRIER_PASS_FAILURE(target);
    if (wouldLieInItself(original.value, target.value)) {
        return {EINVAL};
    }
    const bool isSame = wouldReplaceItself(original.value, target.value);
    const bool isLink = platform::fileInfo(original.value, Links::DoNotFollow).value.kind == FileKind::Link;
    // Renaming a file to itself may still change the case of its name.
    Status status = isSame && isLink ? Status{} : platform::renameFile(original.value, target.value);
    if (status.error == EXDEV && !isSame) {
        FARRIER_PASS_FAILURE(Copier(fromDisk).replace(original.value, target.value));
        status = removeFromDisk(original.value, Contents::RemoveToo);
    }
    if (status) {
        finishWriting(route);
    }
    return status;
}

Result<std::string> pathToAlter(std::string_view path) {
    const Route route = routeOf(path);
    const Location found = locate(route);
    if (found.file != nullptr) {
        FARRIER_PASS_FAILURE(OpenFile::open(path, {.write = true}));
        return prepareToWrite(route);
    }
    return platform::success(std::string(found.isBuiltInFolder ? route.diskPaths.front() : found.diskPath));
}

Status makeLink(std::string_view link, std::string_view target, LinkKind kind) {
    const bool startsAtLink = kind == LinkKind::Symbolic && !isAbsolute(target);
    const std::string reached = startsAtLink ? childOf(parentOf(link), target) : std::string(target);
    const Location found = locate(routeOf(reached));
    const std::string onDisk = found.isBuiltIn() ? pathOnDisk(reached) : found.diskPath;
    FARRIER_PASS_FAILURE(found.isBuiltIn() && !isOnDisk(onDisk) ? Status{EXDEV} : platform::fileInfo(onDisk));
    const Route route = routeOf(link);
    const auto place = prepareToWrite(route);
    FARRIER_PASS_FAILURE(place);
    FARRIER_PASS_FAILURE(kind == LinkKind::Hard
                             ? platform::makeHardLink(place.value, onDisk)
                             : platform::makeSymbolicLink(place.value, startsAtLink ? std::string(target) : onDisk));
    finishWriting(route);
    return {};
}

Status remove(std::string_view path, Contents contents) {
    if (lastNameOf(path) == ".") {
        return {EINVAL};
    }
    const Route route = routeOf(path);
    const auto doomed = pathToTakeAway(route);
    if (!doomed) {
        return {route.prefersBuiltIn ? doomed.error : ENOENT};
    }
    return doomed.value == route.lastResort ? Status{ENOENT} : removeFromDisk(doomed.value, contents);
}

} // namespace farrier::rt::files
