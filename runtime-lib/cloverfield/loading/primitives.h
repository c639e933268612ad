// The functions of frontend/cloverfield/loading/primitives.def.
#pragma once

#include "frontend/cloverfield/loading/primitives.h"
#include "runtime-lib/cloverfield/system/environment.h"
#include "runtime-lib/core/function.h"

namespace farrier::rt::cloverfield::prim {

void startProgram(String& path);
Ref factOfMachine(std::string_view name);
void startLibrary();
Ref swapScriptPath(Value path);
Ref evaluateProgram(Keys startingGlobals, int64_t dialect);

void addScript(std::string_view buildPath, Function& function, int64_t dialect, Value space, String& encoding);
void addPortableScript(std::string_view buildPath, Function& function, int64_t dialect, String& encoding);
void addStandIn(std::string_view buildPath, String& path);
void trustBuiltInFiles();

void offerPackage(std::string_view steps, String& name, String& version);
void offerCommand(std::string_view steps, String& name);
void addStartingFolder(std::string_view buildPath, bool holdsModules);
Ref requirePackage(int64_t dialect, Values arguments);

} // namespace farrier::rt::cloverfield::prim
