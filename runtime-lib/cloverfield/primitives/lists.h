// The primitives on lists.
#pragma once

#include "runtime-lib/cloverfield/address.h"
#include "runtime-lib/cloverfield/list.h"
#include "runtime-lib/cloverfield/variables.h"

namespace farrier::rt::cloverfield::prim {

/// The list in a slot, if it can be changed where it lies.
inline List* editableList(Value value) {
    return value.is(Tag::List) && value.as<List>().isEditable() ? &value.as<List>() : nullptr;
}

inline bool hasIndex(const List* list, Value index) {
    return list != nullptr && index.is(Tag::Int) && index.bits < list->elements.size();
}

Ref makeList(MovedValues elements);
Ref spliceLists(Values lists);
Ref spliceSpaced(List& gaps, Values lists);
Ref spaceList(List& gaps, List& list);
Ref listTail(List& list, int64_t first);
Ref listRange(Value list, Value first, Value last);
Ref offsetIndex(Value base, Value amount, bool subtracts);
Ref listIndex(Value list, Value index);
Ref listIndex2(Value list, Value outer, Value inner);
Ref vectorPath(Value list, List& indices);
Ref pushList(Slot& slot, List& elements);
Ref setPath(Slot& slot, Values indicesAndElement);
Ref setToRange(Slot& slot, Ref list, Value first, Value last);
Ref setToReplaced(Slot& slot, Ref list, Value first, Value last, Values elements);
Ref setToInserted(Slot& slot, Ref list, Value index, Values elements);

// What the functions below leave to the runtime.
Ref asListSlowly(Value value);
Ref listFromEndSlowly(Value list, int64_t offset);
Ref pushElementSlowly(Slot& slot, Value element);
Ref setElementSlowly(Slot& slot, Value index, Value element);
Ref setElement2Slowly(Slot& slot, Value outer, Value inner, Value element);

[[gnu::always_inline]] inline Ref asList(Value value) {
    if (List* list = knownList(value)) [[likely]] {
        return Value(Tag::List, Value(*list).bits);
    }
    return asListSlowly(value);
}

/// Declines where the text would be read otherwise, since indices have 32 bits.
inline Ref offsetIndexOfInts(int64_t base, int64_t amount, bool subtracts) {
    if (static_cast<uint64_t>(base | amount) >= 1U << 30U) [[unlikely]] {
        return Value::absent();
    }
    return Value::integer(subtracts ? base - amount : base + amount);
}

inline int64_t listSize(List& list) {
    return list.elements.size();
}

[[gnu::always_inline]] inline Ref listLength(Value value) {
    if (const List* list = knownList(value)) [[likely]] {
        return Value::integer(list->elements.size());
    }
    FARRIER_TRY(list, asListSlowly(value));
    return Value::integer(list.as<List>().elements.size());
}

inline Ref listItem(List& list, int64_t index) {
    if (index < list.elements.size()) [[likely]] {
        return list.elements[index];
    }
    return emptyText();
}

inline Lent itemOf(const List* list, int64_t index) {
    if (list == nullptr || static_cast<uint64_t>(index) >= list->elements.size()) [[unlikely]] {
        return Value::absent();
    }
    return list->elements[index];
}

inline Lent listAt(List& list, int64_t index) {
    return itemOf(&list, index);
}

inline Ref cachedListAt(String& text, int64_t index) {
    return itemOf(knownList(Value(Tag::String, Value(text).bits)), index);
}

[[gnu::always_inline]] inline Ref listAt2(List& rows, int64_t outer, int64_t inner) {
    if (static_cast<uint64_t>(outer) >= rows.elements.size()) [[unlikely]] {
        return Value::absent();
    }
    return itemOf(knownList(rows.elements[outer]), inner);
}

inline Ref cachedListAt2(String& text, int64_t outer, int64_t inner) {
    return itemOf(knownList(itemOf(knownList(Value(Tag::String, Value(text).bits)), outer).value), inner);
}

[[gnu::always_inline]] inline Ref listFromEnd(Value value, int64_t offset) {
    if (const List* list = knownList(value)) [[likely]] {
        const auto index = static_cast<uint64_t>(int64_t{list->elements.size()} - 1 + offset);
        if (index < list->elements.size()) [[likely]] {
            return list->elements[index];
        }
    }
    return listFromEndSlowly(value, offset);
}

inline Ref vectorIndex(Value value, Value index) {
    return selectByPosition(value, index);
}

[[gnu::always_inline]] inline Ref pushElement(Slot& slot, Value element) {
    if (List* list = editableList(slot.value())) [[likely]] {
        list->elements.push(element);
        return {};
    }
    return pushElementSlowly(slot, element);
}

inline Ref pushElements(Slot& slot, Values elements) {
    return pushToSlot(slot, elements);
}

[[gnu::always_inline]] inline Ref setElement(Slot& slot, Value index, Value element) {
    if (List* list = editableList(slot.value()); hasIndex(list, index)) [[likely]] {
        list->elements.set(index.bits, element);
        return {};
    }
    return setElementSlowly(slot, index, element);
}

[[gnu::always_inline]] inline Ref setElement2(Slot& slot, Value outer, Value inner, Value element) {
    if (List* rows = editableList(slot.value()); hasIndex(rows, outer)) [[likely]] {
        if (List* row = editableList(rows->elements[outer.bits]); hasIndex(row, inner)) [[likely]] {
            row->elements.set(inner.bits, element);
            return {};
        }
    }
    return setElement2Slowly(slot, outer, inner, element);
}

} // namespace farrier::rt::cloverfield::prim
