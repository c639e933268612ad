// Wabbish's primitives, as the C functions that compiled code calls or inlines.
#include "frontend/wabbish/primitives.h"
#include "runtime-lib/core/export.h"
#include "runtime-lib/wabbish/primitives.h"

namespace farrier::rt::wabbish::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_EXPORT_PRIMITIVE(wabbish, __VA_ARGS__)
#include "frontend/wabbish/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::rt::wabbish::prim
