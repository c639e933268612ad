// The primitives that no one language owns.
#pragma once

#include "frontend/primitives/primitive.h"

namespace farrier::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_DECLARE_PRIMITIVE(core, __VA_ARGS__)
#include "frontend/primitives/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::prim
