// The functions of frontend/cloverfield/loading/primitives.def.
#pragma once

#include "frontend/cloverfield/loading/primitives.h"
#include "runtime-lib/core/function.h"

namespace farrier::rt::cloverfield::prim {

void startProgram(std::string_view path);
Ref swapScriptPath(Value path);
void includeFile(std::string_view path, String& contents);
void includeScript(std::string_view path, Function& function);

} // namespace farrier::rt::cloverfield::prim
