// `alias`: values that stand for a variable, a property or an element.
#pragma once

#include "runtime-lib/core/string.h"

namespace farrier::rt::whcl {

Ref aliasOfCell(Value cell, Value name);

namespace prim {

Ref newAlias(Value holder, Value key, Value interceptor, bool isReadOnly, bool isWeak);
Ref followAlias(Value alias);
Ref scopeHolding(String& name);

} // namespace prim

} // namespace farrier::rt::whcl
