// The folders and file names of Tcl's modules.
#include "frontend/cloverfield/text/package_layout.h"

#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/text/versions.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

/// A module for any Tcl from 8.0 to 8.6 will do.
constexpr int latestMinorVersion = 6;

} // namespace

std::string_view startingVersionOf(std::string_view package) {
    const auto* found = std::ranges::find_if(startingPackages, [&](const auto& each) { return each.first == package; });
    return found != std::end(startingPackages) ? found->second : "";
}

bool meetsRequirements(std::string_view version, std::span<const std::string> requirements) {
    const std::optional<Version> parsed = parseVersion(version);
    const auto isMet = [&](const std::string& requirement) { return satisfies(*parsed, requirement) == true; };
    return parsed && (requirements.empty() || std::ranges::any_of(requirements, isMet));
}

std::string libraryPath(std::string_view name) {
    return concat(libraryFolder, '/', name);
}

bool isInLibrary(std::string_view path) {
    return path.starts_with(libraryFolder) && path.substr(libraryFolder.size()).starts_with('/');
}

std::vector<std::string> localeAndItsParents(std::string_view locale) {
    std::vector<std::string> names;
    std::string name;
    // No catalogue's name has a slash, so nothing outside their folder is asked for.
    for (const char character : concat(locale.substr(0, locale.find_first_of("/\\")), '_')) {
        if (character == '_' && !name.empty() && !name.ends_with('_')) {
            names.push_back(name);
        }
        name += toLower(character);
    }
    return names;
}

bool isInSystemFolder(std::string_view path) {
    return std::ranges::any_of(systemPackageFolders,
                               [&](std::string_view folder) { return path.starts_with(concat(folder, '/')); });
}

std::vector<std::string> systemModuleFolders() {
    std::vector<std::string> folders;
    for (const std::string_view root : {"/usr/lib/tcltk", "/usr/lib", "/usr/share/tcltk"}) {
        const std::vector<std::string> below = moduleFoldersBelow(root);
        folders.insert(folders.end(), below.begin(), below.end());
    }
    folders.push_back(libraryPath("tcl8"));
    return folders;
}

std::vector<std::string> moduleFoldersBelow(std::string_view root) {
    std::vector<std::string> folders{concat(root, "/tcl8/site-tcl")};
    for (int minor = 0; minor <= latestMinorVersion; ++minor) {
        folders.push_back(concat(root, "/tcl8/8.", minor));
    }
    return folders;
}

std::vector<std::string> moduleFolderVariables() {
    std::vector<std::string> names;
    for (int minor = 0; minor <= latestMinorVersion; ++minor) {
        names.push_back(concat("TCL8_", minor, "_TM_PATH"));
        names.push_back(concat("TCL8.", minor, "_TM_PATH"));
    }
    return names;
}

std::vector<std::string> splitModuleVariable(std::string_view value, char separator) {
    std::vector<std::string> folders;
    for (size_t start = 0; start < value.size();) {
        const std::string_view folder = value.substr(start, value.find(separator, start) - start);
        start += folder.size() + 1;
        if (!folder.empty()) {
            folders.emplace(folders.begin(), folder);
        }
    }
    return folders;
}

std::string moduleSubfolder(std::string_view package) {
    std::string folder;
    for (size_t end = package.find("::"); end != std::string_view::npos; end = package.find("::")) {
        appendAll(folder, package.substr(0, end), '/');
        package.remove_prefix(end + 2);
    }
    return folder;
}

std::optional<std::string_view> moduleVersion(std::string_view package, std::string_view fileName) {
    constexpr std::string_view suffix = ".tm";
    const std::string prefix = concat(tailOf(package), '-');
    if (!fileName.starts_with(prefix) || !fileName.ends_with(suffix)) {
        return std::nullopt;
    }
    const std::string_view version = fileName.substr(prefix.size(), fileName.size() - prefix.size() - suffix.size());
    return parseVersion(version) ? std::optional(version) : std::nullopt;
}

} // namespace farrier::cloverfield
