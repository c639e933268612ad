// The primitives on variables whose names are computed.
#pragma once

#include "frontend/cloverfield/primitives.h"

namespace farrier::cloverfield::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_DECLARE_PRIMITIVE(cloverfield, __VA_ARGS__)
#include "frontend/cloverfield/variables/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::cloverfield::prim
