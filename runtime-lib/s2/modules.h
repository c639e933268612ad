// The modules that `s2.loadModule` makes.
#pragma once

#include "runtime-lib/core/function.h"

namespace farrier::rt::s2 {

/// For a program whose evaluated text may ask for any of them.
void linkAllModules();

namespace prim {

void linkCgi();
void linkDirent();
void linkFile();
void linkHashing();
void linkPopen2();
void linkRegex();
void linkUuid();

} // namespace prim
} // namespace farrier::rt::s2
