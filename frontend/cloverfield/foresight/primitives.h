// The primitives that lead the runtime from a text to the code that the compiler has made of it.
#pragma once

#include "frontend/cloverfield/primitives.h"

namespace farrier::cloverfield::prim {

#define FARRIER_PRIMITIVE(...) FARRIER_DECLARE_PRIMITIVE(cloverfield, __VA_ARGS__)
#include "frontend/cloverfield/foresight/primitives.def"
#undef FARRIER_PRIMITIVE

} // namespace farrier::cloverfield::prim
