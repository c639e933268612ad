// `import` with a path that is known only at run time, and the built-in scripts that it may find.
#pragma once

#include "runtime-lib/core/function.h"

namespace farrier::rt::s2::prim {

Ref importFunction();
Ref scriptFolder(std::string_view name);
void includeScript(String& path, Function& script);

} // namespace farrier::rt::s2::prim
