// The commands that read, list and change files, as the rehearsal follows them. What a package reads from its own
// folder is built in. For the program's own data, the user is told of `--include`.
#include "frontend/cloverfield/loading/computed_values.h"
#include "frontend/cloverfield/loading/guessed_paths.h"
#include "frontend/cloverfield/loading/rehearsal.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/files/disk_advice.h"
#include "frontend/source/concat.h"
#include "frontend/source/override.h"
#include "frontend/source/paths.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

constexpr std::string_view wildcards = "*?\x02";
static_assert(wildcards.back() == unknownStretch);

/// Up to the last slash before any wildcard.
std::string knownFolderOf(const std::string& pattern) {
    return pattern.substr(0, pattern.rfind('/', pattern.find_first_of(wildcards)) + 1);
}

bool isPattern(std::string_view path) {
    return path.find_first_of(wildcards) != std::string_view::npos;
}

bool liesIn(const std::string& path, const std::string& folder) {
    return folder == "." ? !isAbsolutePath(path) && !path.starts_with("..") : (path + '/').starts_with(folder + '/');
}

bool isWritingMode(std::string_view mode) {
    return mode.find_first_of("wa+\x02") != std::string_view::npos || mode.find("WR") != std::string_view::npos;
}

/// Choices in braces and brackets may match anything, as far as the build cares.
std::string simplifiedPattern(std::string pattern) {
    for (size_t open = 0; (open = pattern.find_first_of("{[", open)) != std::string::npos;) {
        const size_t close = pattern.find(pattern[open] == '{' ? '}' : ']', open);
        pattern.replace(open, close == std::string::npos ? close : close - open + 1, "*");
    }
    return pattern;
}

} // namespace

std::vector<std::string> Rehearsal::placesOf(const std::string& path) const {
    if (isAbsolutePath(path)) {
        return {path};
    }
    Guess places = Guess::none();
    for (const std::string& folder : folder_) {
        places.add(isKnown(folder) ? joinPaths(folder, path) : path);
    }
    places.add(path);
    return {places.begin(), places.end()};
}

std::vector<std::string> Rehearsal::expand(const std::string& pattern, bool withFolders) {
    constexpr size_t mostFiles = 4096;
    constexpr size_t mostFolders = 256;
    // The last name is always looked up, to see whether it is there.
    const std::string start = knownFolderOf(pattern);
    std::vector<std::string> matches{start};
    for (size_t next = start.size(); next < pattern.size();) {
        const std::string name = pattern.substr(next, pattern.find('/', next) - next);
        next += name.size() + 1;
        const bool isLast = next > pattern.size();
        std::vector<std::string> deeper;
        for (const std::string& folder : matches) {
            for (const std::string& entry : files_.listFolder(buildPathOf(folder))) {
                const bool isFolder = entry.ends_with('/');
                const std::string bare = entry.substr(0, entry.size() - (isFolder ? 1 : 0));
                const bool fits = isFolder ? !isLast || withFolders : isLast;
                if (fits && mayMatch(name, bare) && (bare[0] != '.' || name[0] == '.') &&
                    deeper.size() < (isLast ? mostFiles : mostFolders)) {
                    deeper.push_back(folder + (isLast ? bare : entry));
                }
            }
        }
        matches = std::move(deeper);
    }
    return start == pattern ? std::vector<std::string>{} : matches;
}

bool Rehearsal::mayHaveWritten(const std::string& buildPath) const {
    const std::string path = concat('/', buildPath, '/');
    return std::ranges::any_of(writtenNames_, [&](const std::string& name) {
        return mayMatch(name, lastNameOf(buildPath)) || path.find(concat('/', name, '/')) != std::string::npos;
    });
}

