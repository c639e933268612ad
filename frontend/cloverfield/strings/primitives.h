// The primitives of the commands on strings and patterns, and the numbers that they are passed.
#pragma once

#include "frontend/cloverfield/grammar/options.h"
#include "frontend/cloverfield/primitives.h"

namespace farrier::cloverfield {

/// Where `split` cuts if it is not told.
inline constexpr std::string_view usualSeparators = " \t\n\r";

/// The classes of `string is`.
inline constexpr auto valueClassNames = std::to_array<std::string_view>(
    {"alnum", "alpha", "ascii", "control", "boolean", "digit", "double", "entier",      "false",    "graph", "integer",
     "list",  "lower", "print", "punct",   "space",   "true",  "upper",  "wideinteger", "wordchar", "xdigit"});

/// The switches of `regexp` and `regsub`, as one integer.
struct MatchOptions {
    static constexpr int64_t findsAll = 1;
    static constexpr int64_t givesIndices = 2;
    static constexpr int64_t ignoresCase = 4;
    static constexpr int64_t isExpanded = 8;
    static constexpr int64_t stopsAtLines = 16;
    static constexpr int64_t anchorsAtLines = 32;

    int64_t bits = 0;

    static constexpr MatchOptions of(const grammar::MatchCall& call) {
        return {(call.findsAll ? findsAll : 0) | (call.givesIndices ? givesIndices : 0) |
                (call.ignoresCase ? ignoresCase : 0) | (call.isExpanded ? isExpanded : 0) |
                (call.stopsAtLines ? stopsAtLines : 0) | (call.anchorsAtLines ? anchorsAtLines : 0)};
    }

    constexpr bool has(int64_t option) const { return (bits & option) != 0; }
};

namespace prim {

#define FARRIER_PRIMITIVE(...) FARRIER_DECLARE_PRIMITIVE(cloverfield, __VA_ARGS__)
#include "frontend/cloverfield/strings/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace prim
} // namespace farrier::cloverfield
