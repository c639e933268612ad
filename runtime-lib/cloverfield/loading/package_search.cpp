// A package that the build did not find is looked for among the modules, and then in the pkgIndex.tcl files in and just
// below the folders of `auto_path`.
#include "runtime-lib/cloverfield/loading/package_search.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/command.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/procedure.h"
#include "runtime-lib/cloverfield/loading/packages.h"
#include "runtime-lib/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/loading/search_paths.h"
#include "runtime-lib/files/file_system.h"

#include <algorithm>
#include <set>

namespace farrier::rt::cloverfield {
namespace {

using Requirements = std::span<const std::string>;

/// What the build found for a package. Every interpreter that can search finds it too.
struct PackageOffer {
    std::string name;
    /// Empty if the build looked in vain, for code that can do without.
    std::string version;
    std::string_view steps;
};

std::vector<PackageOffer>& packageOffers() {
    static auto& all = *new std::vector<PackageOffer>;
    return all;
}

bool isFound(std::string_view name, Requirements requirements) {
    return currentPackages().bestLoader(name, requirements) != nullptr;
}

/// Whether that settles the search.
bool takeOffers(std::string_view name, Requirements requirements) {
    bool isMissing = false;
    for (const PackageOffer& offer : packageOffers()) {
        if (offer.version.empty()) {
            isMissing |= offer.name == name;
        } else if (Package& package = currentPackages().named(offer.name); !package.loaderOf(offer.version)) {
            package.loaders.push_back({offer.version, std::string(offer.steps), Dialect::Tcl, Loader::Kind::BuiltIn});
        }
    }
    return isMissing || isFound(name, requirements);
}

void addModule(const std::string& name, std::string_view version, const std::string& path) {
    if (Package& package = currentPackages().named(name); package.loaderOf(version) == nullptr) {
        std::string script = "package provide ";
        syntax::appendListElement(script, name, false);
        appendAll(script, ' ', version, ";source -encoding utf-8 ");
        syntax::appendListElement(script, path, false);
        package.loaders.push_back({std::string(version), std::move(script)});
    }
}

/// Adds all the modules that lie where this one would. Whether there is one that will do.
bool findModules(std::string_view name, Requirements requirements) {
    const std::string_view qualifiers = name.substr(0, name.size() - syntax::tailOf(name).size());
    for (const std::string& root : modulePath()) {
        const std::string folder = root + "/" + syntax::moduleSubfolder(name);
        for (const std::string& file : files::listDirectory(commands::nativePath(folder)).value) {
            const std::string package = concat(qualifiers, file.substr(0, file.rfind('-')));
            if (const std::optional<std::string_view> version = syntax::moduleVersion(package, file)) {
                addModule(package, *version, folder + file);
            }
        }
    }
    return isFound(name, requirements);
}

/// An index runs with the variable `dir`, in a frame of its own. One that fails is told of, and passed over.
Ref readPackageIndex(const std::string& folder) {
    const std::string path = folder + "/pkgIndex.tcl";
    const files::Result<std::string> text = files::readFile(commands::nativePath(path));
    if (!text) {
        return {};
    }
    // Every search comes this way, and to run an index takes far longer than to read it.
    const size_t hash = std::hash<std::string>()(text.value);
    if (std::exchange(currentPackages().indexesRead[path], hash) == hash) {
        return {};
    }
    static constinit Name lambda{"{dir file} {global auto_path env; source $file}"};
    const Ref dir = newString(folder);
    const Ref file = newString(path);
    FARRIER_TRY(outcome,
                outcomeOfResult(commands::applyCommand({std::array<Value, 3>{lambda, dir, file}, Dialect::Tcl})));
    if (prim::outcomeCode(outcome) == 0) {
        return {};
    }
    FARRIER_NEED(fault, toText(prim::outcomeResult(outcome)));
    static constinit Name logger{"::tclLog"};
    const Ref message = newString(concat("error reading package index file ", path, ": ", fault->view()));
    return invoke(std::array<Value, 2>{logger, message}, Dialect::Tcl);
}

/// The first folder is read last, so that its word counts.
Ref readPackageIndexes() {
    std::vector<std::string> pending;
    std::set<std::string> seen;
    while (true) {
        // An index may add to the path.
        FARRIER_NEED(folders, currentPackagePath());
        std::ranges::copy_if(*folders, std::back_inserter(pending),
                             [&](const std::string& folder) { return seen.insert(folder).second; });
        if (pending.empty()) {
            return {};
        }
        const std::string folder = std::move(pending.back());
        pending.pop_back();
        std::vector<std::string> names = files::listDirectory(commands::nativePath(folder)).value;
        std::ranges::sort(names);
        for (const std::string& name : names) {
            FARRIER_CHECK(name.starts_with('.') ? Ref() : readPackageIndex(folder + "/" + name));
        }
        FARRIER_CHECK(readPackageIndex(folder));
    }
}

bool isProcedure(std::string_view name) {
    Command* command = findCommand(globalNamespace(), name);
    return command != nullptr && extensionAs<Procedure>(*command) != nullptr;
}

} // namespace

Ref searchForPackage(std::string_view name, Requirements requirements) {
    return takeOffers(name, requirements) || findModules(name, requirements) ? Ref() : readPackageIndexes();
}

bool hasUsualSearch() {
    return !currentInterp().isSafe && !isProcedure("tcl::tm::UnknownHandler") && !isProcedure("tclPkgUnknown");
}

Ref commands::searchModulesCommand(Arguments arguments) {
    if (arguments.size() < 2) {
        return failUsage("::tcl::tm::UnknownHandler original name ?arg ...?");
    }
    const Text name(arguments[1]);
    const std::vector<std::string> requirements = textsAmong(arguments.subspan(2));
    if (takeOffers(name, requirements) || findModules(name, requirements) || Text(arguments[0]) == "") {
        return {};
    }
    return invokePrefix(arguments[0], arguments.subspan(1), arguments.dialect());
}

Ref commands::searchIndexesCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("tclPkgUnknown name ?arg ...?");
    }
    return takeOffers(Text(arguments[0]), textsAmong(arguments.subspan(1))) ? Ref() : readPackageIndexes();
}

void prim::offerPackage(std::string_view steps, String& name, String& version) {
    packageOffers().push_back({std::string(name.view()), std::string(version.view()), steps});
}

} // namespace farrier::rt::cloverfield