void Rehearsal::adviseToInclude(const std::string& pattern, std::vector<std::string> matches, Location location) {
    const bool isOneFile = !isPattern(pattern);
    const std::string path = buildPathOf(isOneFile ? pattern : knownFolderOf(pattern));
    const auto isNeeded = [this](const std::string& match) {
        return !files_.isBuiltIn(buildPathOf(match)) && !writtenNames_.contains(lastNameOf(match)) &&
               buildPathOf(match) != buildPathOf(mainScript_);
    };
    advise(location, readFromDiskMessage(path, !isOneFile),
           [isNeeded, matches = std::move(matches)] { return std::ranges::any_of(matches, isNeeded); });
}

bool Rehearsal::belongsToPackage(const std::string& pattern) const {
    if (!now_.origin.isInPackage || !isAnchored(pattern) || now_.isDoubtful) {
        return false;
    }
    // The files of Tcl's library read only what their callers name.
    if (isInLibrary(buildPathOf(now_.origin.file))) {
        return false;
    }
    const std::string home = pathBeside(buildPathOf(now_.origin.file), ".");
    const std::string folder = buildPathOf(knownFolderOf(pattern));
    const std::string main = buildPathOf(mainScript_);
    if (isPattern(pattern)) {
        // A package that lies beside the program does not own all that is there.
        return liesIn(folder, home) && (folder != home || !liesIn(main, home));
    }
    // Its data may also lie beside its code.
    const std::string above = pathBeside(home, ".");
    return liesIn(folder, home) || (liesIn(folder, above) && !liesIn(main, above));
}

bool Rehearsal::isNearProgram(const std::string& pattern) const {
    const std::string folder = buildPathOf(knownFolderOf(pattern));
    if (options_.staysInPlace || isInSystemFolder(folder + '/') != isInSystemFolder(buildPathOf(mainScript_))) {
        return false;
    }
    return isAnchored(pattern) ||
           (!isAbsolutePath(pattern) && !pattern.starts_with('~') && (!isPattern(pattern) || folder != "."));
}

void Rehearsal::needData(const std::string& path, Location location) {
    for (const std::string& place : placesOf(path)) {
        if (belongsToPackage(place)) {
            for (const std::string& match : expand(place)) {
                files_.buildInData(buildPathOf(match), "read at " + fileAndLine(location));
            }
        } else if (now_.origin.voice != Voice::Silent && isNearProgram(place)) {
            adviseToInclude(place, expand(place), location);
        } else if (now_.usersCall.file != nullptr && isNearProgram(place) && !isInSystemFolder(buildPathOf(place))) {
            // The user has handed the path to a package, as in `fileutil::cat $path`.
            const Override heard(now_.origin.voice, Voice::Advises);
            adviseToInclude(place, expand(place), now_.usersCall);
        }
    }
}

void Rehearsal::needOwnFolder(const std::string& path, Location location) {
    const std::string home = pathBeside(buildPathOf(now_.origin.file), ".");
    if (isKnown(path) && buildPathOf(path) != home && liesIn(buildPathOf(path), home) &&
        belongsToPackage(path + "/*")) {
        needData(path + "/*", location);
        for (const std::string& file : expand(path + "/*")) {
            requireNamedIn(buildPathOf(file), location);
        }
    }
}

void Rehearsal::noteSourceByOthers(const Call& call) {
    const auto need = [&](const std::string& path) {
        if (isKnown(path) && isAnchored(path)) {
            files_.buildInData(buildPathOf(path), "sourced at " + fileAndLine(call.location));
        }
    };
    for (size_t i = 0; i < call.size(); ++i) {
        for (const std::string& word : call.values[i]) {
            if (i > 0 && call.text(i - 1) == "source") {
                need(word);
            } else if (const auto words = word.starts_with("source ") ? splitList(word) : std::nullopt) {
                need(words->back());
            }
        }
    }
}

void Rehearsal::noteWrite(const Guess& paths) {
    for (const std::string& path : paths) {
        writtenNames_.insert(lastNameOf(path));
    }
}

