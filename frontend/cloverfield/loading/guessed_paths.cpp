// The `file` command's work on text, for paths that may be anchored or partly unknown.
#include "frontend/cloverfield/loading/guessed_paths.h"

#include "frontend/source/concat.h"
#include "frontend/source/paths.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

constexpr std::string_view buildFolderAnchor = "/\x01";
constexpr std::string_view rootAnchor = "/\x03";

std::vector<std::string> splitPath(std::string_view path) {
    std::vector<std::string> names(path.starts_with('/') ? 1 : 0, "/");
    for (size_t start = 0; start < path.size();) {
        const std::string_view name = path.substr(start, path.find('/', start) - start);
        start += name.size() + 1;
        if (!name.empty()) {
            names.emplace_back(name);
        }
    }
    return names;
}

std::string joinAll(Texts names) {
    std::string path;
    for (const std::string& name : names) {
        path = joinPaths(path, name);
    }
    return path;
}

/// Whether its last name is one that the build does not know: that of its own folder, or of one above.
bool endsAboveBuild(std::string_view path) {
    return isAnchored(path) && (path.size() == buildFolderAnchor.size() || path.ends_with("/.."));
}

std::optional<std::string> folderOfPath(const std::string& path) {
    if (endsAboveBuild(path)) {
        return path + "/..";
    }
    std::vector<std::string> names = splitPath(path);
    if (names.size() <= 1) {
        return !isKnown(path) ? std::nullopt : std::optional<std::string>(path.starts_with('/') ? "/" : ".");
    }
    names.pop_back();
    return joinAll(names);
}

size_t startOfExtension(std::string_view path) {
    const size_t dot = path.find_last_of("./");
    return dot != std::string_view::npos && path[dot] == '.' ? dot : path.size();
}

} // namespace

std::string anchored(std::string_view buildPath) {
    const std::string path = foldDots(buildPath);
    if (path.starts_with('/')) {
        return concat(rootAnchor, path);
    }
    return path == "." ? std::string(buildFolderAnchor) : concat(buildFolderAnchor, '/', path);
}

bool isAnchored(std::string_view path) {
    return path.starts_with(buildFolderAnchor) || path.starts_with(rootAnchor);
}

bool holdsAnchor(std::string_view text) {
    return text.find(buildFolderAnchor) != std::string_view::npos || text.find(rootAnchor) != std::string_view::npos;
}

std::string withBuildPaths(std::string text) {
    for (const auto& [anchor, folder] : {std::pair(buildFolderAnchor, "."), std::pair(rootAnchor, "")}) {
        for (size_t at = 0; (at = text.find(anchor, at)) != std::string::npos;) {
            text.replace(at, anchor.size(), folder);
        }
    }
    return text;
}

std::string buildPathOf(std::string_view path) {
    if (!isAnchored(path)) {
        return foldDots(path);
    }
    return foldDots(concat(path.starts_with(rootAnchor) ? '/' : '.', path.substr(rootAnchor.size())));
}

std::string joinPaths(std::string_view first, std::string_view second) {
    if (first.empty() || second.starts_with('/')) {
        return std::string(second);
    }
    return concat(first, first.ends_with('/') || second.empty() ? "" : "/", second);
}

std::optional<std::string> computeFileCommand(Texts arguments) {
    if (arguments.size() >= 2 && arguments[0] == "join") {
        return joinAll(arguments.subspan(1));
    }
    if (arguments.size() != 2) {
        return std::nullopt;
    }
    const std::string& subcommand = arguments[0];
    const std::string& path = arguments[1];
    if (subcommand.size() >= 3 && std::string_view("dirname").starts_with(subcommand)) {
        return folderOfPath(path);
    }
    if (subcommand.size() >= 4 && std::string_view("normalize").starts_with(subcommand)) {
        return isAnchored(path) ? anchored(buildPathOf(path)) : foldDots(path);
    }
    if (subcommand == "nativename") {
        return path;
    }
    if (endsAboveBuild(path) || path.empty()) {
        return std::nullopt;
    }
    if (subcommand == "tail") {
        return splitPath(path).back();
    }
    if (subcommand == "split") {
        return listOfTexts(splitPath(path));
    }
    if (subcommand == "rootname" || subcommand == "root") {
        return path.substr(0, startOfExtension(path));
    }
    return subcommand == "extension" && isKnown(path) ? std::optional(path.substr(startOfExtension(path)))
                                                      : std::nullopt;
}

bool mayMatch(std::string_view pattern, std::string_view name) {
    // After a mismatch, the latest wildcard takes one more character.
    std::optional<std::pair<size_t, size_t>> retry;
    size_t next = 0;
    const auto atWildcard = [&] {
        return next < pattern.size() && (pattern[next] == '*' || pattern[next] == unknownStretch);
    };
    for (size_t position = 0; position < name.size();) {
        if (atWildcard()) {
            retry = {++next, position};
        } else if (next < pattern.size() && (pattern[next] == '?' || pattern[next] == name[position])) {
            ++next;
            ++position;
        } else if (retry) {
            next = retry->first;
            position = ++retry->second;
        } else {
            return false;
        }
    }
    while (atWildcard()) {
        ++next;
    }
    return next == pattern.size();
}

} // namespace farrier::cloverfield
