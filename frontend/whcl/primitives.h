// whcl's rows of the table of primitives.
#pragma once

#include "frontend/primitives/primitives.h"

namespace farrier::whcl {

/// What a program uses that the lowering of other code must allow for.
enum class Feature : uint8_t {
    CallerLookups, ///< `-xsym`
    ImportSymbols, ///< on a procedure that is not known at build time
    Scripts,       ///< Script objects, whose `run` sees the variables of its caller
    SourceCode,
    Pragmas,
    Newing,  ///< `info is-newing`
    Regexes, ///< whose callbacks get `_`, and may be text
};

/// Whether evaluated text declares its variables in the scope that runs it, or in one of its own.
enum class TextScope : uint8_t { Shared, Own };

inline constexpr std::string_view missingLoopMessage = "'break' and 'continue' need a loop around them";
inline constexpr std::string_view missingWithMessage =
    "each '.' before a name needs a 'with' block around it, in the same function";

namespace prim {

// So that `prim::` reaches the shared rows as well.
using namespace farrier::prim;

inline constexpr TagSet printableTypes = TagSet::range(Tag::Undefined, Tag::String) - Tag::Int32;
inline constexpr TagSet storedTypes = tags::any | Tag::Alias;

#define FARRIER_PRIMITIVE(...) FARRIER_DECLARE_PRIMITIVE(whcl, __VA_ARGS__)
#include "frontend/whcl/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace prim

} // namespace farrier::whcl
