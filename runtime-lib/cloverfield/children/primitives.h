// The functions of frontend/cloverfield/children/primitives.def.
#pragma once

#include "frontend/cloverfield/children/primitives.h"
#include "runtime-lib/cloverfield/values/value.h"
#include "runtime-lib/core/function.h"

namespace farrier::rt::cloverfield::prim {

void attachCode(const Site& site, int64_t dialect, String& script, Function& function);

} // namespace farrier::rt::cloverfield::prim
