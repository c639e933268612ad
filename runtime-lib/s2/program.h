// The start and end of an s2 program, and its exceptions.
#pragma once

#include "runtime-lib/core/string.h"

namespace farrier::rt::s2::prim {

void start(bool importsCanChange);
/// Reports why the program has ended, and gives its status.
int64_t finish(bool exitSetsStatus);

Ref catchPending();
Ref newException(const Site& site, Value code, Value message);

} // namespace farrier::rt::s2::prim
