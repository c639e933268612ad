// The list of targets, and finding their packs beside the compiler.
#include "driver/targets.h"

#include "driver/failure.h"
#include "driver/files.h"
#include "frontend/source/concat.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringSwitch.h>

#include <filesystem>
#include <unistd.h>

namespace farrier::driver {
namespace {

constexpr Target targets[] = {
    {"x86_64-linux-gnu", "linux", "", "Linux on x86-64"},
    {"aarch64-linux-gnu", "linux", "", "Linux on 64-bit Arm"},
    {"riscv64-linux-gnu", "linux", "", "Linux on 64-bit RISC-V"},
    {"x86_64-w64-mingw32", "windows", ".exe", "Windows on x86-64"},
    {"wasm32-wasi", "wasi", ".wasm", "WebAssembly with WASI"},
};

/// What one part of a triple says about the target: an architecture, a system, or nothing.
llvm::StringRef meaningOf(llvm::StringRef part) {
    return llvm::StringSwitch<llvm::StringRef>(part)
        .Cases("amd64", "x64", "x86_64")
        .Case("arm64", "aarch64")
        .Cases("riscv64gc", "rv64", "riscv64")
        .Case("wasm", "wasm32")
        .Cases("w64", "win64", "mingw", "mingw32", "mingw64", "windows")
        .Case("wasip1", "wasi")
        .Cases("unknown", "pc", "gnu", "")
        .Default(part);
}

bool isSpellingOf(const Target& target, llvm::StringRef spelling) {
    bool saysSomething = false;
    for (const llvm::StringRef part : llvm::split(spelling, '-')) {
        const std::string_view meaning = meaningOf(part);
        if (!meaning.empty() && meaning != target.architecture() && meaning != target.system) {
            return false;
        }
        saysSomething |= !meaning.empty();
    }
    return saysSomething;
}

Pack expectedPack(const Target& target) {
    const char* chosen = std::getenv("FARRIER_PACKS");
    const std::filesystem::path packs = chosen != nullptr && *chosen != '\0'
                                            ? chosen
                                            : std::filesystem::path(compilerPath()).parent_path() / "../lib/farrier";
    return {(packs / target.triple).lexically_normal()};
}

bool isComplete(const Pack& pack) {
    return access(pack.runtime().c_str(), R_OK) == 0 && access(pack.fastPaths().c_str(), R_OK) == 0 &&
           access(pack.linkRecipe().c_str(), R_OK) == 0;
}

} // namespace

const Target& hostTarget() {
    return *std::find_if(std::begin(targets), std::end(targets),
                         [](const Target& target) { return target.triple == FARRIER_HOST; });
}

const Target& targetNamed(const std::string& spelling) {
    std::string parts = llvm::StringRef(spelling).lower();
    if (const size_t dashed = parts.find("x86-64"); dashed != std::string::npos) {
        parts.replace(dashed, std::size("x86-64") - 1, "x86_64");
    }
    if (parts == "host" || parts == "native" || isSpellingOf(hostTarget(), parts)) {
        return hostTarget();
    }
    std::string known;
    for (const Target& target : targets) {
        if (isSpellingOf(target, parts)) {
            return target;
        }
        appendAll(known, known.empty() ? "" : ", ", target.triple);
    }
    throw Failure(usageStatus, concat("unknown target ", quote(spelling), "; the targets are ", known));
}

Pack packOf(const Target& target) {
    Pack pack = expectedPack(target);
    if (!isComplete(pack)) {
        throw Failure(faultStatus,
                      concat("the pack for ", target.triple, " is not installed in ", quotePath(pack.folder),
                             "; './dev build' in farrier's source folder makes it"));
    }
    return pack;
}

std::string listInstalledTargets() {
    constexpr size_t descriptionColumn = 21;
    std::string list;
    for (const Target& target : targets) {
        if (isComplete(expectedPack(target))) {
            appendAll(list, target.triple, std::string(descriptionColumn - target.triple.size(), ' '),
                      target.description, &target == &hostTarget() ? " (this machine)" : "", '\n');
        }
    }
    return list;
}

} // namespace farrier::driver
