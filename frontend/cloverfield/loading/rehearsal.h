// Walks through a program as it would run, to see what it loads.
//
// Values are guesses. Every branch is taken, a loop goes round once with all its elements at a time, and a procedure
// is entered where it is called. Those that nothing calls are entered at the end. The running program checks what it
// is asked to load, so a wrong guess costs only time.
//
// Its parts are in rehearsal.cpp and the rehearse_*.cpp files.
#pragma once

#include "frontend/cloverfield/expression.h"
#include "frontend/cloverfield/loading/guessed_variables.h"
#include "frontend/cloverfield/loading/load_plan.h"
#include "frontend/cloverfield/loading/trial_run.h"
#include "frontend/cloverfield/text/signature.h"

#include <deque>

namespace farrier::cloverfield {

class Rehearsal {
public:
    Rehearsal(ScriptSources& sources, const LoweringOptions& options, Diagnostics& diagnostics)
        : sources_(sources), files_(sources.files()), options_(options), diagnostics_(diagnostics) {}

    LoadPlan run(const SourceFile& main, Dialect dialect);

private:
    /// A command with its words substituted.
    struct Call {
        Location location;
        std::vector<Guess> values;
        /// Null for one that `{*}` gave.
        std::vector<const Word*> words;

        size_t size() const { return values.size(); }
        /// Empty if it is not sure, and past the end.
        std::string_view text(size_t index) const { return index < size() ? values[index].sure().value_or("") : ""; }
        bool isLiteral(size_t index) const {
            return index < size() && words[index] != nullptr && words[index]->literal();
        }
        Guesses from(size_t first) const { return Guesses(values).subspan(std::min(first, size())); }
    };

    /// A pkgIndex.tcl or tclIndex that is being read.
    struct IndexReading {
        /// What a search at run time must find to get this far, itself last.
        std::vector<std::string> files;
        /// It does nothing but declare packages, and the build could decide all its tests.
        bool isPlain = true;
    };

    /// Whose code is running.
    struct Origin {
        Dialect dialect = Dialect::Tcl;
        /// The path of its file, as a guess has it.
        std::string file;
        Voice voice = Voice::Warns;
        bool isInPackage = false;
        /// It runs in an interpreter that the program has made.
        bool isInChild = false;
    };

    struct Situation {
        Origin origin;
        GuessedFrame* frame = nullptr;
        /// What `info script` gives.
        std::string script;
        /// Collects what the procedure returns.
        Guess* result = nullptr;
        IndexReading* index = nullptr;
        /// Within the script that loads a package or a command: why its files are built in.
        std::string cause;
        /// The innermost call of a procedure that the user has written.
        Location usersCall;
        /// The written command that has put together the text which is being run, if any.
        Location textsOrigin;
        uint32_t nestedTexts = 0;
        bool isSure = true;
        /// Inside `catch` or `try`.
        bool mayFail = false;
        /// In a loop or a procedure, so that it may also run later than it seems to.
        bool mayRepeat = false;
        /// The lowering will not see this text as code.
        bool isHidden = false;
        /// Nor need the program: it may be data.
        bool isDoubtful = false;
        /// A test is being decided, which must not rest on a variable that unseen code may have changed.
        bool isDeciding = false;
    };

    enum class Flow : uint8_t { Onward, Left, Failed };

    struct Procedure {
        Signature signature;
        Location body;
        std::string space;
        Origin origin;
        bool isHidden = false;
        bool isActive = false;
        /// It has been seen to load, open or change a file.
        bool touchesFiles = false;
        size_t entries = 0;
    };

    /// One way to load a version of a package.
    struct Loader {
        std::string version;
        std::string script;
        /// Null for a module, and for the program's own `package ifneeded`.
        std::shared_ptr<IndexReading> index;
        bool isModule = false;
    };

    /// A warning that holds only if the rest of the program does not prove it idle.
    struct Doubt {
        Location location;
        std::string message;
        std::function<bool()> holds;
    };

    using Handler = Guess (Rehearsal::*)(const Call& call);

    // Scripts, words and procedures (rehearsal.cpp).

    Guess script(Location source);
    Guess commands(const std::vector<WrittenCommand>& commands);
    Guess command(const WrittenCommand& command);
    Guess dispatch(std::string_view name, const Call& call);
    Guess value(const Word& word);
    Guess value(const Part& part);
    Guess variable(const Part& part);
    /// Runs the arguments from `first` on as `eval` would.
    Guess evaluate(const Call& call, size_t first, size_t count = SIZE_MAX);
    Guess evaluateText(const std::string& text, Location origin);
    /// Runs code that the program may skip.
    Guess branch(const std::function<Guess()>& code);
    void mayRun(const std::function<void()>& code);
    /// For a command that is not understood, any of whose words may be a script.
    void lookForScripts(const Call& call, bool areForChild = false);
    /// For a command that keeps or builds text, which may be the definition of a procedure.
    void lookForDefinitions(const Call& call);
    Procedure* findProcedure(std::string_view name);
    Guess callProcedure(Procedure& procedure, Guesses arguments);
    /// With null, any arguments.
    Guess enter(Procedure& procedure, const Guesses* arguments);
    /// Whether there were any.
    bool enterUncalledProcedures();
    void advise(Location location, std::string message, std::function<bool()> holds = {});
    LoadSite& site(Location location, Foresight foresight);
    /// Says that the index being read, if any, does more than the build can do in its place.
    void noteSideEffect() const;

