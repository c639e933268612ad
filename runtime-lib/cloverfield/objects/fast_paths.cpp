// The primitives of objects, as the C functions that compiled code calls or inlines.
#include "frontend/cloverfield/objects/primitives.h"
#include "runtime-lib/cloverfield/objects/primitives.h"
#include "runtime-lib/core/export.h"

namespace farrier::rt::cloverfield::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_EXPORT_PRIMITIVE(cloverfield, __VA_ARGS__)
#include "frontend/cloverfield/objects/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::rt::cloverfield::prim
