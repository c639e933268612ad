// What the driver and the evaluator need from a front end.
#pragma once

#include "frontend/source/diagnostics.h"
#include "frontend/source/source_set.h"

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace farrier {

namespace core {
struct Program;
}

/// How deep brackets, blocks and operators may nest in any language.
inline constexpr uint32_t maxNestingDepth = 1000;
/// How deep files may load one another at build time.
inline constexpr uint32_t maxImportDepth = 200;

/// For a language that can leave the rest of such a chain to the evaluator.
inline std::string loadedTooDeepMessage() {
    return "files load one another more than " + std::to_string(maxImportDepth) +
           " deep, so this one is read only when the program runs";
}

/// A file that `--include` builds into the executable, under the path by which the program will ask for it.
struct IncludedFile {
    std::string path;
    std::string bytes;
};

struct LoweringOptions {
    std::vector<IncludedFile> includedFiles;
    /// Where Tcl's packages are looked for before the system's folders: those of `-I`, then of TCLLIBPATH.
    std::vector<std::string> packageFolders;
    /// The same for its modules.
    std::vector<std::string> moduleFolders;
    /// Tcl's library has other code for that system.
    bool isForWindows = false;
    /// For `farrier run`, whose program finds its script where the build did.
    bool staysInPlace = false;
    /// `--exit-status`: an integer given to `exit` becomes the status of the process.
    bool exitSetsStatus = false;
    /// `--debug-blocks`: whcl runs its `__debug` blocks.
    bool debugBlocks = false;
    /// `--evaluate`: the executable holds the script's text and runs all of it through the evaluator.
    bool evaluateAll = false;
    /// Runs a Tcl program on the host with this standard input, and gives its output. Null if no code will be made.
    std::string (*runTrial)(std::string_view program, std::string_view input) = nullptr;
};

struct Language {
    std::string_view name;
    std::string_view suffix;
    std::string (*printTokens)(const SourceFile& file, Diagnostics& diagnostics);
    std::string (*printAst)(const SourceFile& file, Diagnostics& diagnostics);
    /// The result is meaningless, and may be null, once `diagnostics` holds an error.
    std::unique_ptr<core::Program> (*lower)(const SourceFile& file, SourceSet& sources, const LoweringOptions& options,
                                            Diagnostics& diagnostics);
};

std::span<const Language> languages();

} // namespace farrier
