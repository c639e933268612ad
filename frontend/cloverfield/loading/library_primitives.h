// The primitives that give a program parts of Tcl's library.
#pragma once

#include "frontend/cloverfield/primitives.h"

namespace farrier::cloverfield::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_DECLARE_PRIMITIVE(cloverfield, __VA_ARGS__)
#include "frontend/cloverfield/loading/library_primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::cloverfield::prim
