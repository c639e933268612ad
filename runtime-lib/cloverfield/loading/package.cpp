// `package`.
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/cloverfield/text/versions.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/loading/package_search.h"
#include "runtime-lib/cloverfield/loading/packages.h"
#include "runtime-lib/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/loading/source.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

std::optional<syntax::Version> toVersion(std::string_view text) {
    std::optional<syntax::Version> version = syntax::parseVersion(text);
    if (!version) {
        fail({"expected version number but got \"", text, "\""}, "TCL VALUE VERSION");
    }
    return version;
}

bool areSameVersion(std::string_view first, std::string_view second) {
    return syntax::meetsRequirements(first, std::array{concat(second, '-', second)});
}

std::optional<std::vector<std::string>> toRequirements(Values words) {
    std::vector<std::string> requirements;
    for (const Value word : words) {
        const std::string_view range = requirements.emplace_back(stringOf(word));
        if (std::ranges::count(range, '-') > 1) {
            fail({"expected versionMin-versionMax but got \"", range, "\""}, "TCL VALUE VERSIONRANGE");
            return std::nullopt;
        }
        const size_t dash = std::min(range.find('-'), range.size());
        if (!toVersion(range.substr(0, dash)) || (dash + 1 < range.size() && !toVersion(range.substr(dash + 1)))) {
            return std::nullopt;
        }
    }
    return requirements;
}

/// The words of `package require` and `package present`.
struct Request {
    std::string name;
    std::vector<std::string> requirements;

    Ref read(std::string_view subcommand, Arguments arguments) {
        const bool isExact = !arguments.empty() && Text(arguments[0]) == "-exact";
        if (isExact ? arguments.size() != 3 : arguments.empty()) {
            return failUsage(concat("package ", subcommand, " ?-exact? package ?requirement ...?"));
        }
        name = stringOf(arguments[isExact ? 1 : 0]);
        if (isExact) {
            const Text exact(arguments[2]);
            FARRIER_NEED(version, toVersion(exact));
            requirements = {concat(exact.view(), '-', exact.view())};
        } else {
            FARRIER_NEED(ranges, toRequirements(arguments.subspan(1)));
            requirements = std::move(*ranges);
        }
        return {};
    }

    /// For a message, each after a space.
    std::string needs() const {
        std::string text;
        for (const std::string& range : requirements) {
            const std::string least = range.substr(0, range.find('-'));
            text += range == concat(least, '-', least) ? " exactly " + least : " " + range;
        }
        return text;
    }

    Ref answer(const std::string& version) const {
        return syntax::meetsRequirements(version, requirements)
                   ? Ref(newString(version))
                   : fail({"version conflict for package \"", name, "\": have ", version, ", need", needs()},
                          "TCL PACKAGE VERSIONCONFLICT");
    }
};

/// Empty if it has not been provided.
std::string providedVersion(std::string_view name) {
    const auto& all = currentPackages().byName;
    const auto found = all.find(name);
    return found != all.end() ? found->second.version : "";
}

/// A script that loads or looks for a package must end normally, or with an error.
Ref refuseOtherCodes(Ref result, std::string_view opening) {
    if (!result.isFailed() || pendingKind() == Unwind::Error || pendingKind() == Unwind::Thrown) {
        return result;
    }
    FARRIER_TRY(outcome, outcomeOfResult(std::move(result)));
    return fail({opening, "bad return code: ", concat(prim::outcomeCode(outcome))}, "TCL PACKAGE BADRESULT");
}

Ref runAtTopLevel(std::string_view text, Dialect dialect) {
    const Ref script = newString(text);
    const FrameVisit visit(globalFrame());
    return runScript(script, dialect);
}

