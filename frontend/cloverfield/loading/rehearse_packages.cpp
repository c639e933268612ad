// `package`, as the rehearsal follows it.
//
// Where the choice of a package cannot come out otherwise at run time, the program is given an `Offer` and searches
// nothing. Where it can, the indexes that lead to the likely ones are built in, and the program's search decides.
#include "frontend/cloverfield/loading/computed_values.h"
#include "frontend/cloverfield/loading/guessed_paths.h"
#include "frontend/cloverfield/loading/rehearsal.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/cloverfield/text/versions.h"
#include "frontend/source/concat.h"
#include "frontend/source/override.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

using LiteralCommand = std::vector<std::string>;

/// Nothing unless every word is literal.
std::optional<std::vector<LiteralCommand>> literalCommandsOf(const std::string& script) {
    const SourceFile file("", script);
    const Script parsed = Parser(wholeOf(file), Dialect::Tcl).parseScript();
    std::vector<LiteralCommand> commands;
    for (const WrittenCommand& command : parsed.commands) {
        commands.emplace_back();
        for (const Word& word : command.words) {
            if (!word.literal()) {
                return std::nullopt;
            }
            commands.back().emplace_back(*word.literal());
        }
    }
    return parsed.error || !isKnown(script) ? std::nullopt : std::optional(std::move(commands));
}

/// `pkg_mkIndex -lazy` leaves each file to be loaded when one of its commands is called. This loads them at once.
std::string withoutLazySetup(const std::string& script) {
    const auto words = splitList(script);
    if (!words || words->size() != 5 || words->front() != "tclPkgSetup") {
        return script;
    }
    const std::string provide[] = {"package", "provide", (*words)[2], (*words)[3]};
    std::string direct = listOfTexts(provide);
    for (const std::string& file : elementsOf(Guess(words->back()))) {
        const std::vector<std::string> fields = splitList(file).value_or(std::vector<std::string>{});
        if (fields.size() >= 2) {
            const std::string load[] = {fields[1], joinPaths((*words)[1], fields[0])};
            appendAll(direct, ';', listOfTexts(load));
        }
    }
    return direct;
}

bool loadsMachineCode(const std::string& script) {
    for (size_t at = script.find("load "); at != std::string::npos; at = script.find("load ", at + 1)) {
        const size_t before = at == 0 ? std::string::npos : script.find_last_not_of(" \t:", at - 1);
        if (before == std::string::npos || std::string_view(";\n[{").find(script[before]) != std::string_view::npos) {
            return true;
        }
    }
    return false;
}

std::string explainMissingPackage(std::string name, Texts requirements, bool isInC) {
    if (isInC) {
        return concat("the package ", quote(name), " is written in C, which farrier cannot load");
    }
    for (const std::string& requirement : requirements) {
        appendAll(name, ' ', requirement);
    }
    return concat("cannot find the package ", quote(name),
                  ", so the program will look for it on disk when it runs; -I FOLDER says where it is now");
}

} // namespace

bool Rehearsal::isWrittenInC(const Loader& loader) const {
    if (loadsMachineCode(loader.script)) {
        return true;
    }
    // critcl compiles the C that such a script holds.
    const auto words = splitList(loader.script);
    const bool isOneFile = words && words->size() == 2 && words->front() == "source";
    const std::string text = isOneFile ? files_.readData(buildPathOf(words->back())).value_or("") : "";
    return ('\n' + text).find("\npackage require critcl") != std::string::npos;
}

/// The one that tclsh would take. If `auto_path` depends on a branch, the best of each other index follows.
std::vector<Rehearsal::Loader> Rehearsal::findLoaders(const std::string& name, Texts requirements) {
    std::vector<Loader> found;
    const auto gather = [&] {
        std::ranges::copy_if(loaders_[name], std::back_inserter(found), [&](const Loader& loader) {
            return meetsRequirements(loader.version, requirements) && !isWrittenInC(loader);
        });
        return !found.empty();
    };
    if (!searchedFolders_.empty()) {
        // A search of the indexes comes after one that has found every module.
        findModules(name);
    }
    if (!gather()) {
        findModules(name);
        if (!gather()) {
            readPackageIndexes();
            gather();
        }
    }
    const auto indexOf = [](const Loader& loader) { return loader.index ? loader.index->files.back() : ""; };
    const auto versionOf = [](const Loader& loader) { return parseVersion(loader.version).value_or(Version{0}); };
    const auto isBetter = [&](const Version& one, const Version& other) {
        return prefersLatest_ ? compareVersions(one, other) > 0 : isPreferred(one, other);
    };
    std::vector<Loader> chosen;
    while (!found.empty() && (chosen.empty() || !isPathSure_)) {
        chosen.push_back(*std::ranges::min_element(found.rbegin(), found.rend(), isBetter, versionOf));
        std::erase_if(found, [&](const Loader& other) { return indexOf(other) == indexOf(chosen.back()); });
    }
    return chosen;
}

