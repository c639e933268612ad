// `package`. One that the build did not find is looked for among the modules, and then in the pkgIndex.tcl files in and
// just below the folders of `auto_path`.
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/cloverfield/text/versions.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/cloverfield/files/paths.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/loading/search_paths.h"
#include "runtime-lib/cloverfield/loading/source.h"
#include "runtime-lib/cloverfield/variables/variables.h"
#include "runtime-lib/files/file_system.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

struct Loader {
    /// The later of these counts for more than any version. What was built in is thus used on every machine.
    enum class Kind : uint8_t { Searched, BuiltIn, Declared };
    /// For one that is built in, its steps.
    std::string script;
    Dialect dialect = Dialect::Tcl;
    Kind kind = Kind::Searched;
};

struct Package {
    /// Empty until it has been provided.
    std::string version;
    std::map<std::string, Loader> loaders;
    bool isLoading = false;
    /// The build looked for it in vain, for code that can do without.
    bool isMissing = false;
};

struct Packages {
    std::map<std::string, Package, std::less<>> byName{{"Tcl", {std::string(syntax::tclPatchLevel)}}};
    std::set<std::string> indexesRead;
    bool isSearching = false;
};

Packages& packages() {
    static auto& all = *new Packages;
    return all;
}

Package& packageNamed(Value name) {
    return packages().byName[std::string(Text(name).view())];
}

std::optional<syntax::Version> toVersion(Value word) {
    std::optional<syntax::Version> version = syntax::parseVersion(Text(word));
    if (!version) {
        fail({"expected version number but got \"", Text(word), "\""}, "TCL VALUE VERSION");
    }
    return version;
}

syntax::Version versionOf(std::string_view checked) {
    return syntax::parseVersion(checked).value_or(syntax::Version{0});
}

/// The words of `package require` and `package present`.
struct Request {
    Value name;
    std::vector<std::string> requirements;

    Ref read(Arguments arguments) {
        const bool isExact = Text(arguments[0]) == "-exact" && arguments.size() == 3;
        name = arguments[isExact ? 1 : 0];
        for (const Value word : arguments.from(isExact ? 2 : 1)) {
            const std::string text(Text(word).view());
            if (!syntax::satisfies({0}, requirements.emplace_back(isExact ? text + "-" + text : text))) {
                return fail({"expected version number but got \"", text, "\""}, "TCL VALUE VERSION");
            }
        }
        return {};
    }

    bool accepts(std::string_view version) const {
        const auto isMet = [&](const std::string& each) { return syntax::satisfies(versionOf(version), each) == true; };
        return requirements.empty() || std::ranges::any_of(requirements, isMet);
    }

    std::string needs() const {
        std::string text;
        for (const std::string& requirement : requirements) {
            text += " " + requirement;
        }
        return text;
    }

    Ref answer(const std::string& version) const {
        return accepts(version)
                   ? Ref(newString(version))
                   : fail({"version conflict for package \"", Text(name), "\": have ", version, ", need", needs()},
                          "TCL PACKAGE VERSIONCONFLICT");
    }

    /// Null if none will do.
    const Loader* bestLoader(const Package& package) const {
        const std::pair<const std::string, Loader>* best = nullptr;
        const auto isBetter = [&](const std::string& version, const Loader& loader) {
            const bool isAgainstBuiltIn =
                (loader.kind == Loader::Kind::BuiltIn) != (best->second.kind == Loader::Kind::BuiltIn);
            return isAgainstBuiltIn ? loader.kind > best->second.kind
                                    : syntax::isPreferred(versionOf(version), versionOf(best->first));
        };
        for (const auto& entry : package.loaders) {
            if (accepts(entry.first) && (best == nullptr || isBetter(entry.first, entry.second))) {
                best = &entry;
            }
        }
        return best != nullptr ? &best->second : nullptr;
    }
};

