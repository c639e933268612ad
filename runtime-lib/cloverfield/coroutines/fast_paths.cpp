// The primitives of coroutines, as the C functions that compiled code calls or inlines.
#include "runtime-lib/cloverfield/coroutines/primitives.h"
#include "runtime-lib/core/export.h"

namespace farrier::rt::cloverfield::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_EXPORT_PRIMITIVE(cloverfield, __VA_ARGS__)
#include "frontend/cloverfield/coroutines/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::rt::cloverfield::prim