Ref runAndCheck(const std::string& name, const Loader& loader) {
    const std::string opening = concat("attempt to provide package ", name, ' ', loader.version, " failed: ");
    FARRIER_CHECK(refuseOtherCodes(loader.kind == Loader::Kind::BuiltIn ? runLoadingSteps(loader.script)
                                                                        : runAtTopLevel(loader.script, loader.dialect),
                                   opening));
    const std::string version = providedVersion(name);
    if (version.empty()) {
        return fail({opening, "no version of package ", name, " provided"}, "TCL PACKAGE UNPROVIDED");
    }
    if (!areSameVersion(version, loader.version)) {
        return fail({opening, "package ", name, " ", version, " provided instead"}, "TCL PACKAGE WRONGPROVIDE");
    }
    return {};
}

/// Runs the best loader, if there is one and the package is still to be provided.
Ref loadBest(const Request& request) {
    Packages& packages = currentPackages();
    const auto known = packages.byName.find(request.name);
    if (known == packages.byName.end() || !known->second.version.empty()) {
        return {};
    }
    if (!known->second.loading.empty()) {
        return fail({"circular package dependency: attempt to provide ", request.name, " ", known->second.loading,
                     " requires ", request.name, request.needs()},
                    "TCL PACKAGE CIRCULARITY");
    }
    const Loader* best = packages.bestLoader(request.name, request.requirements);
    if (best == nullptr) {
        return {};
    }
    // The script may change or forget the package.
    const Loader loader = *best;
    known->second.loading = loader.version;
    const Ref result = runAndCheck(request.name, loader);
    Package& package = packages.named(request.name);
    package.loading.clear();
    if (result.isFailed()) {
        package.version.clear();
        return addErrorContext({"\"package ifneeded ", request.name, " ", loader.version, "\" script"});
    }
    return {};
}

Ref runHandler(const Request& request) {
    const Packages& packages = currentPackages();
    if (packages.handler == Packages::usualHandler && hasUsualSearch()) {
        return searchForPackage(request.name, request.requirements);
    }
    std::string script = packages.handler + ' ';
    syntax::appendListElement(script, request.name, false);
    for (const std::string& range : request.requirements) {
        appendAll(script, ' ', range);
    }
    return runAtTopLevel(request.requirements.empty() ? script + " 0-" : script, packages.handlerDialect);
}

Ref require(Arguments arguments) {
    Request request;
    FARRIER_CHECK(request.read("require", arguments));
    FARRIER_CHECK(loadBest(request));
    if (Packages& packages = currentPackages(); providedVersion(request.name).empty() && !packages.handler.empty()) {
        const bool wasSearching = std::exchange(packages.isSearching, true);
        const Ref result = refuseOtherCodes(runHandler(request), "");
        packages.isSearching = wasSearching;
        FARRIER_CHECK(result.isFailed() ? addErrorContext({"\"package unknown\" script"}) : loadBest(request));
    }
    const std::string version = providedVersion(request.name);
    return version.empty() ? fail({"can't find package ", request.name, request.needs()}, "TCL PACKAGE UNFOUND")
                           : request.answer(version);
}

Ref present(Arguments arguments) {
    Request request;
    FARRIER_CHECK(request.read("present", arguments));
    if (const std::string version = providedVersion(request.name); !version.empty()) {
        return request.answer(version);
    }
    const bool isExact = Text(arguments[0]) == "-exact";
    const std::string first = arguments.size() > 1 ? stringOf(arguments[isExact ? 2 : 1]) : "";
    return fail({"package ", request.name, syntax::parseVersion(first) ? " " + first : "", " is not present"},
                "TCL LOOKUP PACKAGE", request.name);
}

Ref provide(Arguments arguments) {
    const Text name(arguments[0]);
    const std::string before = providedVersion(name);
    if (arguments.size() == 1) {
        return newString(before);
    }
    const Text text(arguments[1]);
    FARRIER_NEED(version, toVersion(text));
    if (before.empty()) {
        currentPackages().named(name).version = text.view();
    } else if (!areSameVersion(before, text)) {
        return fail({"conflicting versions provided for package \"", name, "\": ", before, ", then ", text},
                    "TCL PACKAGE VERSIONCONFLICT");
    }
    return {};
}

