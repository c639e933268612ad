// `source`, as the rehearsal follows it.
#include "frontend/cloverfield/loading/guessed_paths.h"
#include "frontend/cloverfield/loading/rehearsal.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/cloverfield/text/script_text.h"
#include "frontend/files/disk_advice.h"
#include "frontend/source/concat.h"
#include "frontend/source/override.h"
#include "frontend/source/paths.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

/// Whether the word is made only of text, `[info script]`, and `file dirname`, `join` and `normalize`. Its value is
/// then no guess.
bool isWrittenOut(const Word& word) {
    const auto isPlain = [](const Part& part) {
        if (part.kind != Part::Kind::Script || part.commands.size() != 1 || part.commands[0].words.size() < 2) {
            return part.kind == Part::Kind::Text;
        }
        const std::vector<Word>& words = part.commands[0].words;
        const std::string name = concat(words[0].literal().value_or(""), ' ', words[1].literal().value_or(""));
        return (name == "info script" || name == "file dirname" || name == "file join" || name == "file normalize") &&
               std::ranges::all_of(words, isWrittenOut);
    };
    return word.modifiers.empty() && word.style != Word::Style::Parenthesised &&
           std::ranges::all_of(word.parts, isPlain);
}

bool isScriptName(std::string_view path) {
    return (path.ends_with(".tcl") || path.ends_with(".clv") || path.ends_with(".tm")) &&
           lastNameOf(path) != "pkgIndex.tcl";
}

void addScriptOnce(std::vector<PlannedScript>& scripts, const PlannedScript& script) {
    const auto isSame = [&](const PlannedScript& other) {
        return other.file == script.file && other.dialect == script.dialect && other.isPortable == script.isPortable &&
               (script.isPortable || other.space == script.space);
    };
    if (std::ranges::none_of(scripts, isSame)) {
        scripts.push_back(script);
    }
}

/// Empty for UTF-8.
std::string_view encodingOf(std::string_view named, size_t argumentCount) {
    return argumentCount == 1 || named == "utf-8" ? "" : named.empty() ? "unknown" : named;
}

} // namespace

std::optional<PlannedScript> Rehearsal::readScript(const std::string& path, std::string_view encoding,
                                                   bool isWrittenOut) {
    const std::string buildPath = buildPathOf(path);
    const bool isNamedByUser = isWrittenOut && now_.origin.voice == Voice::Warns;
    const Voice voice = isNamedByUser ? Voice::Warns : isInSystemFolder(buildPath) ? Voice::Silent : Voice::Advises;
    const auto [known, isNew] = scriptFiles_.try_emplace({buildPath, std::string(encoding)});
    if (isNew && encoding.empty()) {
        Diagnostics faults;
        const SourceFile* saved = files_.load(buildPath, faults);
        for (const Diagnostic& fault : faults.all()) {
            if (isNamedByUser || (voice == Voice::Advises && fault.severity == Severity::Advice)) {
                diagnostics_.add(fault);
            }
        }
        known->second = saved != nullptr && !faults.hasErrors() ? &sources_.asScript(*saved) : nullptr;
    } else if (const auto bytes = isNew ? files_.readData(buildPath) : std::nullopt) {
        const std::optional<std::string> text = decodeOneByteText(*bytes, encoding);
        known->second = text ? &files_.add(buildPath, scriptText(*text)) : nullptr;
    }
    if (known->second == nullptr) {
        return std::nullopt;
    }
    if (voice != Voice::Silent) {
        notePrecision(known->second->text());
    }
    const GuessedFrame& frame = *now_.frame;
    return PlannedScript{buildPath,
                         known->second,
                         dialectOfPath(buildPath, now_.origin.dialect),
                         frame.kind == GuessedFrame::Kind::Global ? std::nullopt : std::optional(frame.space),
                         std::string(encoding),
                         voice,
                         now_.origin.isInChild};
}

void Rehearsal::runScript(const PlannedScript& script, const std::string& path) {
    // Files that each load the next one twice must not take for ever. The last run stands for all further ones.
    constexpr size_t mostRuns = 4;
    const size_t runs = ++scriptRuns_[script.file];
    if (runs > mostRuns || std::ranges::count(activeScripts_, script.file) > 0) {
        return;
    }
    const Override restored(now_, now_);
    now_.origin = {script.dialect, path, script.voice, now_.origin.isInPackage, now_.origin.isInChild};
    now_.script = path;
    now_.result = nullptr;
    now_.cause.clear();
    now_.nestedTexts = 0;
    now_.mayRepeat |= runs == mostRuns;
    now_.isSure = now_.isSure && !now_.mayFail;
    now_.isHidden = now_.isDeciding = now_.mayFail = false;
    activeScripts_.push_back(script.file);
    this->script(wholeOf(*script.file));
    activeScripts_.pop_back();
    flow_ = Flow::Onward;
}

void Rehearsal::inlineScript(const PlannedScript& script, const std::string& path, const Call& call) {
    LoadSite& load = site(call.location, Foresight::Settled);
    if (load.script && load.script->file != script.file) {
        load.foresight = Foresight::Likely;
        addScriptOnce(plan_.scripts, *load.script);
        addScriptOnce(plan_.scripts, script);
        return;
    }
    load.script = script;
    addScriptOnce(plan_.inlinedScripts, script);
    const std::string& written = *call.values.back().begin();
    const bool isFromFixedFolder = folder_.sure() && (folder_.sure() == "" || isAnchored(path));
    if (!isAnchored(written) && (folder_.sure() == "" || !isAnchored(path))) {
        load.literalPath = written;
        plan_.literalPaths.emplace(written, script.path);
    }
    load.mayFollowChanges |= mayHaveWritten(script.path) || (!isAbsolutePath(written) && !isFromFixedFolder);
    if (now_.mayRepeat) {
        repeatedSites_.push_back(&load);
    }
}

