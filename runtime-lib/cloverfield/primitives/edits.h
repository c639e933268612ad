// The primitives that give a changed list, dict or string, and copy the original only if something else holds it.
//
// Each `setTo` function checks its operands, then has the slot let go of its value, and only then edits `source`. So
// `set l [lreplace $l ...]` finds the list unshared, and yet `l` keeps its value if that fails.
#pragma once

#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield::prim {

Ref setToRange(Slot& slot, Ref source, Value first, Value last);
Ref setToReplaced(Slot& slot, Ref source, Value first, Value last, Values elements);
Ref setToInserted(Slot& slot, Ref source, Value index, Values elements);
Ref setToExtended(Slot& slot, Ref source, Value others);
Ref setToConcatenated(Slot& slot, Ref source, int64_t dialect, Values others);
Ref setToMerged(Slot& slot, Ref source, Values others);
Ref setToUpdated(Slot& slot, Ref source, Values pairs);
Ref setToReduced(Slot& slot, Ref source, Values keys);
Ref setToReplacedText(Slot& slot, Ref source, Value first, Value last, Value replacement);
Ref setToExtendedText(Slot& slot, Ref source, Values pieces);

// `edit` is an `Edit`, which chooses one of the above.
Ref edited(Ref source, int64_t edit, Values operands);
Ref setEntryToEdited(Slot& dict, Value key, Ref source, int64_t edit, Values operands);
Ref setElementToEdited(Slot& list, Value index, Ref source, int64_t edit, Values operands);

inline Ref editedList(Ref source, int64_t edit, Values operands) {
    return edited(std::move(source), edit, operands);
}

Ref joinUnlessEmpty(Ref first, Value second);

} // namespace farrier::rt::cloverfield::prim
