// The name of an object of TclOO, for as long as nothing asks for its text.
//
// Such a value is the object itself. It has the tag of a Datum but is plain: it always stands for the same text.
#pragma once

#include "frontend/cloverfield/text/dialect.h"
#include "runtime-lib/cloverfield/values/value.h"

namespace farrier::rt::cloverfield {

/// In the `spare` of its header.
inline constexpr auto objectNameMark = static_cast<uint8_t>(DatumKind::ObjectName);

inline bool isObjectName(Value value) {
    return isDatumOfKind(value, DatumKind::ObjectName);
}

/// Set before the first object is made, so that other programs need not link these.
struct ObjectNames {
    Handle<String> (*textOf)(Value name);
    /// Runs words that start with such a name.
    Ref (*invoke)(Values words, ::farrier::cloverfield::Dialect dialect);
};

inline constinit ObjectNames objectNames{};

} // namespace farrier::rt::cloverfield
