// Built-in files, as compiled code sets them up and asks for them.
#include "runtime-lib/files/primitives.h"

#include "frontend/source/paths.h"
#include "runtime-lib/files/built_in.h"
#include "runtime-lib/files/file_system.h"

namespace farrier::rt::files {

bool isReplaced(std::string_view buildPath, std::string_view path) {
    if (builtInName(path) == buildPath) {
        return false;
    }
    const Result<std::string> bytes = readFile(path);
    return bytes && bytes.value != builtInBytes(buildPath);
}

Ref folderOfScript(std::string_view name) {
    const std::string buildPath = foldDots(name);
    const std::string path = builtInBytes(buildPath) ? runTimePath(buildPath) : std::string(name);
    return newString(std::string_view(path).substr(0, path.find_last_of("/\\") + 1));
}

void prim::placeMainScript(std::string_view buildPath, bool staysInPlace) {
    files::placeMainScript(buildPath, staysInPlace);
}

void prim::addBuiltInFile(std::string_view bytes, String& buildPath) {
    files::addBuiltInFile(buildPath.view(), bytes);
}

Ref prim::pathAtRunTime(std::string_view buildPath) {
    return newString(runTimePath(buildPath));
}

bool prim::isReplaced(std::string_view buildPath, String& path) {
    return files::isReplaced(buildPath, path.view());
}

} // namespace farrier::rt::files
