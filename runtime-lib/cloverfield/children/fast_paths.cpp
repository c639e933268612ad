// The primitives for child interpreters, as the C functions that compiled code calls.
#include "runtime-lib/cloverfield/children/primitives.h"
#include "runtime-lib/core/export.h"

namespace farrier::rt::cloverfield::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_EXPORT_PRIMITIVE(cloverfield, __VA_ARGS__)
#include "frontend/cloverfield/children/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::rt::cloverfield::prim
