// The general cases of the primitives on lists.
#include "runtime-lib/cloverfield/primitives/lists.h"

#include <string>

namespace farrier::rt::cloverfield::prim {

Ref makeList(MovedValues elements) {
    return newList(Elements(elements));
}

Ref spliceLists(Values lists) {
    return concatenate(lists);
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
    return spaceList(*spread, concatenate(lists).as<List>());
}

Ref spaceList(List& gaps, List& list) {
    list.cache(list.text, gaps);
    return list;
}

Ref listTail(List& list, int64_t first) {
    return sliceOf(list, first, INT64_MAX);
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

Ref listIndexSlowly(Value list, Value index) {
    if (index.is(Tag::Int)) {
        return elementAt(list, {&index, 1});
    }
    FARRIER_NEED(path, toIndexPath(index));
    return elementAt(list, valuesOf(*path));
}

Ref listIndex2Slowly(Value list, Value outer, Value inner) {
    return elementAt(list, std::array{outer, inner});
}

Ref listFromEndSlowly(Value list, int64_t offset) {
    FARRIER_NEED(items, toList(list));
    return elementAt(*items, std::array{Value::integer(int64_t{items->elements.size()} - 1 + offset)});
}

Ref pushElementSlowly(Slot& slot, Value element) {
    return pushToSlot(slot, {&element, 1});
}

Ref setElementSlowly(Slot& slot, Value index, Value element) {
    if (index.is(Tag::Int)) {
        return replaceElement(slot, {&index, 1}, element);
    }
    FARRIER_NEED(path, toIndexPath(index));
    return replaceElement(slot, valuesOf(*path), element);
}

Ref setElement2Slowly(Slot& slot, Value outer, Value inner, Value element) {
    return replaceElement(slot, std::array{outer, inner}, element);
}

} // namespace farrier::rt::cloverfield::prim
