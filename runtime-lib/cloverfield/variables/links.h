// Gives a variable a second name.
#pragma once

#include "runtime-lib/cloverfield/variables/variable.h"

namespace farrier::rt::cloverfield {

/// The cell of a namespace's variable, which is made if need be.
Ref linkInNamespace(Namespace& space, std::string_view name);
/// Makes `name`, in the current frame, mean the variable in `cell`.
Ref bindVariable(std::string_view name, Value cell);

} // namespace farrier::rt::cloverfield
