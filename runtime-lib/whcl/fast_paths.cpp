// whcl's primitives as the C functions that compiled code calls.
#include "runtime-lib/core/export.h"
#include "runtime-lib/whcl/primitives.h"

namespace farrier::rt::whcl::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_EXPORT_PRIMITIVE(whcl, __VA_ARGS__)
#include "frontend/whcl/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::rt::whcl::prim
