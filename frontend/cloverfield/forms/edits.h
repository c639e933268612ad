// The commands that give a changed copy of a value, and the forms that spare them the copy.
#pragma once

#include "frontend/cloverfield/forms/forms.h"

namespace farrier::cloverfield {

/// They must be tried before the forms that set variables.
std::span<const CompiledForm> editForms();
/// `dict update` and `dict with`
std::span<const CompiledForm> dictScopeForms();

/// A word such as `$l[set l {}]`, which takes a value out of its variable; or else null.
Node* lowerUnsharing(Lowering& lowering, const Word& word);

/// The names of a node whose last operands are keys and values in turn.
std::vector<std::string> fieldsOfPairs(Words pairs);

} // namespace farrier::cloverfield
