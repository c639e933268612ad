// An array is a dict in a variable. It bears a mark, by which Tcl's `array` tells it from any other dict.
#pragma once

#include "runtime-lib/cloverfield/values/dict.h"

namespace farrier::rt::cloverfield {

inline bool isArray(Value value) {
    return value.is(Tag::Dict) && value.heap()->spare != 0;
}

inline void markAsArray(Dict& dict) {
    dict.spare = 1;
}

inline Handle<Dict> newArray() {
    Handle<Dict> array = newDict();
    markAsArray(*array);
    return array;
}

/// As `editDict`.
inline Dict* editArray(Slot& slot) {
    Dict* array = editDict(slot);
    if (array != nullptr) {
        markAsArray(*array);
    }
    return array;
}

} // namespace farrier::rt::cloverfield
