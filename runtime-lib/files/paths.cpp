// Paths as text, in the target's syntax.
#include "runtime-lib/files/paths.h"

#include "frontend/source/concat.h"
#include "frontend/source/paths.h"
#include "runtime-lib/platform/path_syntax.h"

#include <algorithm>

namespace farrier::rt::files {
namespace {

/// Where the last name begins.
size_t lastNameStart(std::string_view path) {
    if (!platform::hasDrives) {
        return path.rfind('/') + 1;
    }
    return std::max(path.find_last_of(platform::pathSeparators) + 1, platform::rootLength(path));
}

} // namespace

bool isAbsolute(std::string_view path) {
    return platform::rootLength(path) > 0;
}

bool isPlainlyFolded(std::string_view path) {
    const auto startsNoName = [](char first, char second) { return first == '/' && (second == '/' || second == '.'); };
    return !platform::hasDrives && path.starts_with('/') && !path.ends_with('/') &&
           std::ranges::adjacent_find(path, startsNoName) == path.end();
}

std::string foldedFrom(std::string_view folder, std::string_view path) {
    std::string whole = isAbsolute(path) ? std::string(path) : childOf(folder, path);
    std::ranges::replace(whole, platform::pathSeparators.back(), '/');
    if (isPlainlyFolded(whole)) {
        return whole;
    }
    const size_t volume = platform::volumeLength(whole);
    return whole.substr(0, volume) + foldDots(volume == whole.size() ? "/" : std::string_view(whole).substr(volume));
}

std::string parentOf(std::string_view path) {
    const size_t start = lastNameStart(path);
    return start == 0 ? "." : std::string(path.substr(0, std::max(start - 1, platform::rootLength(path))));
}

std::string_view lastNameOf(std::string_view path) {
    return path.substr(lastNameStart(path));
}

std::string childOf(std::string_view folder, std::string_view name) {
    return folder == "." ? std::string(name) : concat(folder, folder.ends_with('/') ? "" : "/", name);
}

bool isWithin(std::string_view path, std::string_view folder) {
    return path.starts_with(folder) &&
           (path.size() == folder.size() || folder.ends_with('/') || path[folder.size()] == '/');
}

std::string wayFrom(std::string_view folder, std::string_view path) {
    std::string way;
    std::string common(folder);
    for (; !isWithin(path, common); way += "../") {
        if (common == parentOf(common)) {
            return std::string(path);
        }
        common = parentOf(common);
    }
    return foldDots(concat("./", way, path.substr(common.size())));
}

} // namespace farrier::rt::files
