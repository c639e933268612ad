// The general cases of the primitives on lists.
#include "runtime-lib/cloverfield/primitives/lists.h"

#include "frontend/cloverfield/text/number_syntax.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/primitives/text.h"

#include <algorithm>
#include <string>

namespace farrier::rt::cloverfield::prim {

bool isOneIndex(Value index) {
    if (!index.is(Tag::String)) {
        return index.is(Tag::Int);
    }
    return offsetFromEnd(index.as<String>()) || knownNumber(index).is(Tag::Int) ||
           syntax::parseIndex(index.as<String>().view());
}

Ref makeList(MovedValues elements) {
    Handle<List> list = newList();
    list->elements.fill(elements);
    return list;
}

Ref spliceLists(Values lists) {
    return splice(lists);
}

Ref spliceSpaced(List& gaps, Values lists) {
    const Handle<List> spread = newList();
    std::string gap(Text(gaps.elements[0]).view());
    for (size_t i = 0; i < lists.size(); ++i) {
        for (uint32_t k = 0; k < lists[i].as<List>().elements.size(); ++k) {
            spread->elements.push(newString(k == 0 ? std::exchange(gap, "") : " "));
        }
        gap += Text(gaps.elements[i + 1]).view();
    }
    spread->elements.push(newString(gap));
    return spaceList(*spread, *splice(lists));
}

Ref spaceList(List& gaps, List& list) {
    list.cache(list.text, gaps);
    return list;
}

Ref listTail(List& list, int64_t first) {
    return sliceOf(list, first, INT64_MAX);
}

Ref listRange(Ref list, Value first, Value last) {
    FARRIER_NEED(items, toList(list));
    FARRIER_NEED(run, runOf(*items, first, last));
    list = {};
    return narrowed(std::move(items), *run);
}

Ref repeatedList(Value count, List& values) {
    FARRIER_NEED(times, toInt(count));
    if (*times < 0) {
        return fail({"bad count \"", std::to_string(*times), "\": must be integer >= 0"},
                    "TCL OPERATION LREPEAT NEGARG");
    }
    const Elements& once = values.elements;
    if (!once.empty() && *times > Elements::maxSize / once.size()) {
        return fail({"max length of a Tcl list (", std::to_string(Elements::maxSize), " elements) exceeded"},
                    "TCL MEMORY");
    }
    const size_t size = static_cast<size_t>(*times) * once.size();
    Elements all;
    all.reserve(size);
    all.append(once, 0, std::min<size_t>(once.size(), size));
    while (all.size() < size) {
        all.append(all, 0, std::min<size_t>(all.size(), size - all.size()));
    }
    return newList(std::move(all));
}

Ref reversedList(Value list) {
    FARRIER_NEED(items, toList(list));
    if (items->elements.empty()) {
        return list;
    }
    Handle<List> reversed = newList(items->elements);
    reversed->elements.reverse();
    return reversed;
}

Ref offsetIndex(Value base, Value amount, bool subtracts) {
    return joinText(std::array<Value, 3>{base, byteString(subtracts ? '-' : '+'), amount});
}

Ref vectorPath(Value list, List& indices) {
    Ref current = list;
    for (uint32_t i = 0; i < indices.elements.size() && !current.isFailed(); ++i) {
        current = selectByPosition(current, indices.elements[i]);
    }
    return current;
}

Ref pushList(Slot& slot, List& elements) {
    FARRIER_NEED(list, editList(slot));
    list->elements.append(elements.elements, 0, elements.elements.size());
    return {};
}

Ref setPath(Slot& slot, Values indicesAndElement) {
    return replaceElement(slot, indicesAndElement.first(indicesAndElement.size() - 1), indicesAndElement.back());
}

Ref asListSlowly(Value value) {
    FARRIER_NEED(list, convertToList(value));
    return list;
}

Ref listIndex(Value list, Value index) {
    if (const List* known = knownList(list);
        known != nullptr && index.is(Tag::Int) && hasIndex(*known, index.asInt())) {
        return known->elements[index.bits];
    }
    if (isOneIndex(index)) {
        return elementAt(list, {&index, 1});
    }
    FARRIER_NEED(path, toIndexPath(index));
    return elementAt(list, valuesOf(*path));
}

Ref listIndex2(Value list, Value outer, Value inner) {
    return elementAt(list, std::array{outer, inner});
}

Ref listFromEndSlowly(Value list, int64_t offset) {
    FARRIER_NEED(items, toList(list));
    return elementAt(*items, std::array{Value::integer(int64_t{items->elements.size()} - 1 + offset)});
}

List& editRow(List& rows, int64_t index) {
    Handle<List> row = rows.elements[index].as<List>();
    rows.elements.set(index, {});
    rows.elements.set(index, madeEditable(std::move(row)));
    return rows.elements[index].as<List>();
}

Ref pushElementSlowly(Slot& slot, Value element) {
    return pushToSlot(slot, {&element, 1});
}

Ref setElement(Slot& slot, Value index, Value element) {
    if (slot.tag == Tag::List && index.is(Tag::Int) && !overwriteElement(slot, index.asInt(), element).isAbsent()) {
        return {};
    }
    List* list = editableList(slot.value());
    const auto offset = index.is(Tag::String) ? offsetFromEnd(index.as<String>()) : std::nullopt;
    if (list != nullptr && offset && *offset < list->elements.size()) {
        list->elements.set(static_cast<size_t>(list->elements.size() - 1 - *offset), element);
        return {};
    }
    if (isOneIndex(index)) {
        return replaceElement(slot, {&index, 1}, element);
    }
    FARRIER_NEED(path, toIndexPath(index));
    return replaceElement(slot, valuesOf(*path), element);
}

Ref setElement2(Slot& slot, Value outer, Value inner, Value element) {
    const bool fitsForm = slot.tag == Tag::List && outer.is(Tag::Int) && inner.is(Tag::Int);
    if (fitsForm && !overwriteElement2(slot, outer.asInt(), inner.asInt(), element).isAbsent()) {
        return {};
    }
    return replaceElement(slot, std::array{outer, inner}, element);
}

} // namespace farrier::rt::cloverfield::prim