std::optional<std::string> Rehearsal::stepsOf(const std::string& script, const std::string& reason) {
    std::optional<std::vector<LiteralCommand>> commands = literalCommandsOf(script);
    if (!commands) {
        return std::nullopt;
    }
    std::vector<std::string> steps;
    for (LiteralCommand& words : *commands) {
        const bool isUtf8 = words.size() == 2 || (words.size() == 4 && words[2] == "utf-8");
        if ((words[0] == "source" || words[0] == "::source") && isUtf8) {
            const std::string path = words.back();
            words = {"source", isAnchored(path) ? "" : path, buildPathOf(path)};
            if (!files_.buildInData(words[2], reason)) {
                return std::nullopt;
            }
            if (!isAnchored(path)) {
                plan_.literalPaths.emplace(path, words[2]);
            }
            plan_.needsOpenProgram |= mayHaveWritten(words[2]) && !isInSystemFolder(words[2]);
        } else if (words[0] != "package" || std::ranges::any_of(words, holdsAnchor)) {
            return std::nullopt;
        }
        steps.push_back(listOfTexts(words));
    }
    return listOfTexts(steps);
}

void Rehearsal::runLoader(const std::string& script, std::string cause, Location location) {
    const Override restored(now_, now_);
    now_.origin.dialect = Dialect::Tcl;
    now_.origin.isInPackage = true;
    now_.frame = &globalFrame_;
    now_.cause = std::move(cause);
    now_.result = nullptr;
    now_.nestedTexts = 0;
    now_.isSure = now_.isSure && !now_.mayFail;
    now_.mayFail = now_.mayRepeat = now_.isDeciding = false;
    evaluateText(script, location);
    flow_ = Flow::Onward;
}

Foresight Rehearsal::requireMissing(const std::string& name, Texts requirements, Location location) {
    const auto isInC = [&](const Loader& loader) {
        return meetsRequirements(loader.version, requirements) && isWrittenInC(loader);
    };
    const bool isAccelerator = std::ranges::any_of(loaders_[name], isInC);
    const bool isPathKnown = std::ranges::all_of(searchPath(), isKnown);
    if (now_.mayFail && (isAccelerator || (now_.origin.voice == Voice::Silent && isPathKnown))) {
        missing_.insert(name);
        flow_ = Flow::Failed;
        return Foresight::Settled;
    }
    searchedFor_.insert(name);
    if (!now_.mayFail) {
        advise(location, explainMissingPackage(name, requirements, isAccelerator),
               [this, name] { return !providedAnywhere_.contains(name); });
    }
    return Foresight::Unknown;
}

Foresight Rehearsal::require(const std::string& name, Texts requirements, Location location) {
    if (!startingVersionOf(name).empty() || (provided_.contains(name) && !now_.origin.isInChild) ||
        loading_.contains(name)) {
        return Foresight::Settled;
    }
    const std::vector<Loader> loaders = findLoaders(name, requirements);
    if (loaders.empty()) {
        return requireMissing(name, requirements, location);
    }
    const bool isPathKnown = std::ranges::all_of(moduleFolders_, isKnown) &&
                             (loaders.front().isModule || std::ranges::all_of(searchPath(), isKnown));
    Foresight foresight = Foresight::Settled;
    loading_.insert(name);
    for (const Loader& loader : loaders) {
        const std::string reason =
            concat("package ", name, ' ', loader.version, ", required at ", fileAndLine(location));
        const bool isDeclaredPlainly = loader.isModule || (loader.index && loader.index->isPlain);
        const auto steps =
            isPathKnown && isDeclaredPlainly && loaders.size() == 1 ? stepsOf(loader.script, reason) : std::nullopt;
        const bool isNew = loadersRun_.emplace(loader.script, now_.origin.isInChild).second;
        const auto isSame = [&](const Offer& offer) { return offer.name == name && offer.version == loader.version; };
        if (steps && std::ranges::none_of(plan_.packages, isSame)) {
            plan_.packages.push_back({name, loader.version, *steps});
        } else if (!steps) {
            foresight = Foresight::Likely;
            searchedFor_.insert(name);
            for (const std::string& index : loader.index ? loader.index->files : std::vector<std::string>{}) {
                files_.buildInData(index, "an index of " + reason);
            }
        }
        if (isNew) {
            const std::string words[] = {name, loader.version, withBuildPaths(loader.script)};
            trial_.loaders.push_back(listOfTexts(words));
            const Override sure(now_.isSure, now_.isSure && loaders.size() == 1);
            runLoader(loader.script, reason, location);
        }
    }
    loading_.erase(name);
    if (now_.isSure && !now_.mayFail) {
        provided_.insert(name);
    }
    return foresight;
}

