// `auto_path`, and the commands on the path of modules.
#include "runtime-lib/cloverfield/loading/search_paths.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/cloverfield/loading/installation.h"
#include "runtime-lib/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/system/environment.h"
#include "runtime-lib/files/built_in.h"
#include "runtime-lib/files/file_system.h"
#include "runtime-lib/files/paths.h"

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

Folders startingModulePath() {
    Folders folders = builtInFolders(true);
    const char separator = isWindows() ? ';' : ':';
    for (const std::string& variable : syntax::moduleFolderVariables()) {
        for (std::string& folder : syntax::splitModuleVariable(environmentValue(variable).value_or(""), separator)) {
            addOnce(folders, std::move(folder));
        }
    }
    for (std::string& folder : syntax::systemModuleFolders()) {
        addOnce(folders, std::move(folder));
    }
    return folders;
}

struct ModulePath : InterpPart {
    Folders folders = startingModulePath();
};

/// Adds all of them or none. A folder within another would give its modules two names.
Ref prependFolders(const Folders& added) {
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

constexpr Subcommand modulePathSubcommands[] = {
    {"add", commands::addModuleFolders},
    {"list", commands::listModuleFolders, 0, 0},
    {"remove", commands::removeModuleFolders},
};

} // namespace

Ref startingPackagePath() {
    Folders folders = builtInFolders(false);
    for (std::string& folder : syntax::splitList(environmentValue("TCLLIBPATH").value_or("")).value_or(Folders{})) {
        addOnce(folders, std::move(folder));
    }
    for (const std::string_view folder : syntax::systemPackageFolders) {
        addOnce(folders, std::string(folder));
    }
    return commands::listOfTexts(folders);
}

std::optional<Folders> currentPackagePath() {
    const Ref path = probeVariable(intern("::auto_path"));
    if (path.isAbsent()) {
        return Folders{};
    }
    const Ref text = path.isFailed() ? Ref::failed() : plain(path);
    const Handle<List> folders = text.isFailed() ? Handle<List>() : toList(text);
    return folders ? std::optional(textsAmong(valuesOf(*folders))) : std::nullopt;
}

Folders& modulePath() {
    return currentInterp().part<ModulePath>().folders;
}

Folders textsAmong(Values plainValues) {
    Folders texts;
    std::ranges::transform(plainValues, std::back_inserter(texts), commands::stringOf);
    return texts;
}

void prim::addStartingFolder(std::string_view buildPath, bool holdsModules) {
    addOnce(builtInFolders(holdsModules), files::runTimePath(buildPath));
}

namespace commands {

Ref addModuleFolders(Arguments arguments) {
    return prependFolders(textsAmong(arguments));
}

Ref listModuleFolders(Arguments arguments) {
    return arguments.empty() ? Ref(listOfTexts(modulePath())) : failUsage("::tcl::tm::list");
}

Ref removeModuleFolders(Arguments arguments) {
    for (const std::string& folder : textsAmong(arguments)) {
        std::erase(modulePath(), folder);
    }
    return {};
}

Ref modulePathCommand(Arguments arguments) {
    return runSubcommand("::tcl::tm::path", modulePathSubcommands, arguments);
}

Ref moduleRootsCommand(Arguments arguments) {
    if (arguments.size() != 1) {
        return failUsage("::tcl::tm::roots paths");
    }
    FARRIER_NEED(roots, toList(arguments[0]));
    for (const Value root : roots->elements) {
        const std::string absolute = files::foldedFrom(files::currentDirectory().value, withHome(Text(root)));
        Folders below = syntax::moduleFoldersBelow(absolute == "/" ? "" : absolute);
        std::ranges::reverse(below);
        FARRIER_CHECK(prependFolders(below));
    }
    return {};
}

} // namespace commands
} // namespace farrier::rt::cloverfield
