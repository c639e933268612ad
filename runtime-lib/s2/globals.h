// The values that every script can name. Each is made when it is first used, so a program links only those it names.
#pragma once

#include "runtime-lib/core/function.h"

namespace farrier::rt::s2 {

/// What a name means here and now, or absent.
Ref lookUpName(String& name);

/// What `print` is until a script assigns to it.
Value builtinPrint();

/// A function whose properties and prototype cannot be changed once `defineMembers` has run. It is never freed.
Function& newKeywordFunction(Entry entry, void (*defineMembers)(Function&) = nullptr);

namespace prim {

Ref printFunction();
void replacePrint(Value replacement);
Ref s2Object();
Ref s2outFunction();
Ref defineFunction();
Ref exceptionPrototype();
Ref definitions();
/// Lets `lookUpName` find `s2`.
void linkNameLookup();

} // namespace prim
} // namespace farrier::rt::s2
