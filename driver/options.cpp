// Each option, and what it does to a request.
#include "driver/options.h"

#include "driver/failure.h"
#include "driver/languages.h"
#include "driver/targets.h"
#include "frontend/source/concat.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <array>

namespace farrier::driver {
namespace {

/// In the order of `Emit`.
constexpr std::array<std::string_view, 8> emitNames{"tokens", "ast", "core", "llvm-ir", "llvm-bc", "asm", "obj", "exe"};

void setEmit(Request& request, const std::string& name) {
    const auto* found = std::find(emitNames.begin(), emitNames.end(), name);
    if (found == emitNames.end()) {
        throw Failure(usageStatus, concat("unknown form ", quote(name),
                                          " for --emit; use tokens, ast, core, llvm-ir, llvm-bc, asm, obj or exe"));
    }
    request.emit = static_cast<Emit>(found - emitNames.begin());
}

void setOptimisationLevel(Request& request, const std::string& level) {
    if (level.size() != 1 || level[0] < '0' || level[0] > '3') {
        throw Failure(usageStatus, concat("unknown optimisation level ", quote(level), "; use -O0, -O1, -O2 or -O3"));
    }
    request.optimisationLevel = level[0] - '0';
}

void setLanguage(Request& request, const std::string& name) {
    request.language = &languageNamed(name);
}

void setTarget(Request& request, const std::string& triple) {
    request.target = &targetNamed(triple);
}

void addInclude(Request& request, const std::string& path) {
    request.includes.push_back(path);
}

void addPackageFolder(Request& request, const std::string& path) {
    request.packageFolders.push_back(path);
}

void setDiagnosticsFormat(Request& request, const std::string& name) {
    if (name != "text" && name != "json" && name != "sarif") {
        throw Failure(usageStatus,
                      concat("unknown format ", quote(name), " for --diagnostics-format; use text, json or sarif"));
    }
    using enum DiagnosticsFormat;
    request.diagnosticsFormat = name == "json" ? Json : name == "sarif" ? Sarif : Text;
}

void setExplain(Request& request, const std::string& detail) {
    if (!detail.empty() && detail != "all") {
        throw Failure(usageStatus, concat("unknown detail ", quote(detail), "; use --explain or --explain=all"));
    }
    request.explain = detail.empty() ? Explain::Briefly : Explain::All;
}

/// `names` are separated by commas.
void treatWarnings(Request& request, llvm::StringRef names, check::Treatment treatment) {
    for (const llvm::StringRef name : llvm::split(names, ',')) {
        const std::span<const check::WarningRow> rows = check::warningsNamed(name);
        if (rows.empty()) {
            throw Failure(usageStatus, check::explainUnknownWarning(name));
        }
        for (const check::WarningRow& row : rows) {
            request.warnings.named[static_cast<size_t>(row.kind)] = treatment;
        }
    }
}

void refuseWarnings(Request& request, const std::string& names) {
    if (names.empty()) {
        request.warnings.refusesWarnings = true;
    } else {
        treatWarnings(request, names, check::Treatment::Error);
    }
}

void setWarning(Request& request, const std::string& value) {
    llvm::StringRef names = value;
    if (names == "error") {
        refuseWarnings(request, "");
        return;
    }
    using enum check::Treatment;
    const check::Treatment treatment = names.consume_front("error=")      ? Error
                                       : names.consume_front("no-error=") ? Warning
                                       : names.consume_front("no-")       ? Off
                                                                          : Usual;
    treatWarnings(request, names, treatment);
}

template <auto Field>
void store(Request& request, const std::string& value) {
    request.*Field = value;
}

template <bool Request::* Field>
void enable(Request& request, const std::string& /*value*/) {
    request.*Field = true;
}

template <Action Chosen>
void switchTo(Request& request, const std::string& /*value*/) {
    request.action = Chosen;
}

using enum TakenBy;

constexpr Option table[] = {
    {"-o", "FILE", Build, "write to FILE, or to standard output if it is -", store<&Request::output>},
    {"--emit", "FORM", Build, "tokens, ast, core, llvm-ir, llvm-bc, asm, obj or exe", setEmit},
    {"--depfile", "FILE", Build, "list the files that were read, in Make's format", store<&Request::depfile>},
    {"--target", "TRIPLE", Build, "build for another machine; see 'farrier targets'", setTarget},
    {"--cpu", "NAME", BuildAndRun, "use the instructions of this CPU, or of 'native'", store<&Request::cpu>},
    {"-O", "LEVEL", BuildAndRun, "optimise at 0, 1, 2 (the default) or 3", setOptimisationLevel},
    {"-g", "", BuildAndRun, "add debug information for gdb and perf", enable<&Request::debugInfo>},
    {"--exit-status", "", BuildAndRun, "in whcl and s2, let 'exit N' end with status N",
     enable<&Request::exitSetsStatus>},
    {"--evaluate", "", BuildAndRun, "run the whole script in the evaluator", enable<&Request::evaluateAll>},
    {"-C", "FOLDER", All, "work in that folder", store<&Request::folder>},
    {"--lang", "NAME", All, "the language, where the suffix does not say", setLanguage},
    {"--include", "PATH", All, "build a file or folder into the executable", addInclude},
    {"-I", "FOLDER", All, "look there for Tcl's packages and modules", addPackageFolder},
    {"--list-files", "", All, "report what is built in, and why", enable<&Request::listFiles>},
    {"--debug-blocks", "", All, "in whcl, run __debug blocks", enable<&Request::debugBlocks>},
    {"-W", "NAME", All, "show a warning; -Wno-NAME hides it. See 'farrier warnings'", setWarning},
    {"--werror", "NAME", All, "treat warnings as errors, or those with this name", refuseWarnings, true},
    {"--diagnostics-format", "FORMAT", All, "text, json or sarif", setDiagnosticsFormat},
    {"--explain", "all", All, "report what is slow, and what the executable holds", setExplain, true},
    {"--time-report", "", All, "report where the build's time went", enable<&Request::timeReport>},
    {"--help", "", All, "show this text", switchTo<Action::Help>},
    {"--version", "", All, "show the version", switchTo<Action::Version>},
};

} // namespace

std::span<const Option> options() {
    return table;
}

} // namespace farrier::driver
