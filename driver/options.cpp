// Each option, and what it does to an invocation.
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

void setEmit(Invocation& invocation, const std::string& name) {
    const auto* found = std::find(emitNames.begin(), emitNames.end(), name);
    if (found == emitNames.end()) {
        throw Failure(usageStatus, concat("unknown form ", quote(name),
                                          " for --emit; use tokens, ast, core, llvm-ir, llvm-bc, asm, obj or exe"));
    }
    invocation.emit = static_cast<Emit>(found - emitNames.begin());
}

void setOptimisationLevel(Invocation& invocation, const std::string& level) {
    if (level.size() != 1 || level[0] < '0' || level[0] > '3') {
        throw Failure(usageStatus, concat("unknown optimisation level ", quote(level), "; use -O0, -O1, -O2 or -O3"));
    }
    invocation.optimisationLevel = level[0] - '0';
}

void setLanguage(Invocation& invocation, const std::string& name) {
    invocation.language = &languageNamed(name);
}

void setTarget(Invocation& invocation, const std::string& triple) {
    invocation.target = &targetNamed(triple);
}

void addInclude(Invocation& invocation, const std::string& path) {
    invocation.includes.push_back(path);
}

void addPackageFolder(Invocation& invocation, const std::string& path) {
    invocation.packageFolders.push_back(path);
}

template <auto Field>
void store(Invocation& invocation, const std::string& value) {
    invocation.*Field = value;
}

template <bool Invocation::* Field>
void enable(Invocation& invocation, const std::string& /*value*/) {
    invocation.*Field = true;
}

template <Command Chosen>
void switchTo(Invocation& invocation, const std::string& /*value*/) {
    invocation.command = Chosen;
}

using enum TakenBy;

constexpr Option table[] = {
    {"-o", "FILE", Build, "write to FILE, or to standard output if it is -", store<&Invocation::output>},
    {"--emit", "FORM", Build, "tokens, ast, core, llvm-ir, llvm-bc, asm, obj or exe", setEmit},
    {"--depfile", "FILE", Build, "list the files that were read, in Make's format", store<&Invocation::depfile>},
    {"--target", "TRIPLE", Build, "build for another machine; see 'farrier targets'", setTarget},
    {"--cpu", "NAME", BuildAndRun, "use the instructions of this CPU, or of 'native'", store<&Invocation::cpu>},
    {"-O", "LEVEL", BuildAndRun, "optimise at 0, 1, 2 (the default) or 3", setOptimisationLevel},
    {"-g", "", BuildAndRun, "add debug information for gdb and perf", enable<&Invocation::debugInfo>},
    {"--exit-status", "", BuildAndRun, "in whcl and s2, let 'exit N' end with status N",
     enable<&Invocation::exitSetsStatus>},
    {"--evaluate", "", BuildAndRun, "run the whole script in the evaluator", enable<&Invocation::evaluateAll>},
    {"--lang", "NAME", All, "the language, where the suffix does not say", setLanguage},
    {"--include", "PATH", All, "build a file or folder into the executable", addInclude},
    {"-I", "FOLDER", All, "look there for Tcl's packages and modules", addPackageFolder},
    {"--list-files", "", All, "report what is built in, and why", enable<&Invocation::listFiles>},
    {"--debug-blocks", "", All, "in whcl, run __debug blocks", enable<&Invocation::debugBlocks>},
    {"--werror", "", All, "treat warnings as errors", enable<&Invocation::warningsAreErrors>},
    {"--explain", "", All, "report, by line, what stayed dynamic and why", enable<&Invocation::explain>},
    {"--time-report", "", All, "report where the build's time went", enable<&Invocation::timeReport>},
    {"--help", "", All, "show this text", switchTo<Command::Help>},
    {"--version", "", All, "show the version", switchTo<Command::Version>},
};

} // namespace

std::span<const Option> options() {
    return table;
}

} // namespace farrier::driver
