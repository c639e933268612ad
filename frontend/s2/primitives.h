// The primitives of s2.
#pragma once

#include "frontend/primitives/primitives.h"

namespace farrier::s2::prim {

namespace shared = ::farrier::prim;

#define FARRIER_PRIMITIVE(...) FARRIER_DECLARE_PRIMITIVE(s2, __VA_ARGS__)
#include "frontend/s2/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::s2::prim
