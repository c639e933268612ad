// The entry points of s2's primitives.
#include "frontend/s2/primitives.h"
#include "runtime-lib/core/export.h"
#include "runtime-lib/s2/primitives.h"

namespace farrier::rt::s2::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_EXPORT_PRIMITIVE(s2, __VA_ARGS__)
#include "frontend/s2/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::rt::s2::prim
