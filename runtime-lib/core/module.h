// How the parts of the core take up a program's static data, and let go of their own state at its end.
#pragma once

#include "runtime-lib/core/scope.h"

namespace farrier::rt {

/// The strings become the interned ones for their text.
void adoptKeys(Keys keys);
void adoptGlobals(std::span<Global* const> globals);

/// Sets `String::mayNameLocal` for this text, now or when it is interned.
void noteLocalName(String& name);

// Only a checked heap needs these.

void releaseInternTable();
void releaseGlobals();
void releaseCharacterIndexes();
/// For an immortal string that has been given a form.
void releaseFormAtFinish(String& string);

} // namespace farrier::rt
