// Cloverfield's primitives, as the C functions that compiled code calls or inlines.
#include "runtime-lib/cloverfield/primitives/all.h"
#include "runtime-lib/core/export.h"

namespace farrier::rt::cloverfield::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_EXPORT_PRIMITIVE(cloverfield, __VA_ARGS__)
#include "frontend/cloverfield/errors/primitives.def"
#include "frontend/cloverfield/loading/primitives.def"
#include "frontend/cloverfield/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::rt::cloverfield::prim
