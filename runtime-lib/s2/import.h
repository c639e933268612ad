// `import` with a path that is known only at run time, and the files that `--include` builds in for it.
#pragma once

#include "runtime-lib/core/function.h"

namespace farrier::rt::s2::prim {

Ref importFunction();
/// `contents` is a constant of the program.
void includeFile(String& path, String& contents);
/// The compiled form of an included file.
void includeScript(String& path, Function& script);

} // namespace farrier::rt::s2::prim
