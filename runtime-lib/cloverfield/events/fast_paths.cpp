// The primitives of the event loop, as the C functions that compiled code calls.
#include "frontend/cloverfield/events/primitives.h"
#include "runtime-lib/cloverfield/events/after_syntax.h"
#include "runtime-lib/cloverfield/events/handlers.h"
#include "runtime-lib/cloverfield/files/open.h"
#include "runtime-lib/core/export.h"

namespace farrier::rt::cloverfield::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_EXPORT_PRIMITIVE(cloverfield, __VA_ARGS__)
#include "frontend/cloverfield/events/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::rt::cloverfield::prim
