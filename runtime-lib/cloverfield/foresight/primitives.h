// The functions of frontend/cloverfield/foresight/primitives.def.
#pragma once

#include "frontend/cloverfield/foresight/primitives.h"
#include "runtime-lib/cloverfield/interpreter/procedure.h"

namespace farrier::rt::cloverfield::prim {

void attachCode(const Site& site, std::string_view assumptions, int64_t dialect, int64_t kind, String& text,
                Function& function);
void foreseeBody(const Site& site, std::string_view assumptions, int64_t dialect, String& names, String& body,
                 Values compiled);

} // namespace farrier::rt::cloverfield::prim
