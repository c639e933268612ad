// The modules `cgi`, `popen2` and `regex-posix`, which `install-api` and `load-module` make.
#pragma once

#include "runtime-lib/core/function.h"

namespace farrier::rt::whcl {

/// For a program whose evaluated text may ask for any of them.
void linkAllModules();

namespace prim {

void linkCgi();
void linkPopen2();
void linkRegex();

} // namespace prim
} // namespace farrier::rt::whcl
