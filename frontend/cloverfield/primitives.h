// The primitives that Cloverfield and Tcl lower to, and the numbers that they are passed.
#pragma once

#include "frontend/primitives/primitives.h"

namespace farrier::cloverfield {

/// How many procedures can be called directly.
inline constexpr int64_t maxDirectProcedures = 1 << 16;

/// What `leaveBody` does with a `break`, `continue` or `tailcall`.
enum class BodyEnd : uint8_t {
    /// Passes them on.
    SourcedFile,
    /// Makes errors of the first two, and runs the tail call.
    DirectProcedure,
    /// Leaves the tail call to the command table, which has then left the procedure's frame.
    TableProcedure,
};

namespace prim {

namespace core = ::farrier::prim;

inline constexpr TagSet integer = Tag::Int | Tag::Big;
inline constexpr TagSet numeric = integer | Tag::Double;
inline constexpr TagSet anyValue = numeric | Tag::String | Tag::List | Tag::Dict | Tag::Null | Tag::Datum;
using namespace effects;
/// Reads its operands in some form, which they may not have.
inline constexpr uint8_t inspects = fails | pure;

#define FARRIER_PRIMITIVE(...) FARRIER_DECLARE_PRIMITIVE(cloverfield, __VA_ARGS__)
#include "frontend/cloverfield/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace prim
} // namespace farrier::cloverfield
