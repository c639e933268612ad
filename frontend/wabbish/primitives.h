// Wabbish's rows of the table of primitives.
#pragma once

#include "frontend/primitives/primitive.h"

namespace farrier::wabbish::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_DECLARE_PRIMITIVE(wabbish, __VA_ARGS__)
#include "frontend/wabbish/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::wabbish::prim
