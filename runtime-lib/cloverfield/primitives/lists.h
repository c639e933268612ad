// The primitives on lists.
#pragma once

#include "runtime-lib/cloverfield/values/list.h"
#include "runtime-lib/cloverfield/variables/address.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield::prim {

/// The list in a slot, if it can be changed where it lies.
inline List* editableList(Value value) {
    return value.is(Tag::List) && value.as<List>().isEditable() ? &value.as<List>() : nullptr;
}

/// Whether a lone index argument is plainly one index, rather than a list of them.
bool isOneIndex(Value index);

Ref makeList(MovedValues elements);
Ref spliceLists(Values lists);
Ref spliceSpaced(List& gaps, Values lists);
Ref spaceList(List& gaps, List& list);
Ref listTail(List& list, int64_t first);
Ref listRange(Ref list, Value first, Value last);
Ref repeatedList(Value count, List& values);
Ref reversedList(Value list);
Ref sortedList(Values arguments);
Ref offsetIndex(Value base, Value amount, bool subtracts);
Ref listIndex(Value list, Value index);
Ref listIndex2(Value list, Value outer, Value inner);
Ref vectorPath(Value list, List& indices);
Ref pushList(Slot& slot, List& elements);
Ref setElement(Slot& slot, Value index, Value element);
Ref setElement2(Slot& slot, Value outer, Value inner, Value element);
Ref setPath(Slot& slot, Values indicesAndElement);

// What the functions below leave to the runtime.
Ref asListSlowly(Value value);
Ref listFromEndSlowly(Value list, int64_t offset);
List& editRow(List& rows, int64_t index);
Ref pushElementSlowly(Slot& slot, Value element);

[[gnu::always_inline]] inline Ref asList(Value value) {
    if (List* list = knownList(value)) [[likely]] {
        return Value::ofHeap(Tag::List, *list);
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

inline bool hasIndex(const List& list, int64_t index) {
    return static_cast<uint64_t>(index) < list.elements.size();
}

inline Lent itemOf(const List* list, int64_t index) {
    if (list == nullptr || !hasIndex(*list, index)) [[unlikely]] {
        return Value::absent();
    }
    return list->elements[index];
}

inline Lent listAt(List& list, int64_t index) {
    return itemOf(&list, index);
}

inline Ref cachedListAt(String& text, int64_t index) {
    return itemOf(knownList(Value::ofHeap(Tag::String, text)), index);
}

[[gnu::always_inline]] inline Ref listAt2(List& rows, int64_t outer, int64_t inner) {
    if (!hasIndex(rows, outer)) [[unlikely]] {
        return Value::absent();
    }
    const auto* row = static_cast<const List*>(rows.elements.heapAt(outer, Tag::List));
    if (row == nullptr) [[unlikely]] {
        row = knownList(rows.elements[outer]);
    }
    const Value element = itemOf(row, inner).value;
    // Nested lists mostly hold numbers, and a count on a loop's usual path would keep it from hoisting its tests.
    if (element.isCounted()) [[unlikely]] {
        return element;
    }
    return Ref::adopt(element);
}

inline Ref cachedListAt2(String& text, int64_t outer, int64_t inner) {
    return itemOf(knownList(itemOf(knownList(Value::ofHeap(Tag::String, text)), outer).value), inner);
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

/// As `editList`, for a slot that holds a list. No call sees the slot, so it can stay in registers.
[[gnu::always_inline]] inline List& editKnownList(Slot& slot) {
    if (!slot.value().as<List>().isEditable()) [[unlikely]] {
        slot.bits = Value(*madeEditable(Handle<List>::adopt(&slot.value().as<List>())).leak()).bits;
    }
    return slot.value().as<List>();
}

[[gnu::always_inline]] inline Ref overwriteElement(Slot& slot, int64_t index, Value element) {
    if (!hasIndex(slot.value().as<List>(), index)) [[unlikely]] {
        return Value::absent();
    }
    editKnownList(slot).elements.set(index, element);
    return {};
}

[[gnu::always_inline]] inline Ref overwriteElement2(Slot& slot, int64_t outer, int64_t inner, Value element) {
    const auto& shared = slot.value().as<List>();
    auto* row = hasIndex(shared, outer) ? static_cast<List*>(shared.elements.heapAt(outer, Tag::List)) : nullptr;
    if (row == nullptr || !hasIndex(*row, inner)) [[unlikely]] {
        return Value::absent();
    }
    if (List& rows = editKnownList(slot); !row->isEditable()) [[unlikely]] {
        row = &editRow(rows, outer);
    }
    row->elements.set(inner, element);
    return {};
}

} // namespace farrier::rt::cloverfield::prim
