// The primitives on built-in files, as the C functions that compiled code calls.
#include "frontend/files/primitives.h"
#include "runtime-lib/core/export.h"
#include "runtime-lib/files/primitives.h"

namespace farrier::rt::files::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_EXPORT_PRIMITIVE(files, __VA_ARGS__)
#include "frontend/files/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::rt::files::prim
