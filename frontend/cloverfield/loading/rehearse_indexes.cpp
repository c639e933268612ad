// Searches the folders of `auto_path` and of the module path, in the order in which tclsh does.
#include "frontend/cloverfield/builtins/builtins.h"
#include "frontend/cloverfield/loading/guessed_paths.h"
#include "frontend/cloverfield/loading/rehearsal.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/cloverfield/text/script_text.h"
#include "frontend/cloverfield/text/starting_procedures.h"
#include "frontend/source/concat.h"
#include "frontend/source/override.h"
#include "frontend/source/paths.h"

#include <algorithm>

namespace farrier::cloverfield {

std::vector<std::string> Rehearsal::searchPath() {
    const Guess folders = elementsOf(variables_.read(globalFrame_, "auto_path").value_or(Guess()));
    return {folders.begin(), folders.end()};
}

std::string Rehearsal::locateFolder(const std::string& folder) {
    if (isAbsolutePath(folder)) {
        return folder;
    }
    std::vector<std::string> places = placesOf(folder);
    places.push_back(anchored(pathBeside(buildPathOf(mainScript_), folder)));
    const auto isThere = [&](const std::string& place) { return !files_.listFolder(buildPathOf(place)).empty(); };
    const auto found = std::ranges::find_if(places, isThere);
    return found != places.end() ? *found : folder;
}

const SourceFile* Rehearsal::indexFile(const std::string& path) {
    const auto [known, isNew] = indexFiles_.try_emplace(buildPathOf(path));
    if (std::optional<std::string> bytes = isNew ? files_.readData(known->first) : std::nullopt) {
        known->second = &files_.add(known->first, scriptText(readSavedScript(std::move(*bytes)).text));
    }
    return known->second;
}

void Rehearsal::runPartOfIndex(const std::string& path) {
    const SourceFile* file = isKnown(path) ? indexFile(path) : nullptr;
    if (file == nullptr || std::ranges::count(activeScripts_, file) > 0) {
        noteSideEffect();
        return;
    }
    now_.index->files.push_back(file->name());
    const Override own(now_.origin.file, path);
    const Override current(now_.script, path);
    activeScripts_.push_back(file);
    script(wholeOf(*file));
    activeScripts_.pop_back();
    flow_ = Flow::Onward;
}

void Rehearsal::runIndex(const std::string& folder, std::string_view name, IndexReading& reading, GuessedFrame& frame) {
    frame.kind = GuessedFrame::Kind::Procedure;
    variables_.overwrite(frame, "dir", Guess(folder));
    variables_.link(frame, "auto_path", variables_.global("auto_path"));
    const Override restored(now_, {.origin = {.voice = Voice::Silent}, .frame = &frame, .index = &reading});
    runPartOfIndex(joinPaths(folder, name));
}

void Rehearsal::readPackageIndex(const std::string& folder, const std::vector<std::string>& route) {
    if (indexFile(joinPaths(folder, "pkgIndex.tcl")) == nullptr) {
        return;
    }
    const std::vector<std::string> before = searchPath();
    const Override own(packageIndex_, std::make_shared<IndexReading>(IndexReading{route}));
    GuessedFrame frame;
    runIndex(folder, "pkgIndex.tcl", *packageIndex_, frame);
    for (const std::string& added : searchPath()) {
        if (std::ranges::count(before, added) == 0) {
            routes_[added] = packageIndex_->files;
        }
    }
}

void Rehearsal::readPackageIndexes() {
    std::vector<std::string> pending = searchPath();
    if (pending == searchedFolders_) {
        return;
    }
    if (!std::ranges::all_of(pending, isKnown)) {
        // A folder that the build does not know may be one of those that were included.
        for (const IncludedFile& included : options_.includedFiles) {
            if (lastNameOf(included.path) == "pkgIndex.tcl") {
                readPackageIndex(anchored(pathBeside(included.path, ".")), {});
            }
        }
    }
    // The first folder is read last, so that its word counts.
    std::set<std::string> seen(pending.begin(), pending.end());
    while (!pending.empty()) {
        const std::string named = std::move(pending.back());
        pending.pop_back();
        if (!isKnown(named)) {
            continue;
        }
        const std::string folder = locateFolder(named);
        const std::vector<std::string> route = routes_.contains(named) ? routes_[named] : std::vector<std::string>{};
        const std::vector<std::string> entries = files_.listFolder(buildPathOf(folder));
        for (const std::string& entry : entries) {
            if (entry.ends_with('/') && !entry.starts_with('.')) {
                readPackageIndex(joinPaths(folder, entry.substr(0, entry.size() - 1)), route);
            }
        }
        if (std::ranges::count(entries, "pkgIndex.tcl") > 0) {
            readPackageIndex(folder, route);
        }
        std::ranges::copy_if(searchPath(), std::back_inserter(pending),
                             [&](const std::string& added) { return seen.insert(added).second; });
    }
    searchedFolders_ = searchPath();
}

void Rehearsal::findModules(const std::string& name) {
    std::vector<Loader>& loaders = loaders_[name];
    for (const std::string& root : moduleFolders_) {
        if (!isKnown(root)) {
            continue;
        }
        const std::string folder = joinPaths(locateFolder(root), moduleSubfolder(name));
        for (const std::string& entry : files_.listFolder(buildPathOf(folder))) {
            const std::optional<std::string_view> version = moduleVersion(name, entry);
            if (version && std::ranges::count(loaders, *version, &Loader::version) == 0) {
                const std::string provide[] = {"package", "provide", name, std::string(*version)};
                const std::string source[] = {"source", joinPaths(folder, entry)};
                loaders.push_back({provide[3], concat(listOfTexts(provide), ';', listOfTexts(source)), nullptr, true});
            }
        }
    }
}

Guess Rehearsal::onModulePath(const Call& call) {
    ++fileEvents_;
    for (const Guess& folders : call.from(1)) {
        for (const std::string& folder : folders) {
            if (call.text(0) == "add" && std::ranges::count(moduleFolders_, folder) == 0) {
                moduleFolders_.insert(moduleFolders_.begin(), folder);
            } else if (call.text(0) == "remove" && now_.isSure) {
                std::erase(moduleFolders_, folder);
            }
        }
    }
    return {};
}

Guess Rehearsal::onModuleRoots(const Call& call) {
    ++fileEvents_;
    for (const std::string& root : call.size() == 1 ? elementsOf(call.values[0]) : Guess::none()) {
        const std::vector<std::string> below = moduleFoldersBelow(root);
        moduleFolders_.insert(moduleFolders_.begin(), below.begin(), below.end());
    }
    return {};
}

bool Rehearsal::autoLoadFrom(const std::string& folder, bool isProgramsOwn) {
    if (indexFile(joinPaths(folder, "tclIndex")) == nullptr) {
        return false;
    }
    IndexReading reading;
    GuessedFrame frame;
    runIndex(folder, "tclIndex", reading, frame);
    bool hasLoaded = false;
    for (const auto& [key, scripts] : *variables_.find(frame, "auto_index")) {
        const std::string name = fullName("", std::string_view(key).substr(key.empty() ? 0 : 1));
        const std::string& script = *scripts.begin();
        const auto& uses = isProgramsOwn ? mentionedNames_ : calledNames_;
        const auto use = uses.find(isProgramsOwn ? tailOf(name) : name);
        const bool isNative = std::ranges::count(nativeLibraryCommands, name) > 0;
        const bool isDefined = proceduresByName_.contains(name) || findBuiltin(name) != nullptr || isNative ||
                               (!isProgramsOwn && proceduresByTail_.contains(tailOf(name)));
        const bool isUsed = use != uses.end();
        plan_.needsOpenProgram |= isUsed && isNative;
        if (!isProgramsOwn && (!isUsed || isDefined)) {
            continue;
        }
        // One that the program does not name may still be called by a computed name, so its text is built in.
        const std::string reason = isUsed ? concat("defines ", name, ", which is used at ", fileAndLine(use->second))
                                          : concat("listed in ", reading.files.front());
        const size_t plannedBefore = plan_.scripts.size();
        if (isUsed && loadersRun_.emplace(script, false).second) {
            runLoader(script, reason, use->second);
            hasLoaded = true;
        }
        if (plan_.scripts.size() == plannedBefore + 1 && isPlainLibraryFile(plan_.scripts.back())) {
            plan_.scripts.back().mayLoadAtStart = true;
        } else {
            plan_.needsOpenProgram |= isUsed;
        }
        if (autoLoaded_.insert(name).second) {
            const std::optional<std::string> steps = stepsOf(script, reason);
            if (steps) {
                plan_.commands.push_back({name, "", *steps});
            } else {
                files_.buildInData(reading.files.front(), reason);
            }
        }
    }
    return hasLoaded;
}

bool Rehearsal::autoLoadCommands() {
    const auto isUndefined = [&](const auto& call) { return !proceduresByTail_.contains(tailOf(call.first)); };
    const bool callsUndefined = std::ranges::any_of(calledNames_, isUndefined);
    for (const std::string& folder : searchPath()) {
        // Only the running program can tell what the index there has.
        plan_.needsOpenProgram |= callsUndefined && !isKnown(folder);
        const bool isProgramsOwn = std::ranges::count(startingFolders_, folder) == 0 && !routes_.contains(folder);
        if (isKnown(folder) && (isProgramsOwn || callsUndefined) && autoLoadFrom(locateFolder(folder), isProgramsOwn)) {
            return true;
        }
    }
    return false;
}

void Rehearsal::noteStartingFolders() {
    const auto holdsBuiltInFiles = [&](const std::string& folder) {
        return std::ranges::any_of(files_.programFiles(), [&](const auto& file) {
            return folder == "." ? !isAbsolutePath(file.first) : file.first.starts_with(foldDots(folder) + '/');
        });
    };
    std::ranges::copy_if(options_.packageFolders, std::back_inserter(plan_.packageFolders), holdsBuiltInFiles);
    std::ranges::copy_if(options_.moduleFolders, std::back_inserter(plan_.moduleFolders), holdsBuiltInFiles);
}

} // namespace farrier::cloverfield