Guess Rehearsal::onRequire(const Call& call) {
    const bool isExact = call.text(1) == "-exact";
    const size_t named = isExact ? 2 : 1;
    if (named >= call.size()) {
        return {};
    }
    if (const std::string_view version = startingVersionOf(call.text(named)); !version.empty()) {
        site(call.location, Foresight::Settled);
        return Guess(std::string(version));
    }
    if (now_.index != nullptr) {
        noteSideEffect();
        return {};
    }
    ++fileEvents_;
    plan_.requiresPackages = true;
    std::vector<std::string> requirements;
    for (size_t i = named + 1; i < call.size(); ++i) {
        if (call.text(i).empty()) {
            site(call.location, Foresight::Likely);
        } else {
            requirements.push_back(isExact ? concat(call.text(i), '-', call.text(i)) : std::string(call.text(i)));
        }
    }
    for (const std::string& name : call.values[named]) {
        const auto load = [&] {
            site(call.location,
                 isKnown(name) ? require(name, requirements, call.location) : requireUnknown(call.location));
        };
        call.values[named].size() == 1 ? load() : mayRun(load);
    }
    return {};
}

Foresight Rehearsal::requireUnknown(Location location) {
    if (now_.origin.voice == Voice::Silent) {
        return Foresight::Unknown;
    }
    noteUnknownCode();
    // It may be any of the packages that were included.
    const Override frame(now_.frame, &globalFrame_);
    if (!sourceIncluded("*") && !options_.staysInPlace) {
        advise(location, "the name of this package is known only when the program runs, so it will be looked for on "
                         "disk; --include=FOLDER builds a folder of packages in");
    }
    return Foresight::Unknown;
}

void Rehearsal::requireNamedIn(const std::string& buildPath, Location location) {
    const std::string text = files_.readData(buildPath).value_or("");
    const Override restored(now_, now_);
    now_.origin.isInChild = now_.isDoubtful = true;
    for (const std::string_view sign : {"package ", "require "}) {
        for (size_t at = 0; (at = text.find(sign, at)) != std::string::npos;) {
            at += sign.size();
            const std::string name = text.substr(at, text.find_first_of(" \t\r\n;]}", at) - at);
            if (const auto known = loaders_.find(name); known != loaders_.end() && !known->second.empty()) {
                mayRun([&] { require(name, {}, location); });
            }
        }
    }
}

void Rehearsal::offerMissingPackages() {
    for (const std::string& name : missing_) {
        if (!searchedFor_.contains(name)) {
            plan_.packages.push_back({name, "", ""});
        }
    }
}

Guess Rehearsal::onPackage(const Call& call) {
    const std::string_view subcommand = call.text(0);
    const std::string name(call.text(1));
    if (subcommand.size() >= 3 && std::string_view("require").starts_with(subcommand)) {
        return onRequire(call);
    }
    if (subcommand == "ifneeded" && call.size() == 4 && parseVersion(call.text(2))) {
        ++fileEvents_;
        if (!now_.isSure || call.values[3].size() > 1) {
            noteSideEffect();
        }
        const std::string version(call.text(2));
        const std::string script = withoutLazySetup(*call.values[3].begin());
        std::erase_if(loaders_[name],
                      [&](const Loader& old) { return old.version == version && old.script == script; });
        loaders_[name].push_back({version, script, now_.index != nullptr ? packageIndex_ : nullptr});
    } else if (subcommand == "ifneeded" && call.size() == 4) {
        noteSideEffect();
        providedAnywhere_.insert(name);
    } else if ((subcommand == "provide" || subcommand == "present") && call.size() == 2) {
        return startingVersionOf(name).empty() ? Guess() : Guess(std::string(startingVersionOf(name)));
    } else if (subcommand == "provide") {
        noteSideEffect();
        providedAnywhere_.insert(name);
        if (now_.isSure && now_.index == nullptr) {
            provided_.insert(name);
        }
    } else if (subcommand == "forget") {
        provided_.erase(name);
    } else if (subcommand == "prefer") {
        prefersLatest_ |= call.text(1).starts_with('l');
    }
    return computeBuiltin("package", call.values);
}

} // namespace farrier::cloverfield
