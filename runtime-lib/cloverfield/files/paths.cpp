// File names as text.
#include "runtime-lib/cloverfield/files/paths.h"

#include "runtime-lib/cloverfield/system/environment.h"
#include "runtime-lib/cloverfield/values/errors.h"
#include "runtime-lib/files/file_system.h"
#include "runtime-lib/platform/accounts.h"
#include "runtime-lib/platform/path_syntax.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

constexpr std::string_view separators = platform::pathSeparators;

/// With forward slashes: `/`, `C:/`, `C:` or `//server/share`.
std::string rootOf(std::string_view path) {
    const bool isShare = platform::volumeLength(path) > 2;
    std::string root(path.substr(0, isShare ? platform::volumeLength(path) : platform::rootLength(path)));
    std::ranges::replace(root, '\\', '/');
    if (isShare) {
        root.erase(std::unique(root.begin() + 1, root.end(), [](char a, char b) { return a == '/' && b == '/'; }),
                   root.end());
    }
    return root;
}

/// Whether it is a drive's current folder, as `C:` is.
bool isBareDrive(std::string_view path) {
    return path.size() == 2 && platform::volumeLength(path) == 2;
}

/// What follows the `~` that a path starts with.
std::string_view userOf(std::string_view path) {
    return path.substr(0, path.find_first_of(separators)).substr(1);
}

std::optional<std::string> homeOf(std::string_view user) {
    if (user.empty()) {
        return environmentValue(platform::homeVariable);
    }
    const std::optional<platform::Account> account = platform::findAccount(platform::Accounts::Users, user);
    return account ? std::optional(account->home) : std::nullopt;
}

} // namespace

bool isAbsolutePath(std::string_view path) {
    return platform::rootLength(path) > 0 || path.starts_with('~');
}

PathParts splitPath(std::string_view path) {
    PathParts parts;
    if (const size_t root = platform::rootLength(path); root > 0) {
        parts.push_back(rootOf(path));
        path.remove_prefix(root);
    }
    while (!path.empty()) {
        const std::string_view name = path.substr(0, path.find_first_of(separators));
        if (!name.empty()) {
            parts.push_back(
                ((name.starts_with('~') || platform::volumeLength(name) > 0) && !parts.empty() ? "./" : "") +
                std::string(name));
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
        const bool isGuarded = path.starts_with("./") && !joined.empty() &&
                               (path.starts_with("./~") || platform::volumeLength(path.substr(2)) == 2);
        const PathParts parts = splitPath(path);
        for (const std::string& part : std::span(parts).subspan(isGuarded ? 1 : 0)) {
            joined += joined.empty() || joined.ends_with('/') || isBareDrive(joined) ? "" : "/";
            joined.append(part, part.starts_with("./") ? 2 : 0);
        }
    }
    return joined;
}

std::string_view extensionOf(std::string_view path) {
    const std::string_view name = path.substr(path.find_last_of(separators) + 1);
    return name.substr(std::min(name.rfind('.'), name.size()));
}

std::string withHome(std::string_view path) {
    const std::optional<std::string> home = path.starts_with('~') ? homeOf(userOf(path)) : std::nullopt;
    return home ? *home + std::string(path.substr(1 + userOf(path).size())) : std::string(path);
}

std::string nativePath(std::string_view path) {
    std::string native = withHome(path);
    native.resize(std::max(native.find_last_not_of(separators) + 1, platform::rootLength(native)));
    return native;
}

Ref expectKnownHome(std::string_view path) {
    if (!path.starts_with('~') || homeOf(userOf(path))) {
        return {};
    }
    // Editors leave files with names such as ~$report.doc, and `glob` gives those as they are.
    if (!userOf(path).empty() && files::fileInfo(path.substr(0, 1 + userOf(path).size()), files::Links::DoNotFollow)) {
        return {};
    }
    return userOf(path).empty()
               ? fail({"couldn't find HOME environment variable to expand path"}, "TCL VALUE PATH HOMELESS")
               : fail({"user \"", userOf(path), "\" doesn't exist"}, "TCL VALUE PATH NOUSER");
}

std::optional<std::string> toNativePath(std::string_view path) {
    return expectKnownHome(path).isFailed() ? std::nullopt : std::optional(nativePath(path));
}

} // namespace farrier::rt::cloverfield::commands