void Rehearsal::settleRepeatedSites() {
    for (LoadSite* load : repeatedSites_) {
        const bool isRelative = load->literalPath && !isAbsolutePath(*load->literalPath);
        load->mayFollowChanges |= mayHaveWritten(load->script->path) || (isRelative && changesFolder_);
    }
}

bool Rehearsal::sourceKnown(const std::string& path, const Call& call) {
    const std::string_view encoding = encodingOf(call.text(1), call.size());
    const bool isPlain =
        !now_.isDoubtful && encoding.empty() && call.words.back() != nullptr && isWrittenOut(*call.words.back());
    std::vector<std::string> places = placesOf(path);
    if (!isAbsolutePath(path)) {
        places.push_back(anchored(pathBeside(buildPathOf(now_.origin.file), path)));
    }
    for (const std::string& place : places) {
        // A file that the program first tests for, in its user's folder, is the user's: a file of settings, say.
        if (!isPlain && !isAnchored(path) && testedNames_.contains(lastNameOf(path)) &&
            !files_.isBuiltIn(buildPathOf(place))) {
            continue;
        }
        const std::string reason = now_.cause.empty() ? "sourced at " + fileAndLine(call.location) : now_.cause;
        const std::optional<PlannedScript> script = readScript(place, encoding, isPlain && !now_.isHidden);
        if (!files_.buildInData(buildPathOf(place), reason)) {
            continue;
        }
        const bool isTooDeep = activeScripts_.size() >= maxImportDepth;
        if (script && isTooDeep && script->voice == Voice::Warns) {
            diagnostics_.warning(call.location, loadedTooDeepMessage(), WarningKind::NotBuiltIn);
        }
        if (!script || isTooDeep) {
            site(call.location, Foresight::Unknown);
            return true;
        }
        if (isPlain && !script->isPortable && std::ranges::count(activeScripts_, script->file) == 0) {
            inlineScript(*script, place, call);
        } else {
            site(call.location, Foresight::Likely);
        }
        if (now_.isHidden || site(call.location, Foresight::Settled).foresight != Foresight::Settled) {
            addScriptOnce(plan_.scripts, *script);
        }
        runScript(*script, place);
        return true;
    }
    return false;
}

bool Rehearsal::sourceIncluded(std::string_view namePattern) {
    bool isAny = false;
    for (const IncludedFile& included : options_.includedFiles) {
        const std::string path = anchored(included.path);
        const std::string name = lastNameOf(path);
        const bool fits = isScriptName(name) && mayMatch(namePattern, name);
        if (const auto script = fits && path != mainScript_ ? readScript(path, "", false) : std::nullopt) {
            addScriptOnce(plan_.scripts, *script);
            mayRun([&] { runScript(*script, path); });
            isAny = true;
        }
    }
    return isAny;
}

void Rehearsal::sourceUnknown(const std::string& pattern, const Call& call) {
    // A package's folder may hold much else, which is then only built in as text.
    constexpr size_t mostCompiled = 16;
    site(call.location, Foresight::Unknown);
    noteUnknownCode();
    const bool isPackagesOwn = belongsToPackage(pattern);
    const bool hasFolder = pattern.find('/') < pattern.find(unknownStretch) && !pattern.starts_with('~');
    const std::vector<std::string> matches =
        hasFolder && (isPackagesOwn || isNearProgram(pattern)) ? expand(pattern) : std::vector<std::string>{};
    needData(pattern, call.location);
    for (size_t i = 0; isPackagesOwn && matches.size() <= mostCompiled && i < matches.size(); ++i) {
        if (isScriptName(matches[i])) {
            mayRun([&] { sourceKnown(matches[i], call); });
        }
    }
    if (now_.origin.voice == Voice::Silent) {
        return;
    }
    if (!sourceIncluded(lastNameOf(pattern)) && matches.empty() && !options_.staysInPlace) {
        advise(call.location, std::string(computedPathMessage));
    }
}

Guess Rehearsal::onSource(const Call& call) {
    ++fileEvents_;
    if (call.size() != 1 && call.size() != 3) {
        return {};
    }
    const Guess& paths = call.values.back();
    if (now_.index != nullptr) {
        for (const std::string& path : paths) {
            runPartOfIndex(path);
        }
        return {};
    }
    const bool isPlain = call.words.back() != nullptr && isWrittenOut(*call.words.back());
    bool isFound = false;
    for (const std::string& path : paths) {
        const auto load = [&] {
            if (!isKnown(path)) {
                sourceUnknown(path, call);
            }
            isFound |= !isKnown(path) || sourceKnown(path, call);
        };
        // A path that is written out has several values only in a procedure, where the first that is there counts.
        if (!isPlain || !isFound) {
            paths.size() == 1 || isPlain ? load() : mayRun(load);
        }
    }
    if (!isFound) {
        site(call.location, Foresight::Unknown);
        noteUnknownCode();
        const std::string path = buildPathOf(*paths.begin());
        const std::string name = lastNameOf(path);
        if (!now_.mayFail && !options_.staysInPlace) {
            advise(call.location, missingFileMessage(path),
                   [this, name] { return !testedNames_.contains(name) && !writtenNames_.contains(name); });
        }
    }
    return {};
}

} // namespace farrier::cloverfield
