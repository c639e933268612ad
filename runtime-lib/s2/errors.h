// The errors of the core, in s2's words.
#pragma once

#include "runtime-lib/core/language.h"

#include <string>

namespace farrier::rt::s2 {

void installErrorHooks();

/// For messages: the value's `__typename` if that is a string, or else the name of its built-in type.
std::string typeNameOf(Value value);

/// Adds to the pending error the nearest name among the properties that `receiver` has or inherits.
void suggestProperty(Value receiver, String& name);

} // namespace farrier::rt::s2
