// `package`. One that is not known yet is looked for in the pkgIndex.tcl files in and just below `auto_path`.
#include "frontend/cloverfield/text/versions.h"
#include "runtime-lib/cloverfield/completion.h"
#include "runtime-lib/cloverfield/language/version.h"
#include "runtime-lib/cloverfield/scripts.h"
#include "runtime-lib/cloverfield/variables.h"
#include "runtime-lib/library/file_contents.h"
#include "runtime-lib/platform/file_system.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

struct Loader {
    std::string script;
    Dialect dialect;
};

struct Package {
    /// Empty until it has been provided.
    std::string version;
    std::map<std::string, Loader> loaders;
    bool isLoading = false;
};

struct Packages {
    std::map<std::string, Package, std::less<>> byName{{"Tcl", {std::string(tclPatchLevel)}}};
    std::set<std::string> indexesRead;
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

    /// The latest that will do, or null.
    const Loader* bestLoader(const Package& package) const {
        const std::pair<const std::string, Loader>* best = nullptr;
        for (const auto& entry : package.loaders) {
            if (accepts(entry.first) &&
                (best == nullptr || syntax::compareVersions(versionOf(entry.first), versionOf(best->first)) > 0)) {
                best = &entry;
            }
        }
        return best != nullptr ? &best->second : nullptr;
    }
};

/// An index runs with the variable `dir`, in a frame of its own. As in Tcl, one that fails is passed over.
Ref readIndex(const std::string& folder) {
    const std::string path = folder + "/pkgIndex.tcl";
    const bool exists = library::includedFile(path) || platform::mayAccess(path, platform::Access::Read);
    if (!exists || !packages().indexesRead.insert(path).second) {
        return {};
    }
    static constinit Name lambda{"{dir file} {global auto_path; source $file}"};
    const Ref dir = newString(folder);
    const Ref file = newString(path);
    return outcomeOfResult(applyCommand({std::array<Value, 3>{lambda, dir, file}, Dialect::Tcl}));
}

Ref readIndexes() {
    // An index may add to the path.
    for (uint32_t next = 0;; ++next) {
        FARRIER_TRY(path, probeVariable(intern("::auto_path")));
        FARRIER_NEED(folders, toList(path));
        if (next >= folders->elements.size()) {
            return {};
        }
        const std::string folder(Text(folders->elements[next]).view());
        for (const std::string& name : platform::listDirectory(folder).value) {
            FARRIER_CHECK(readIndex(folder + "/" + name));
        }
        FARRIER_CHECK(readIndex(folder));
    }
}

Ref require(Arguments arguments) {
    Request request;
    FARRIER_CHECK(request.read(arguments));
    Package& package = packageNamed(request.name);
    if (!package.version.empty()) {
        return request.answer(package.version);
    }
    if (request.bestLoader(package) == nullptr) {
        FARRIER_CHECK(readIndexes());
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
    const Ref result = runScriptIn(globalFrame, {std::array<Value, 1>{script}, loader->dialect});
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
    return version.empty()
               ? fail({"package ", Text(request.name), request.needs(), " is not present"}, "TCL LOOKUP PACKAGE")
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
    if (arguments.size() == 2) {
        return loaders.contains(key) ? Ref(newString(loaders[key].script)) : Ref();
    }
    loaders[key] = {std::string(Text(arguments[2]).view()), arguments.dialect()};
    return {};
}

Ref forget(Arguments arguments) {
    for (const Value name : arguments) {
        packageNamed(name) = {};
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
