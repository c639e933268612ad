// The rows of the table of primitives for built-in files.
#pragma once

#include "frontend/primitives/primitive.h"

namespace farrier::files::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_DECLARE_PRIMITIVE(files, __VA_ARGS__)
#include "frontend/files/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::files::prim
