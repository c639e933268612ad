// The primitives on text.
#pragma once

#include "runtime-lib/cloverfield/variables/variables.h"
#include "runtime-lib/core/primitives.h"

namespace farrier::rt::cloverfield::prim {

Ref convertToText(Value value);

inline Ref asText(Value value) {
    return value.is(Tag::String) ? Ref(value) : convertToText(value);
}

inline Ref asPlain(Value value) {
    return hasDatums && !value.isIn(tags::number | Tag::String) ? plain(value) : Ref(value);
}

Ref hasEmptyText(Value value);

inline Ref isEmptyText(Value value) {
    if (value.is(Tag::String)) {
        return Value::boolean(value.as<String>().size == 0);
    }
    return value.isNumber() ? Ref(Value::boolean(false)) : hasEmptyText(value);
}

inline Ref appendPiece(Slot& slot, Value piece) {
    if (slot.tag != Tag::String || !piece.is(Tag::String)) [[unlikely]] {
        return appendToSlot(slot, std::array{piece});
    }
    rt::prim::stringAppend(slot, piece.as<String>());
    return {};
}

inline Ref appendPieces(Slot& slot, Values pieces) {
    return appendToSlot(slot, pieces);
}

Ref joinText(Values pieces);
Ref textLength(Value value);
Ref characterAt(Value value, Value index);
Ref textRange(Value value, Value first, Value last);
bool matchesPattern(String& subject, String& pattern, bool ignoresCase);
bool equalsWithoutCase(String& left, String& right);

} // namespace farrier::rt::cloverfield::prim