/// An index runs with the variable `dir`, in a frame of its own. As in Tcl, one that fails is passed over.
Ref readIndex(const std::string& folder) {
    const std::string path = folder + "/pkgIndex.tcl";
    if (!files::mayAccess(path, files::Access::Read) || !packages().indexesRead.insert(path).second) {
        return {};
    }
    static constinit Name lambda{"{dir file} {global auto_path; source $file}"};
    const Ref dir = newString(folder);
    const Ref file = newString(path);
    return outcomeOfResult(applyCommand({std::array<Value, 3>{lambda, dir, file}, Dialect::Tcl}));
}

/// The first folder is read last, so that its word counts.
Ref readIndexes() {
    std::vector<std::string> pending;
    std::set<std::string> seen;
    while (true) {
        // An index may add to the path.
        FARRIER_TRY(path, probeVariable(intern("::auto_path")));
        FARRIER_TRY(plainPath, path.isAbsent() ? emptyText() : plain(path));
        FARRIER_NEED(folders, toList(plainPath));
        for (const Value folder : folders->elements) {
            if (seen.emplace(Text(folder).view()).second) {
                pending.emplace_back(Text(folder).view());
            }
        }
        if (pending.empty()) {
            return {};
        }
        const std::string folder = std::move(pending.back());
        pending.pop_back();
        std::vector<std::string> names = files::listDirectory(nativePath(folder)).value;
        std::ranges::sort(names);
        for (const std::string& name : names) {
            FARRIER_CHECK(name.starts_with('.') ? Ref() : readIndex(folder + "/" + name));
        }
        FARRIER_CHECK(readIndex(folder));
    }
}

void findModules(std::string_view name, Package& package) {
    for (const std::string& root : modulePath()) {
        const std::string folder = root + "/" + syntax::moduleSubfolder(name);
        for (const std::string& file : files::listDirectory(nativePath(folder)).value) {
            if (const std::optional<std::string_view> version = syntax::moduleVersion(name, file)) {
                std::string script = "package provide ";
                syntax::appendListElement(script, name, false);
                syntax::appendListElement(script.append(" ").append(*version).append(";source "), folder + file, false);
                package.loaders.emplace(*version, Loader{std::move(script)});
            }
        }
    }
}

Ref search(const Request& request, Package& package) {
    findModules(Text(request.name), package);
    if (request.bestLoader(package) != nullptr) {
        return {};
    }
    const bool wasSearching = std::exchange(packages().isSearching, true);
    Ref result = readIndexes();
    packages().isSearching = wasSearching;
    return result;
}

Ref require(Arguments arguments) {
    Request request;
    FARRIER_CHECK(request.read(arguments));
    Package& package = packageNamed(request.name);
    if (!package.version.empty()) {
        return request.answer(package.version);
    }
    if (request.bestLoader(package) == nullptr && !package.isMissing) {
        FARRIER_CHECK(search(request, package));
    }
    const Loader* loader = request.bestLoader(package);
    if (loader == nullptr) {
        return fail({"can't find package ", Text(request.name), request.needs()}, "TCL PACKAGE UNFOUND");
    }
    if (std::exchange(package.isLoading, true)) {
        return fail({"circular package dependency: attempt to provide ", Text(request.name), " requires itself"},
                    "TCL PACKAGE CIRCULARITY");
    }
    const Ref script = newString(loader->script);
    const Ref result = loader->kind == Loader::Kind::BuiltIn
                           ? runLoadingSteps(Text(script))
                           : runScriptIn(globalFrame(), {std::array<Value, 1>{script}, loader->dialect});
    package.isLoading = false;
    if (result.isFailed()) {
        package.version.clear();
        return Ref::failed();
    }
    if (package.version.empty()) {
        return fail({"attempt to provide package ", Text(request.name), " failed: no version of it provided"},
                    "TCL PACKAGE UNPROVIDED");
    }
    return request.answer(package.version);
}

Ref present(Arguments arguments) {
    Request request;
    FARRIER_CHECK(request.read(arguments));
    const std::string& version = packageNamed(request.name).version;
    return version.empty() ? fail({"package ", Text(request.name), request.needs(), " is not present"},
                                  "TCL LOOKUP PACKAGE", Text(request.name))
                           : request.answer(version);
}

