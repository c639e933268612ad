// The checks: passes that read a program only to find mistakes in it. The compiler links them; no executable does.
//
// A check speaks only where it is all but sure. Whatever it cannot see, such as a computed name, makes it keep quiet.
#pragma once

#include "frontend/check/findings.h"
#include "frontend/language.h"

namespace farrier::check {

struct Subject {
    const Language& language;
    const SourceFile& main;
    /// Holds all that the program loads, as far as the lowering found it.
    SourceSet& sources;
    /// It is not being built, so it need not be a whole program.
    bool isOnlyChecked = false;
    /// Some other script loads the main one, and may define what it uses. `checkProgram` finds that out.
    bool isPart = false;
};

void checkProgram(Subject subject, Findings& findings);

// What `checkProgram` calls for each language.
void checkTcl(const Subject& subject, Findings& findings);
void checkWhcl(const Subject& subject, Findings& findings);
void checkS2(const Subject& subject, Findings& findings);

} // namespace farrier::check
