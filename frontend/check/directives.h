// The comments with which a script turns warnings off, on or into errors:
//
//     # farrier: ignore unbraced-expr, bad-format      on this line; or on the next, if the comment has one to itself
//     # farrier: disable unset-variable                from here on in this file, as are `enable` and `error`
#pragma once

#include "frontend/check/warning_rules.h"

namespace farrier::check {

class Directives {
public:
    /// Warns of the names that no warning has.
    Directives(const SourceFile& file, Findings& findings);

    Treatment treatmentAt(uint32_t line, WarningKind kind, Treatment byFlags) const;

private:
    struct Directive {
        uint32_t firstLine;
        uint32_t lastLine;
        WarningKind kind;
        Treatment treatment;
    };

    void read(Location comment, bool standsAlone, Findings& findings);

    /// A later one overrules an earlier.
    std::vector<Directive> all_;
};

} // namespace farrier::check