Guess Rehearsal::onOpen(const Call& call) {
    ++fileEvents_;
    if (call.size() > 1 && std::ranges::any_of(call.values[1], isWritingMode)) {
        noteWrite(call.values[0]);
    } else if (call.size() > 0) {
        std::ranges::for_each(call.values[0], [&](const std::string& path) { needData(path, call.location); });
    }
    return {};
}

Guess Rehearsal::onFile(const Call& call) {
    const std::string_view subcommand = call.text(0);
    if (call.size() < 2) {
        return {};
    }
    if (subcommand == "isdirectory") {
        std::ranges::for_each(call.values[1], [&](const std::string& path) { needOwnFolder(path, call.location); });
    } else if (subcommand == "exists" || subcommand == "isfile" || subcommand == "readable") {
        for (const std::string& path : call.values[1]) {
            testedNames_.insert(lastNameOf(path));
            if (isKnown(path) && belongsToPackage(path)) {
                needData(path, call.location);
            }
        }
    } else if (subcommand == "copy" || subcommand == "rename" || subcommand == "delete" || subcommand == "link") {
        ++fileEvents_;
        for (size_t i = 1; subcommand == "copy" && i + 1 < call.size(); ++i) {
            std::ranges::for_each(call.values[i], [&](const std::string& path) { needData(path, call.location); });
        }
        // A file that is copied into a folder keeps its name there.
        const bool hasTargetName = lastNameOf(*call.values.back().begin()).find('.') != std::string::npos;
        for (const Guess& paths : call.from(subcommand == "copy" && hasTargetName ? call.size() - 1 : 1)) {
            noteWrite(paths);
        }
    }
    return computeBuiltin("file", call.values);
}

Guess Rehearsal::onGlob(const Call& call) {
    ++fileEvents_;
    Guess folder("");
    bool joins = false;
    bool givesTails = false;
    size_t next = 0;
    while (next + 1 < call.size() && call.text(next).starts_with('-')) {
        const std::string_view option = call.text(next++);
        joins |= option.starts_with("-j");
        givesTails |= option.starts_with("-ta");
        if (option.starts_with("-p")) {
            return {};
        }
        folder = option.starts_with("-d") ? call.values[next] : folder;
        next += option.starts_with("-d") || option.starts_with("-ty") ? 1 : 0;
    }
    Guess patterns = Guess::none();
    for (size_t i = next; i < (joins ? std::min(next + 1, call.size()) : call.size()); ++i) {
        std::vector<Guess> words{Guess("join"), folder};
        words.insert(words.end(), call.from(i).begin(), joins ? call.from(i).end() : call.from(i).begin() + 1);
        patterns.add(computeBuiltin("file", words));
    }
    std::vector<std::string> found;
    for (const std::string& written : patterns) {
        const std::string pattern = placesOf(simplifiedPattern(written)).front();
        needData(pattern, call.location);
        // What lies in the user's folder at run time is not the build's to know.
        const bool isFollowed = now_.origin.voice == Voice::Silent ? belongsToPackage(pattern) : isAnchored(pattern);
        for (const std::string& match : isFollowed ? expand(pattern, true) : std::vector<std::string>{}) {
            found.push_back(givesTails ? match.substr(knownFolderOf(pattern).size()) : match);
        }
        if (!isKnown(pattern) || found.empty()) {
            found.push_back(concat(givesTails ? "" : knownFolderOf(pattern), unknownStretch));
        }
    }
    return now_.isDeciding ? Guess() : Guess(listOfTexts(found));
}

Guess Rehearsal::onCd(const Call& call) {
    ++fileEvents_;
    changesFolder_ = true;
    const Guess words[] = {Guess("join"), folder_, call.size() == 1 ? call.values[0] : Guess()};
    folder_ = computeBuiltin("file", words);
    return {};
}

Guess Rehearsal::onPwd(const Call& /*call*/) {
    const Guess words[] = {Guess("join"), Guess("."), folder_};
    return now_.isDeciding ? Guess() : computeBuiltin("file", words);
}

} // namespace farrier::cloverfield