    // Control (rehearse_control.cpp).

    std::optional<std::string> decide(const Expression& expression);
    std::optional<bool> decide(const Call& call, size_t index);
    void skip(const Call& call, size_t body);
    void repeat(const Call& call, size_t body);
    GuessedFrame* frameAt(std::string_view level);
    Procedure& procedureAt(const Word& body, std::string_view parameters, const std::string& space);
    Guess onIf(const Call& call);
    Guess onSwitch(const Call& call);
    Guess onWhile(const Call& call);
    Guess onFor(const Call& call);
    Guess onForeach(const Call& call);
    Guess onDict(const Call& call);
    Guess onTime(const Call& call);
    Guess onCatch(const Call& call);
    Guess onTry(const Call& call);
    Guess onReturn(const Call& call);
    Guess onExit(const Call& call);
    Guess onExpr(const Call& call);
    Guess onSubst(const Call& call);
    Guess onEval(const Call& call);
    Guess onUplevel(const Call& call);
    Guess onNamespace(const Call& call);
    Guess onProc(const Call& call);
    Guess onApply(const Call& call);

    // Variables (rehearse_variables.cpp).

    void setStartingGlobals();
    Guess read(std::string_view name);
    void assign(std::string_view name, Guess value, bool grows = false);
    Guess onSet(const Call& call);
    Guess onAppend(const Call& call);
    Guess onLappend(const Call& call);
    Guess onArray(const Call& call);
    Guess onGlobal(const Call& call);
    Guess onVariable(const Call& call);
    Guess onUpvar(const Call& call);
    Guess onInfo(const Call& call);

    // Files (rehearse_files.cpp).

    /// Where a path may lead, the likeliest first.
    std::vector<std::string> placesOf(const std::string& path) const;
    /// The files, and with `withFolders` the folders, that a path with wildcards or unknown stretches may name.
    std::vector<std::string> expand(const std::string& pattern, bool withFolders = false);
    bool mayHaveWritten(const std::string& buildPath) const;
    /// Whether a path leads to what the running package has brought with it.
    bool belongsToPackage(const std::string& pattern) const;
    /// Whether it is likely to name the program's own data, and is worth a warning.
    bool isNearProgram(const std::string& pattern) const;
    void needData(const std::string& path, Location location);
    void adviseToInclude(const std::string& pattern, std::vector<std::string> matches, Location location);
    /// A package that asks after a folder within its own will look there for files whose names only the run knows.
    void needOwnFolder(const std::string& path, Location location);
    /// Builds in the file of a `source` that is among the words, as in `$child invokehidden source $path`.
    void noteSourceByOthers(const Call& call);
    void noteWrite(const Guess& paths);
    Guess onOpen(const Call& call);
    Guess onFile(const Call& call);
    Guess onGlob(const Call& call);
    Guess onCd(const Call& call);
    Guess onPwd(const Call& call);

    // `source` (rehearse_source.cpp).

    std::optional<PlannedScript> readScript(const std::string& path, std::string_view encoding, bool isWrittenOut);
    /// Whether the file is there.
    bool sourceKnown(const std::string& path, const Call& call);
    void sourceUnknown(const std::string& pattern, const Call& call);
    /// Plans the included scripts whose names fit. Whether there are any.
    bool sourceIncluded(std::string_view namePattern);
    void inlineScript(const PlannedScript& script, const std::string& path, const Call& call);
    void runScript(const PlannedScript& script, const std::string& path);
    /// Once it is known what the whole program may change.
    void settleRepeatedSites();
    Guess onSource(const Call& call);

    // Indexes and the folders that hold them (rehearse_indexes.cpp).

    std::vector<std::string> searchPath();
    /// Where a folder that the program names lies in the build.
    std::string locateFolder(const std::string& folder);
    /// Null if there is no such file.
    const SourceFile* indexFile(const std::string& path);
    /// Runs an index with its variable `dir`.
    void runIndex(const std::string& folder, std::string_view name, IndexReading& reading, GuessedFrame& frame);
    void runPartOfIndex(const std::string& path);
    void readPackageIndex(const std::string& folder, const std::vector<std::string>& route);
    void readPackageIndexes();
    void findModules(const std::string& name);
    /// Whether there were any.
    bool autoLoadCommands();
    bool autoLoadFrom(const std::string& folder, bool isProgramsOwn);
    void noteStartingFolders();
    Guess onModulePath(const Call& call);
    Guess onModuleRoots(const Call& call);

