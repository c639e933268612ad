// The primitives for Tcl's library, as the C functions that compiled code calls.
#include "frontend/cloverfield/loading/library_primitives.h"
#include "runtime-lib/cloverfield/loading/library_files.h"
#include "runtime-lib/cloverfield/numbers/precision.h"
#include "runtime-lib/core/export.h"

namespace farrier::rt::cloverfield::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_EXPORT_PRIMITIVE(cloverfield, __VA_ARGS__)
#include "frontend/cloverfield/loading/library_primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::rt::cloverfield::prim
