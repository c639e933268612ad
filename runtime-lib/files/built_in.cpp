// The files that were built into the program, and the paths under which it sees them.
#include "runtime-lib/files/built_in.h"

#include "frontend/source/paths.h"
#include "runtime-lib/files/disk.h"
#include "runtime-lib/files/mount.h"
#include "runtime-lib/files/route.h"

namespace farrier::rt::files {

void placeMainScript(std::string_view buildPath, bool staysInPlace) {
    mainScript() = {std::string(buildPath), foldDots(buildPath), staysInPlace};
}

void addBuiltInFile(std::string_view buildPath, std::string_view bytes) {
    builtInTable()[foldDots(buildPath) + (buildPath.ends_with('/') ? "/" : "")] = bytes;
}

std::string runTimePath(std::string_view buildPath) {
    const std::string folded = foldDots(buildPath);
    if (const Mount* mount = Mount::get(); mount != nullptr && isProgramsOwn(folded)) {
        return mount->pathOf(folded);
    }
    return folded == mainScript().buildPath ? mainScript().asWritten : std::string(buildPath);
}

std::optional<std::string_view> builtInName(std::string_view path) {
    const Route route = routeOf(path);
    const BuiltInFile* file = findBuiltInFile(route.buildPath);
    if (file == nullptr) {
        return std::nullopt;
    }
    const Location found = locate(route);
    if (found.file != nullptr || diskHolds(found.diskPath, file->second)) {
        return file->first;
    }
    return std::nullopt;
}

std::optional<std::string_view> builtInBytes(std::string_view buildPath) {
    const BuiltInFile* file = findBuiltInFile(buildPath);
    return file != nullptr ? std::optional(file->second) : std::nullopt;
}

} // namespace farrier::rt::files
