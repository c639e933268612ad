// Where the program sees the folder that it was built from.
#include "runtime-lib/files/mount.h"

#include "frontend/source/concat.h"
#include "runtime-lib/files/paths.h"
#include "runtime-lib/files/table.h"
#include "runtime-lib/platform/executable.h"

#include <algorithm>

namespace farrier::rt::files {
namespace {

/// How many times a build path begins with `..`.
ptrdiff_t climbOf(std::string_view buildPath) {
    constexpr std::string_view up = "../";
    ptrdiff_t climb = 0;
    for (; buildPath.starts_with(up); buildPath.remove_prefix(up.size())) {
        ++climb;
    }
    return climb;
}

/// How many folders below the base a file lies. Negative if it is above.
ptrdiff_t depthOf(std::string_view buildPath) {
    return std::ranges::count(buildPath.substr(1), '/') - 2 * climbOf(buildPath);
}

} // namespace

MainScript& mainScript() {
    static auto& script = *new MainScript;
    return script;
}

bool isProgramsOwn(std::string_view buildPath) {
    const std::string& script = mainScript().buildPath;
    if (!isAbsolute(script) || !isAbsolute(buildPath)) {
        return isAbsolute(script) == isAbsolute(buildPath);
    }
    // A script in a project's bin/ has its lib/ next door, but /usr is not the project of one in /usr/bin.
    return isWithin(buildPath, depthOf(script) > 2 ? parentOf(parentOf(script)) : parentOf(script));
}

Mount::Mount() {
    const std::string& script = mainScript().buildPath;
    ptrdiff_t climb = climbOf(script);
    for (const auto& [buildPath, bytes] : builtInTable()) {
        climb = std::max(climb, isAbsolute(script) ? 0 : climbOf(buildPath));
    }
    std::string twin = parentOf(platform::executablePath());
    for (ptrdiff_t level = climb + depthOf(script); level > 0; --level) {
        twin = parentOf(twin);
    }
    const std::string mark = concat('@', lastNameOf(platform::executablePath()));
    base_ = top_ = foldedFrom(parentOf(twin), concat(lastNameOf(twin), mark));
    // The names of the build's folder and of those above it are not built in.
    for (; climb > 0; --climb) {
        base_ = childOf(base_, mark);
    }
    scriptFolder_ = parentOf(pathOf(script));
}

const Mount* Mount::get() {
    if (mainScript().staysInPlace) {
        return nullptr;
    }
    static const Mount& mount = *new Mount;
    return &mount;
}

bool Mount::holds(std::string_view path) const {
    return isWithin(path, top_);
}

bool Mount::leadsToScript(std::string_view path) const {
    return holds(path) && isWithin(base_.size() > scriptFolder_.size() ? base_ : scriptFolder_, path);
}

std::string Mount::pathOf(std::string_view buildPath) const {
    return foldedFrom(base_, buildPath.substr(buildPath.starts_with('/') ? 1 : 0));
}

std::string Mount::buildPathOf(std::string_view path) const {
    return foldedFrom(isAbsolute(mainScript().buildPath) ? "/" : ".", wayFrom(base_, path));
}

std::string Mount::besideExecutable(std::string_view path) const {
    return foldedFrom(parentOf(platform::executablePath()), wayFrom(scriptFolder_, path));
}

} // namespace farrier::rt::files
