// What one pass of the lowering learns about the whole program.
//
// Only the lowering knows which words are code, so it is also the analysis: it runs on what the pass before it found,
// once that has been solved, until it finds nothing new. That nearly always takes three passes.
#pragma once

#include "frontend/cloverfield/foresight/code_parameters.h"
#include "frontend/cloverfield/lowering/body_key.h"
#include "frontend/cloverfield/objects/object_facts.h"
#include "frontend/cloverfield/text/signature.h"

#include <map>
#include <set>
#include <string>
#include <vector>

namespace farrier::cloverfield {

using NameSet = std::set<std::string, std::less<>>;

/// Variables of a frame that are found by name.
struct Exposure {
    bool isTotal = false;
    NameSet names;

    bool covers(std::string_view name) const { return isTotal || names.contains(name); }
    bool empty() const { return !isTotal && names.empty(); }
    bool operator==(const Exposure&) const = default;
};

/// What a body does to the frames of its callers.
struct Reach {
    static constexpr uint32_t everyLevel = UINT32_MAX;

    uint32_t levels = 0;
    Exposure variables;
    /// Parameters whose argument names a further one.
    std::set<size_t> namingParameters;
    /// It runs unknown code, or calls something that does. Such code can get at every frame and replace any command.
    bool isUnbounded = false;

    bool operator==(const Reach&) const = default;
};

struct CallFacts {
    /// It stands for each procedure with this name in any namespace, unless it has a `callee`.
    std::string tail;
    /// The leading arguments, where they are literal.
    std::vector<std::optional<std::string>> arguments;
    bool isTailCall = false;
    bool isInLoop = false;
    bool isCaught = false;
    std::optional<BodyKey> callee;

    auto operator<=>(const CallFacts&) const = default;
};

/// A trace on a variable whose name is written out. Here too a name is only its last part.
struct TraceFacts {
    std::string variable;
    /// Empty unless the command is known to be one call.
    std::string callback;
    /// How many arguments that has before the variable's name.
    size_t leadingArguments = 0;

    auto operator<=>(const TraceFacts&) const = default;
};

enum class BodyKind : uint8_t {
    Procedure,
    /// The top level, or the script of `namespace eval`.
    Namespace,
    /// Runs in a frame that is known only at run time, as the script of `uplevel` does.
    Borrowed,
};

struct BodyFacts {
    BodyKind kind = BodyKind::Procedure;
    /// What a procedure is called, without its namespace.
    std::string tail;
    bool needsFrame = false;
    /// It can ask for the words it was called with.
    bool needsWords = false;
    bool hasTailCall = false;
    /// It has a tail call of itself, which is a loop and does not count for the above.
    bool startsAgain = false;
    /// It runs commands or scripts that are not known at build time.
    bool isDynamic = false;
    /// It calls a name that nothing is known to define.
    bool callsUnknown = false;
    /// From a function other than the entry.
    bool usesGlobals = false;
    /// Its errors may end in a `catch` of some caller. Only a solved survey knows.
    bool runsUnderCatch = false;
    /// How many loops it has, and whether it uses a channel outside them.
    uint32_t loopCount = 0;
    bool talksOutsideLoops = false;
    Exposure exposure;
    Reach reach;
    /// Locals that `global`, `variable` or `upvar` name, and how often.
    std::map<std::string, uint32_t, std::less<>> links;
    /// Variables that `lappend` adds to.
    NameSet grownLists;
    /// In an open program: the last parts of the names by which it gets at variables that are not its own.
    NameSet outerVariables;
    std::set<CallFacts> calls;

    /// Programs often wrap `puts` and its kin, which must not cost such a body its loops.
    bool keepsLoopsApart() const { return loopCount > 0 && talksOutsideLoops; }
    /// Whether it uses no variable or channel, and calls only built-in commands.
    bool standsAlone() const {
        return !needsFrame && !usesGlobals && !isDynamic && !talksOutsideLoops && loopCount == 0 && calls.empty();
    }
    /// Whether it is only ever called as a command, never directly.
    bool isCalledByTable() const { return needsWords || hasTailCall; }
    bool operator==(const BodyFacts&) const = default;
};

struct Definition {
    BodyKey body;
    Signature signature;
    /// For `isDefined`.
    int64_t number = 0;
    /// To load its file is enough to define it.
    bool comesWithFile = false;

    bool operator==(const Definition&) const = default;
};

struct Survey {
    std::map<BodyKey, BodyFacts> bodies;
    /// By full name.
    std::map<std::string, std::vector<Definition>, std::less<>> procedures;
    NameSet procedureTails;
    /// Those that more than one namespace has, or that `rename` takes away.
    NameSet unsteadyTails;
    /// Those of which some procedure has an unbounded reach. Only a solved survey has them.
    NameSet unboundedTails;
    NameSet namespaces;
    NameSet globals;
    /// Those that some code other than the entry function uses.
    NameSet sharedGlobals;
    ObjectFacts objects;
    /// By the `tail` of the body.
    std::map<std::string, std::set<CodeParameter>, std::less<>> codeParameters;
    std::set<TraceFacts> traces;
    /// The variables whose trace may look at more of a frame than the variable. Only a solved survey has them.
    NameSet pryingTraces;

    // These only ever grow from pass to pass, which is why the passes end.

    /// Tails whose meaning may change while the program runs. For a built-in command's, as in `struct::set`, the full
    /// name, if only one namespace sees the change.
    NameSet altered;
    /// Full names of procedures that hide a built-in command in their namespace.
    NameSet shadowing;

    /// The namespaces in which an import or a path may hide a built-in command. The global one stands for all.
    NameSet hidingSpaces;

    /// Commands and scripts that are unknown at build time may run.
    bool isOpen = false;
    bool needsTable = false;
    bool globalsAreOpen = false;
    /// Some code asks for the words of a frame other than its own.
    bool asksForWords = false;
    /// A file that the build has not seen may run, and may be Cloverfield's.
    bool loadsUnknownFiles = false;
    bool asksForScriptPath = false;
    bool catchesErrors = false;
    /// Some `catch` or `try` takes the options.
    bool readsErrors = false;
    bool asksForErrorStack = false;
    /// For `info frame`.
    bool asksForCommands = false;
    bool importsCommands = false;
    /// Under a limit, each call goes through the table to be counted.
    bool limitsRecursion = false;
    /// A procedure may end in `break`, `continue` or a `return` of its caller.
    bool hasLooseCodes = false;
    bool hasDatums = false;
    /// A delayed word may do more than yield a value.
    bool hasDelays = false;
    /// `upvar` may name an element.
    bool hasAliases = false;

    bool operator==(const Survey&) const = default;

    /// Whether the program can read what `errorInfo` says, and so needs its own text.
    bool describesErrors() const { return isOpen || readsErrors || (catchesErrors && globalsAreOpen); }
    /// A new survey with what carries over from this one.
    Survey successor() const;
    /// Notes that a command gets this name at run time. `space` is nothing if only the run knows it.
    void noteAltered(const std::optional<std::string>& space, std::string_view name);
    bool isAltered(const std::optional<std::string>& space, std::string_view name) const;
    /// Whether a name in this namespace may mean a command from another, rather than the built-in one.
    bool mayHideBuiltins(std::string_view space) const;
    /// Draws the conclusions: which frames and variables must be visible, and which names can be bound.
    Survey solved() const;
};

} // namespace farrier::cloverfield
