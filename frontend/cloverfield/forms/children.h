// What the build makes of `interp`, of a child's own command, and of `trace`.
#pragma once

#include "frontend/cloverfield/forms/forms.h"

namespace farrier::cloverfield {

std::span<const CompiledForm> childForms();

/// If the words of a command end in a literal script for another interpreter, compiles that. Gives what must run before
/// the command, or null.
Node* prepareChildScript(Lowering& lowering, Words words);

} // namespace farrier::cloverfield
