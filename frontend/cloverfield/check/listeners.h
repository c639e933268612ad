// The checks of Tcl and Cloverfield, each in the file of its name.
#pragma once

#include "frontend/cloverfield/check/definitions.h"

#include <memory>

namespace farrier::cloverfield::checks {

struct Program {
    const Definitions& definitions;
    const SourceFile& main;
    /// It is all there: nothing loads it, and the build has found all that it loads.
    bool isWhole = false;
};

class Check : public Listener {
public:
    /// After the last file.
    virtual void finish(check::Findings& /*findings*/) {}
};

/// Subcommands, options, the number of arguments, and the literals among them.
std::unique_ptr<Check> checkBuiltinCalls(const Program& program);
/// The same for the program's own procedures and ensembles, and the names that it does not define.
std::unique_ptr<Check> checkProcedureCalls(const Program& program);
std::unique_ptr<Check> checkMethodCalls(const Program& program);
/// Their syntax, their functions and their braces.
std::unique_ptr<Check> checkExpressions(const Program& program);
std::unique_ptr<Check> checkUnsetVariables(const Program& program);
/// The words of a Cloverfield script that seem to be written for Tcl.
std::unique_ptr<Check> checkTclHabits(const Program& program);

/// Warns unless some definition takes the arguments from `first` on. `words` are what the usage starts with.
void checkCount(Walker& walker, const Call& call, size_t first, const Signatures& signatures, std::string_view words);
/// The `#word` after a command of Cloverfield, if it seems meant as an argument rather than as a comment.
std::optional<Location> findLostArgument(const Walker& walker, const Call& call);

} // namespace farrier::cloverfield::checks
