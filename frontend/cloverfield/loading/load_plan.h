// What a program loads, as far as the build can tell: its files, its packages, and the commands of its tclIndex files.
#pragma once

#include "frontend/cloverfield/lowering/script_sources.h"
#include "frontend/files/built_in.h"

namespace farrier::cloverfield {

/// What becomes of the warnings about a file's code, from the loudest to the quietest.
enum class Voice : uint8_t {
    /// The main script, and what it names by paths that are written out.
    Warns,
    /// The program's other files. `--werror` lets their warnings pass.
    Advises,
    /// The system's packages, which are not the user's to mend.
    Silent,
};

/// A file that gets a function of its own, which `source` finds when the program runs.
struct PlannedScript {
    std::string path;
    const SourceFile* file = nullptr;
    Dialect dialect = Dialect::Tcl;
    /// The namespace that it runs in; or nothing for the global frame, as with every package.
    std::optional<std::string> space;
    /// What `source -encoding` names, or nothing for UTF-8.
    std::string encoding;
    Voice voice = Voice::Warns;
    /// It is for the interpreters that the program makes, and runs in any frame of theirs.
    bool isPortable = false;
    /// It is loaded when a command of it is first called, but only defines procedures. So a program that cannot list
    /// its commands may as well start with it, and needs no evaluator for its sake.
    bool mayLoadAtStart = false;
};

/// How much is known of what a command loads, from the most to the least.
enum class Foresight : uint8_t {
    /// Compiled code, whatever is on disk.
    Settled,
    /// Compiled code, unless it finds other files than the build did.
    Likely,
    Unknown,
};

/// A `source` or a `package require`.
struct LoadSite {
    Foresight foresight = Foresight::Settled;
    /// For a `source` whose path is written out: the file, which is lowered in the command's place.
    std::optional<PlannedScript> script;
    /// The path as it is written, unless it starts from `[info script]`.
    std::optional<std::string> literalPath;
    /// The program may have written that file, or left its folder, before it gets here.
    bool mayFollowChanges = false;
};

/// A package or a command that loads without any search.
struct Offer {
    std::string name;
    /// Of a package. Empty if it is known not to exist.
    std::string version;
    /// A list of commands. Each `source` has the path to try, or "" for the file's own, and then its build path.
    std::string steps;
};

/// A procedure whose text the program puts together, as trial_run.h has foreseen it.
struct ForeseenProcedure {
    /// In full.
    std::string name;
    std::string parameters;
    const SourceFile* body = nullptr;
};

struct LoadPlan {
    using Position = std::pair<const SourceFile*, uint32_t>;

    /// Each before those that it loads.
    std::vector<PlannedScript> scripts;
    /// Those that need no function, as long as `source` is the built-in command.
    std::vector<PlannedScript> inlinedScripts;
    /// The definitions in init.tcl of the procedures that the program calls.
    std::vector<PlannedScript> startingProcedures;
    std::map<Position, LoadSite> sites;
    /// Code that a test of Tcl's version, or the like, keeps from ever running.
    std::vector<Location> deadCode;
    std::vector<Offer> packages;
    std::vector<Offer> commands;
    std::vector<ForeseenProcedure> procedures;
    /// The folders that the program starts with, and whose built-in files it finds by searching.
    std::vector<std::string> packageFolders;
    std::vector<std::string> moduleFolders;
    /// By the path as it is written, the build path of each file that is loaded from wherever the program is started.
    files::LiteralPaths literalPaths;
    bool requiresPackages = false;
    /// A package may be rewritten before it is loaded, or a command loaded when it is first called.
    bool needsOpenProgram = false;
    /// It makes interpreters, or its own code runs text that the build cannot see. Either may require any of the
    /// packages in Tcl's library.
    bool runsUnknownCode = false;
    bool maySetPrecision = false;

    /// Null for a command that the build did not come to.
    const LoadSite* siteAt(Location location) const {
        const auto found = sites.find({location.file, location.offset});
        return found != sites.end() ? &found->second : nullptr;
    }
};

/// Rehearses the program. Builds in the files that it finds, and warns of those that will be needed from disk.
LoadPlan planLoads(const SourceFile& main, Dialect dialect, ScriptSources& sources, const LoweringOptions& options,
                   Diagnostics& diagnostics);

} // namespace farrier::cloverfield
