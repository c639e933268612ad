// Each option, and what it does to a request.
#include "driver/options.h"

#include "driver/failure.h"
#include "driver/languages.h"
#include "driver/targets.h"
#include "frontend/source/concat.h"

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
    {"--lang", "NAME", All, "the language, where the suffix does not say", setLanguage},
    {"--include", "PATH", All, "build a file or folder into the executable", addInclude},
    {"-I", "FOLDER", All, "look there for Tcl's packages and modules", addPackageFolder},
    {"--list-files", "", All, "report what is built in, and why", enable<&Request::listFiles>},
    {"--debug-blocks", "", All, "in whcl, run __debug blocks", enable<&Request::debugBlocks>},
    {"--werror", "", All, "treat warnings as errors", enable<&Request::warningsAreErrors>},
    {"--explain", "", All, "report, by line, what stayed dynamic and why", enable<&Request::explain>},
    {"--time-report", "", All, "report where the build's time went", enable<&Request::timeReport>},
    {"--help", "", All, "show this text", switchTo<Action::Help>},
    {"--version", "", All, "show the version", switchTo<Action::Version>},
};

} // namespace

std::span<const Option> options() {
    return table;
}

} // namespace farrier::driver