    // Packages (rehearse_packages.cpp).

    bool isWrittenInC(const Loader& loader) const;
    std::vector<Loader> findLoaders(const std::string& name, Texts requirements);
    Foresight require(const std::string& name, Texts requirements, Location location);
    Foresight requireMissing(const std::string& name, Texts requirements, Location location);
    Foresight requireUnknown(Location location);
    /// The steps of an `Offer` that does what the script does, if it is that simple. Builds their files in.
    std::optional<std::string> stepsOf(const std::string& script, const std::string& reason);
    void runLoader(const std::string& script, std::string cause, Location location);
    /// For a file that may be a script of a child's: takes each known package that is named after `package` or
    /// `require`, or a word that ends so, for one that it may load.
    void requireNamedIn(const std::string& buildPath, Location location);
    void offerMissingPackages();
    Guess onRequire(const Call& call);
    Guess onPackage(const Call& call);

    // Tcl's own library (rehearse_library.cpp).

    void noteUnknownCode();
    void notePrecision(std::string_view text);
    /// Whether it is one of the library's files, and does nothing but define procedures.
    static bool isPlainLibraryFile(const PlannedScript& script);
    void planStartingProcedures();
    /// For the procedures that load more than the rehearsal can follow. `command` is a full name.
    void noteCallOfLibrary(std::string_view command, const Call& call);
    /// The name ends in a slash.
    void carryLibraryFolder(std::string_view folder, Location location);
    void needEncoding(const std::string& name, Location location);
    void needLocale(const std::string& name, Location location);
    /// Builds in the encodings, locales and packages that a call of a built-in command may ask for.
    void noteLibraryData(std::string_view command, const Call& call);

    ScriptSources& sources_;
    SourceSet& files_;
    const LoweringOptions& options_;
    Diagnostics& diagnostics_;
    LoadPlan plan_;
    TrialPlan trial_;
    std::vector<Doubt> doubts_;

    Situation now_;
    Flow flow_ = Flow::Onward;
    uint32_t depth_ = 0;
    std::string mainScript_;
    GuessedFrame globalFrame_;
    GuessedVariables variables_;
    std::deque<Procedure> procedures_;
    /// By full name, and by the place of the body.
    std::map<std::string, Procedure*, std::less<>> proceduresByName_;
    std::map<std::tuple<const SourceFile*, uint32_t, std::string>, Procedure*> proceduresByBody_;
    std::map<std::string, Procedure*, std::less<>> proceduresByTail_;
    /// Where each command that is not built in was first called, by each full name that it may have.
    std::map<std::string, Location, std::less<>> calledNames_;
    /// By tail, where each word first stood that may name a command.
    std::map<std::string, Location, std::less<>> mentionedNames_;

    /// Goes up with each command on files or packages.
    size_t fileEvents_ = 0;
    /// The current folder. Empty for the one in which the program starts.
    Guess folder_{""};
    bool changesFolder_ = false;
    /// The last names of the paths that the program may have written to or removed, and of those that it has tested.
    std::set<std::string> writtenNames_;
    std::set<std::string> testedNames_;
    std::map<std::pair<std::string, std::string>, const SourceFile*> scriptFiles_;
    std::map<const SourceFile*, size_t> scriptRuns_;
    std::vector<const SourceFile*> activeScripts_;
    std::vector<LoadSite*> repeatedSites_;

    std::vector<std::string> startingFolders_;
    std::vector<std::string> moduleFolders_;
    std::vector<std::string> searchedFolders_;
    /// What is in `auto_path` does not depend on any branch.
    bool isPathSure_ = true;
    bool prefersLatest_ = false;
    bool makesChildren_ = false;
    std::map<std::string, const SourceFile*> indexFiles_;
    /// For a folder that an index added to `auto_path`: the files that a search reads to get there.
    std::map<std::string, std::vector<std::string>> routes_;
    std::shared_ptr<IndexReading> packageIndex_;
    /// By the name of the package. Of two for one version, the later counts.
    std::map<std::string, std::vector<Loader>> loaders_;
    /// The packages that are sure to be there by now.
    std::set<std::string> provided_;
    std::set<std::string> providedAnywhere_;
    std::set<std::string> loading_;
    /// Each script, and whether it was for a child.
    std::set<std::pair<std::string, bool>> loadersRun_;
    std::set<std::string> missing_;
    /// Those that the running program must search for.
    std::set<std::string> searchedFor_;
    /// The full names of the commands that a tclIndex has been found for.
    std::set<std::string> autoLoaded_;
    std::set<std::string, std::less<>> libraryFoldersCarried_;
};

/// What follows the last slash.
inline std::string lastNameOf(std::string_view path) {
    return std::string(path.substr(path.rfind('/') + 1));
}

} // namespace farrier::cloverfield
