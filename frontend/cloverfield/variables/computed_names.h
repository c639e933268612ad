// Words that put a name together, and how much of that name is known all the same.
#pragma once

#include "frontend/cloverfield/ast.h"

namespace farrier::cloverfield {

/// `${object}::field`: a whole variable, of whose name only the qualifiers are computed.
struct QualifiedName {
    static std::optional<QualifiedName> of(const Word& word);

    /// What stands before the last two colons.
    Word prefix;
    std::string tail;
};

/// `${object}::table($key)` or `${token}(field)`: an element of an array whose name is computed.
struct ComputedElement {
    static std::optional<ComputedElement> of(const Word& word);

    Word array;
    Word key;
};

/// Whether a word of several parts, such as `::shape::$method` or `on_$event`, is likely to name a command or variable.
bool seemsToJoinName(const Word& word);

} // namespace farrier::cloverfield