Ref ifNeeded(Arguments arguments) {
    FARRIER_NEED(version, toVersion(Text(arguments[1])));
    Packages& packages = currentPackages();
    Package& package = packages.named(Text(arguments[0]));
    Loader* known = package.loaderOf(Text(arguments[1]));
    const bool isBuiltIn = known != nullptr && known->kind == Loader::Kind::BuiltIn;
    if (arguments.size() == 2) {
        return known == nullptr ? Ref() : newString(isBuiltIn ? scriptOfLoadingSteps(known->script) : known->script);
    }
    if (!isBuiltIn || !packages.isSearching) {
        Loader loader{known != nullptr ? known->version : stringOf(arguments[1]), stringOf(arguments[2]),
                      arguments.dialect(), packages.isSearching ? Loader::Kind::Searched : Loader::Kind::Declared};
        (known != nullptr ? *known : package.loaders.emplace_back()) = std::move(loader);
    }
    return {};
}

Ref forget(Arguments arguments) {
    Packages& packages = currentPackages();
    for (const Value name : arguments) {
        packages.byName.erase(stringOf(name));
        packages.indexesRead.clear();
    }
    return {};
}

Ref names(Arguments /*arguments*/) {
    Handle<List> list = newList();
    for (const auto& [name, package] : currentPackages().byName) {
        if (!package.version.empty() || !package.loaders.empty()) {
            list->elements.push(newString(name));
        }
    }
    return list;
}

Ref prefer(Arguments arguments) {
    static constexpr std::string_view preferences[] = {"latest", "stable"};
    bool& prefersLatest = currentPackages().prefersLatest;
    if (!arguments.empty()) {
        FARRIER_NEED(chosen, chooseFrom(preferences, arguments[0], "preference"));
        // There is no way back.
        prefersLatest |= *chosen == 0;
    }
    return newString(preferences[prefersLatest ? 0 : 1]);
}

Ref unknown(Arguments arguments) {
    Packages& packages = currentPackages();
    if (arguments.empty()) {
        return newString(packages.handler);
    }
    packages.handler = stringOf(arguments[0]);
    packages.handlerDialect = arguments.dialect();
    return {};
}

Ref versions(Arguments arguments) {
    Handle<List> list = newList();
    for (const Loader& loader : currentPackages().named(Text(arguments[0])).loaders) {
        list->elements.push(newString(loader.version));
    }
    return list;
}

Ref compare(Arguments arguments) {
    FARRIER_NEED(left, toVersion(Text(arguments[0])));
    FARRIER_NEED(right, toVersion(Text(arguments[1])));
    return Value::integer(syntax::compareVersions(*left, *right));
}

Ref isSatisfied(Arguments arguments) {
    FARRIER_NEED(version, toVersion(Text(arguments[0])));
    FARRIER_NEED(requirements, toRequirements(arguments.subspan(1)));
    return truth(syntax::meetsRequirements(Text(arguments[0]), *requirements));
}

constexpr Subcommand subcommands[] = {
    {"forget", forget},
    {"ifneeded", ifNeeded, 2, 3, "package version ?script?"},
    {"names", names, 0, 0},
    {"prefer", prefer, 0, 1, "?latest|stable?"},
    {"present", present},
    {"provide", provide, 1, 2, "package ?version?"},
    {"require", require},
    {"unknown", unknown, 0, 1, "?command?"},
    {"vcompare", compare, 2, 2, "version1 version2"},
    {"versions", versions, 1, 1, "package"},
    {"vsatisfies", isSatisfied, 2, Subcommand::many, "version ?requirement ...?"},
};

} // namespace

Ref packageCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("package option ?arg ...?");
    }
    static constexpr auto options = namesOf(subcommands);
    FARRIER_NEED(row, chooseFrom(options, arguments[0]));
    return runSubcommand("package", subcommands[*row], arguments.from(1));
}

} // namespace farrier::rt::cloverfield::commands

namespace farrier::rt::cloverfield {

Ref prim::requirePackage(int64_t dialect, Values arguments) {
    return runBuiltin(commands::packageCommand, Takes::Plain, {arguments, static_cast<Dialect>(dialect)});
}

} // namespace farrier::rt::cloverfield
