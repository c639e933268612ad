// The primitives on variables whose names are computed, as the C functions that compiled code calls or inlines.
#include "frontend/cloverfield/variables/primitives.h"
#include "runtime-lib/cloverfield/variables/members.h"
#include "runtime-lib/core/export.h"

namespace farrier::rt::cloverfield::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_EXPORT_PRIMITIVE(cloverfield, __VA_ARGS__)
#include "frontend/cloverfield/variables/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::rt::cloverfield::prim
