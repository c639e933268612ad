// The first value of `auto_path`, and `tcl::tm::path`.
#include "runtime-lib/cloverfield/loading/search_paths.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/files/built_in.h"
#include "runtime-lib/platform/environment.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

using Folders = std::vector<std::string>;

/// The folders of `-I` and the like that hold built-in files.
Folders& builtInFolders(bool holdModules) {
    static auto& both = *new std::array<Folders, 2>;
    return both[holdModules ? 1 : 0];
}

void addOnce(Folders& folders, std::string folder) {
    if (std::ranges::count(folders, folder) == 0) {
        folders.push_back(std::move(folder));
    }
}

Ref listOfFolders(const Folders& folders) {
    Handle<List> list = newList();
    for (const std::string& folder : folders) {
        list->elements.push(newString(folder));
    }
    return list;
}

Folders startingModulePath() {
    Folders folders = builtInFolders(true);
    const char separator = platform::systemName().starts_with("Windows") ? ';' : ':';
    for (const std::string& variable : syntax::moduleFolderVariables()) {
        for (std::string& folder :
             syntax::splitModuleVariable(platform::getEnvironment(variable).value_or(""), separator)) {
            addOnce(folders, std::move(folder));
        }
    }
    for (std::string& folder : syntax::systemModuleFolders()) {
        addOnce(folders, std::move(folder));
    }
    return folders;
}

/// Adds all of them or none. A folder within another would give its modules two names.
Ref addModuleFolders(const Folders& added) {
    Folders folders = modulePath();
    for (const std::string& folder : added) {
        for (const std::string& other : folders) {
            if (other.starts_with(folder + '/')) {
                return fail({folder, " is ancestor of existing module path ", other, "."});
            }
            if (folder.starts_with(other + '/')) {
                return fail({folder, " is subdirectory of existing module path ", other, "."});
            }
        }
        if (std::ranges::count(folders, folder) == 0) {
            folders.insert(folders.begin(), folder);
        }
    }
    modulePath() = std::move(folders);
    return {};
}

Folders foldersAmong(Arguments arguments) {
    Folders folders;
    for (const Value folder : arguments) {
        folders.emplace_back(Text(folder).view());
    }
    return folders;
}

Ref removeModuleFolders(Arguments arguments) {
    for (const std::string& folder : foldersAmong(arguments)) {
        std::erase(modulePath(), folder);
    }
    return {};
}

constexpr Subcommand modulePathSubcommands[] = {
    {"add", [](Arguments arguments) { return addModuleFolders(foldersAmong(arguments)); }},
    {"list", [](Arguments) { return listOfFolders(modulePath()); }, 0, 0},
    {"remove", removeModuleFolders},
};

} // namespace

Ref startingPackagePath() {
    Folders folders = builtInFolders(false);
    for (std::string& folder :
         syntax::splitList(platform::getEnvironment("TCLLIBPATH").value_or("")).value_or(Folders{})) {
        addOnce(folders, std::move(folder));
    }
    for (const std::string_view folder : syntax::systemPackageFolders) {
        addOnce(folders, std::string(folder));
    }
    return listOfFolders(folders);
}

Folders& modulePath() {
    static auto& folders = *new Folders(startingModulePath());
    return folders;
}

void prim::addStartingFolder(std::string_view buildPath, bool holdsModules) {
    addOnce(builtInFolders(holdsModules), files::runTimePath(buildPath));
}

Ref commands::modulePathCommand(Arguments arguments) {
    return runSubcommand("tcl::tm::path", modulePathSubcommands, arguments);
}

Ref commands::moduleRootsCommand(Arguments arguments) {
    if (arguments.size() != 1) {
        return failUsage("tcl::tm::roots paths");
    }
    FARRIER_NEED(roots, toList(arguments[0]));
    for (const Value root : roots->elements) {
        Folders below = syntax::moduleFoldersBelow(Text(root));
        std::ranges::reverse(below);
        FARRIER_CHECK(addModuleFolders(below));
    }
    return {};
}

} // namespace farrier::rt::cloverfield
