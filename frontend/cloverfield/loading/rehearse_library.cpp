// Decides which files of Tcl's own library a program can reach.
#include "frontend/cloverfield/loading/guessed_paths.h"
#include "frontend/cloverfield/loading/rehearsal.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/package_layout.h"
#include "frontend/cloverfield/text/starting_procedures.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

/// Whether a word that may be any of these texts may be the option, or an abbreviation of it.
bool mayBeOption(const Guess& word, std::string_view option, size_t shortest) {
    return std::ranges::any_of(word, [&](const std::string& text) {
        return text.starts_with(unknownStretch) || (text.size() >= shortest && option.starts_with(text));
    });
}

/// The runtime has these in itself.
bool needsNoTable(std::string_view encoding) {
    constexpr std::string_view names[] = {"ascii", "cp1252", "iso8859-1"};
    return std::ranges::count(names, encoding) > 0;
}

} // namespace

void Rehearsal::noteUnknownCode() {
    // A system's package is nearly always running a script of the user's, in which the build has looked for packages.
    plan_.runsUnknownCode |= now_.origin.voice != Voice::Silent;
}

void Rehearsal::notePrecision(std::string_view text) {
    plan_.maySetPrecision |= text.find("tcl_precision") != std::string_view::npos;
}

bool Rehearsal::isPlainLibraryFile(const PlannedScript& script) {
    const auto isDefinition = [](const WrittenCommand& command) {
        return !command.words.empty() && command.words[0].literal() == "proc";
    };
    return isInLibrary(script.path) &&
           std::ranges::all_of(Parser(wholeOf(*script.file), Dialect::Tcl).parseScript().commands, isDefinition);
}

void Rehearsal::planStartingProcedures() {
    const auto isCalled = [&](std::string_view name) {
        return calledNames_.contains(name) && !proceduresByName_.contains(name);
    };
    plan_.needsOpenProgram |= std::ranges::any_of(nativeStartingProcedures, isCalled);
    if (std::ranges::none_of(scriptedStartingProcedures, isCalled)) {
        return;
    }
    const std::string path = libraryPath("init.tcl");
    const std::string script = files_.readData(path).value_or("");
    for (const StartingProcedure& procedure : findStartingProcedures(script, options_.isForWindows)) {
        if (isCalled(procedure.name) && std::ranges::count(scriptedStartingProcedures, procedure.name) > 0) {
            const SourceFile& part = files_.add(path, std::string(procedure.definition), {procedure.line, 1});
            plan_.startingProcedures.push_back({.path = path, .file = &part, .voice = Voice::Silent});
        }
    }
}

void Rehearsal::noteCallOfLibrary(std::string_view command, const Call& call) {
    if (command == "safe::interpCreate") {
        makesChildren_ = plan_.runsUnknownCode = true;
    }
    const bool namesCatalogues =
        (command == "msgcat::mcload" && call.size() == 1) ||
        (command == "msgcat::mcpackageconfig" && call.size() == 3 && call.text(1) == "mcfolder");
    for (const std::string& folder : namesCatalogues ? call.values.back() : Guess::none()) {
        // The locale is the run's to choose.
        const std::string pattern = joinPaths(folder, "*.msg");
        for (const std::string& path :
             isKnown(folder) && isAnchored(folder) ? expand(pattern) : std::vector<std::string>{}) {
            files_.buildInData(buildPathOf(path), "a message catalogue, loaded at " + fileAndLine(call.location));
        }
        needData(pattern, call.location);
    }
}

void Rehearsal::carryLibraryFolder(std::string_view folder, Location location) {
    if (libraryFoldersCarried_.emplace(folder).second) {
        for (const std::string& name : files_.listFolder(libraryPath(folder))) {
            files_.buildInData(libraryPath(concat(folder, name)), concat(wholeFolderReason, fileAndLine(location)));
        }
    }
}

void Rehearsal::needEncoding(const std::string& name, Location location) {
    if (!isKnown(name)) {
        carryLibraryFolder("encoding/", location);
        return;
    }
    const std::string path = libraryPath(concat("encoding/", name, ".enc"));
    if (needsNoTable(name) || name.find('/') != std::string::npos || files_.isBuiltIn(path) ||
        !files_.buildInData(path, "an encoding, used at " + fileAndLine(location))) {
        return;
    }
    // One that escapes to other encodings has a line for each of them, which starts with its name.
    std::string_view table = files_.programFiles().at(path).bytes.value_or("");
    const bool escapes = table.find("\nE\n") != std::string_view::npos;
    while (escapes && table.find('\n') != std::string_view::npos) {
        table.remove_prefix(table.find('\n') + 1);
        needEncoding(std::string(table.substr(0, table.find_first_of(" \t\n"))), location);
    }
}

void Rehearsal::needLocale(const std::string& name, Location location) {
    if (!isKnown(name) || equalsIgnoringCase(name, "current") || equalsIgnoringCase(name, "system")) {
        carryLibraryFolder("msgs/", location);
        return;
    }
    for (const std::string& locale : localeAndItsParents(name)) {
        files_.buildInData(libraryPath(concat("msgs/", locale, ".msg")), "a locale, used at " + fileAndLine(location));
    }
}

void Rehearsal::noteLibraryData(std::string_view command, const Call& call) {
    const auto needEach = [&](size_t index, void (Rehearsal::*need)(const std::string&, Location)) {
        for (const std::string& name : index < call.size() ? call.values[index] : Guess()) {
            (this->*need)(name, call.location);
        }
    };
    const auto needOption = [&](size_t first, std::string_view option, size_t shortest, auto need) {
        for (size_t i = first; i < call.size(); i += 2) {
            // An option that comes last only asks for its value, unless it stands for several words.
            if (mayBeOption(call.values[i], option, shortest) && (i + 1 < call.size() || call.words[i] == nullptr)) {
                needEach(i + 1, need);
            }
        }
    };
    const std::string_view subcommand = call.text(0);
    if (command == "interp" && subcommand.starts_with("cr")) {
        makesChildren_ = plan_.runsUnknownCode = true;
    } else if (command == "fconfigure" || (command == "chan" && subcommand.starts_with("conf"))) {
        needOption(command == "chan" ? 2 : 1, "-encoding", 3, &Rehearsal::needEncoding);
    } else if (command == "source" && call.size() == 3) {
        needEach(1, &Rehearsal::needEncoding);
    } else if (command == "encoding" && (subcommand.empty() || subcommand.starts_with('n'))) {
        needEncoding(*Guess().begin(), call.location);
    } else if (command == "encoding" && call.size() > 1 && subcommand != "dirs" &&
               (call.size() == 3 || subcommand.starts_with('s') || call.words[1] == nullptr)) {
        needEach(1, &Rehearsal::needEncoding);
    } else if (command == "clock" && !subcommand.starts_with('a')) {
        needOption(2, "-locale", 2, &Rehearsal::needLocale);
    }
}

} // namespace farrier::cloverfield
