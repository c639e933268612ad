// An array is a dict in a variable. It bears a mark, by which Tcl's `array` tells it from any other dict.
#pragma once

#include "runtime-lib/cloverfield/values/dict.h"

namespace farrier::rt::cloverfield {

/// In the `spare` of a dict's header. A copy that is made for a change keeps them.
namespace marks {
inline constexpr uint8_t array = 1;
inline constexpr uint8_t searched = 2;
} // namespace marks

inline bool isArray(Value value) {
    return value.is(Tag::Dict) && (value.heap()->spare & marks::array) != 0;
}

inline void markAsArray(Dict& dict) {
    dict.spare |= marks::array;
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
