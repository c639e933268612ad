// Gives a variable a second name.
#pragma once

#include "runtime-lib/cloverfield/variables/variable.h"

namespace farrier::rt::cloverfield {

class VariableAccess;

/// The cell for another variable to be bound to.
Ref linkTo(const VariableAccess& access);
/// Makes the slot another name for the variable in `cell`, whatever it held.
inline void linkSlot(Slot& slot, Value cell) {
    slot.assign(cell);
    slot.flags = syntax::linkSlotFlag;
}

/// Fails unless the variable in the slot is a link already, or is not in use.
Ref expectLinkable(Slot& slot, std::string_view name);

/// The variable that `variable` means by a name, which is made if need be.
Variable* declareVariableNamed(std::string_view name);

/// The cell of a namespace's variable, which is made if need be.
Ref linkInNamespace(Namespace& space, std::string_view name);
/// Makes `name`, in the current frame, mean the variable in `cell`.
Ref bindVariable(std::string_view name, Value cell);

} // namespace farrier::rt::cloverfield
