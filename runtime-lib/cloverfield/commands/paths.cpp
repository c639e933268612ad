// File names as text.
#include "runtime-lib/cloverfield/commands/paths.h"

#include "runtime-lib/platform/environment.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

bool isWindows() {
    return platform::systemName() == "Windows NT";
}

std::string_view separators() {
    return isWindows() ? "/\\" : "/";
}

size_t rootLength(std::string_view path) {
    const size_t drive = isWindows() && path.size() > 2 && path[1] == ':' ? 2 : 0;
    return path.find_first_of(separators(), drive) == drive ? drive + 1 : 0;
}

} // namespace

bool isAbsolutePath(std::string_view path) {
    return rootLength(path) > 0 || path.starts_with('~');
}

PathParts splitPath(std::string_view path) {
    PathParts parts;
    if (const size_t root = rootLength(path); root > 0) {
        parts.push_back(std::string(path.substr(0, root - 1)) + '/');
        path.remove_prefix(root);
    }
    while (!path.empty()) {
        const std::string_view name = path.substr(0, path.find_first_of(separators()));
        if (!name.empty()) {
            parts.push_back((name.starts_with('~') && !parts.empty() ? "./" : "") + std::string(name));
        }
        path.remove_prefix(std::min(name.size() + 1, path.size()));
    }
    return parts;
}

std::string joinPaths(std::span<const std::string> paths) {
    std::string joined;
    for (std::string_view path : paths) {
        if (isAbsolutePath(path)) {
            joined.clear();
        }
        const bool isGuarded = path.starts_with("./~") && !joined.empty();
        for (const std::string& part : splitPath(path.substr(isGuarded ? 2 : 0))) {
            joined += joined.empty() || joined.ends_with('/') ? "" : "/";
            joined.append(part, part.starts_with("./") ? 2 : 0);
        }
    }
    return joined;
}

std::string_view extensionOf(std::string_view path) {
    const std::string_view name = path.substr(path.find_last_of(separators()) + 1);
    return name.substr(std::min(name.rfind('.'), name.size()));
}

std::string nativePath(std::string_view path) {
    if (path == "~" || path.starts_with("~/")) {
        if (const std::optional<std::string> home = platform::getEnvironment(isWindows() ? "USERPROFILE" : "HOME")) {
            return *home + std::string(path.substr(1));
        }
    }
    return std::string(path);
}

} // namespace farrier::rt::cloverfield::commands
