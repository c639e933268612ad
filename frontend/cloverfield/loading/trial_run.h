// Foresees the procedures that a program puts together as it loads, so that they can be compiled.
//
// Their text may come from any computation, so the build does not guess it. It runs the program's start on farrier's
// own runtime, in a safe interpreter that has nothing but the program's scripts and a limit on its commands. The
// running program compares the text, so whatever the trial gets wrong costs only time.
#pragma once

#include "frontend/cloverfield/loading/load_plan.h"

#include <set>

namespace farrier::cloverfield {

/// What the rehearsal has found out for it.
struct TrialPlan {
    /// Something seems to define a procedure whose body the lowering will not see.
    bool isNeeded = false;
    /// The bodies that it does see.
    std::set<std::string, std::less<>> writtenBodies;
    /// The words of a `package ifneeded` for each package.
    std::vector<std::string> loaders;
};

/// Whether a text, which may be a template, has a line that starts with `proc`.
bool seemsToDefineProcedure(std::string_view text);

/// `main` is null if it is not in Tcl.
std::vector<ForeseenProcedure> foreseeProcedures(const TrialPlan& trial, const SourceFile* main, SourceSet& files,
                                                 const LoweringOptions& options);

} // namespace farrier::cloverfield