Ref provide(Arguments arguments) {
    Package& package = packageNamed(arguments[0]);
    if (arguments.size() == 1) {
        return newString(package.version);
    }
    FARRIER_NEED(version, toVersion(arguments[1]));
    if (!package.version.empty() && syntax::compareVersions(*version, versionOf(package.version)) != 0) {
        return fail({"conflicting versions provided for package \"", Text(arguments[0]), "\": ", package.version,
                     ", then ", Text(arguments[1])},
                    "TCL PACKAGE VERSIONCONFLICT");
    }
    package.version = Text(arguments[1]).view();
    return {};
}

Ref ifNeeded(Arguments arguments) {
    FARRIER_NEED(version, toVersion(arguments[1]));
    std::map<std::string, Loader>& loaders = packageNamed(arguments[0]).loaders;
    const std::string key(Text(arguments[1]).view());
    const auto known = loaders.find(key);
    const bool isBuiltIn = known != loaders.end() && known->second.kind == Loader::Kind::BuiltIn;
    if (arguments.size() == 2) {
        return known == loaders.end()
                   ? Ref()
                   : newString(isBuiltIn ? scriptOfLoadingSteps(known->second.script) : known->second.script);
    }
    if (!isBuiltIn || !packages().isSearching) {
        loaders[key] = {std::string(Text(arguments[2]).view()), arguments.dialect(),
                        packages().isSearching ? Loader::Kind::Searched : Loader::Kind::Declared};
    }
    return {};
}

Ref forget(Arguments arguments) {
    for (const Value name : arguments) {
        Package& package = packageNamed(name);
        package.version.clear();
        // A search would find these again.
        std::erase_if(package.loaders, [](const auto& entry) { return entry.second.kind != Loader::Kind::BuiltIn; });
    }
    packages().indexesRead.clear();
    return {};
}

Ref names(Arguments /*arguments*/) {
    Handle<List> list = newList();
    for (const auto& [name, package] : packages().byName) {
        if (!package.version.empty() || !package.loaders.empty()) {
            list->elements.push(newString(name));
        }
    }
    return list;
}

Ref versions(Arguments arguments) {
    Handle<List> list = newList();
    for (const auto& [version, loader] : packageNamed(arguments[0]).loaders) {
        list->elements.push(newString(version));
    }
    return list;
}

Ref compare(Arguments arguments) {
    FARRIER_NEED(left, toVersion(arguments[0]));
    FARRIER_NEED(right, toVersion(arguments[1]));
    return Value::integer(syntax::compareVersions(*left, *right));
}

Ref isSatisfied(Arguments arguments) {
    FARRIER_NEED(version, toVersion(arguments[0]));
    Request request;
    FARRIER_CHECK(request.read(arguments));
    return truth(request.accepts(Text(arguments[0])));
}

constexpr uint8_t many = Subcommand::many;

constexpr Subcommand subcommands[] = {
    {"forget", forget},
    {"ifneeded", ifNeeded, 2, 3, "package version ?script?"},
    {"names", names, 0, 0},
    {"present", present, 1, many, "?-exact? package ?requirement ...?"},
    {"provide", provide, 1, 2, "package ?version?"},
    {"require", require, 1, many, "?-exact? package ?requirement ...?"},
    {"vcompare", compare, 2, 2, "version1 version2"},
    {"versions", versions, 1, 1, "package"},
    {"vsatisfies", isSatisfied, 2, many, "version ?requirement ...?"},
};

} // namespace

Ref packageCommand(Arguments arguments) {
    return runSubcommand("package", subcommands, arguments);
}

} // namespace farrier::rt::cloverfield::commands

namespace farrier::rt::cloverfield::prim {

void offerPackage(std::string_view steps, String& name, String& version) {
    commands::Package& package = commands::packageNamed(name);
    if (version.size == 0) {
        package.isMissing = true;
    } else {
        package.loaders[std::string(version.view())] = {std::string(steps), Dialect::Tcl,
                                                        commands::Loader::Kind::BuiltIn};
    }
}

Ref requirePackage(int64_t dialect, Values arguments) {
    return runBuiltin(commands::packageCommand, Takes::Plain, {arguments, static_cast<Dialect>(dialect)});
}

} // namespace farrier::rt::cloverfield::prim
