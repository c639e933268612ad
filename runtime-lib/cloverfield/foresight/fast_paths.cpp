// The primitives for foreseen code, as the C functions that compiled code calls.
#include "runtime-lib/cloverfield/foresight/primitives.h"
#include "runtime-lib/core/export.h"

namespace farrier::rt::cloverfield::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_EXPORT_PRIMITIVE(cloverfield, __VA_ARGS__)
#include "frontend/cloverfield/foresight/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::rt::cloverfield::prim
