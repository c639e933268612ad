// The general cases of the primitives on lists.
#include "runtime-lib/cloverfield/primitives/lists.h"

#include "runtime-lib/cloverfield/values/datum.h"

#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/primitives/text.h"

#include <algorithm>
#include <string>

namespace farrier::rt::cloverfield::prim {

namespace {

/// Whether a lone index argument is plainly one index, rather than a list of them.
bool isOneIndex(Value index) {
    return index.is(Tag::Int) || (index.is(Tag::String) && offsetFromEnd(index.as<String>()));
}

/// The elements from `first` up to `end`.
struct Run {
    size_t first;
    size_t end;
};

std::optional<Run> runOf(const List& list, Value first, Value last) {
    const int64_t size = list.elements.size();
    const std::optional<int64_t> from = toIndex(first, size - 1);
    const std::optional<int64_t> to = from ? toIndex(last, size - 1) : std::nullopt;
    if (!to) {
        return std::nullopt;
    }
    const int64_t start = std::clamp<int64_t>(*from, 0, size);
    return Run{static_cast<size_t>(start), static_cast<size_t>(std::clamp(*to, start - 1, size - 1) + 1)};
}

/// Gives the variable the list with a run replaced; and the target too, if `source` was a reference.
Ref setToSpliced(Slot& slot, Ref source, Handle<List> list, Run run, Values elements) {
    source = source.is(Tag::Datum) ? source : Ref();
    slot.assign(std::move(list));
    editList(slot)->elements.splice(run.first, run.end - run.first, elements);
    return storeIfReference(source, slot.value());
}

} // namespace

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

Ref listRange(Value list, Value first, Value last) {
    FARRIER_NEED(items, toList(list));
    FARRIER_NEED(run, runOf(*items, first, last));
    return sliceOf(*items, static_cast<int64_t>(run->first), static_cast<int64_t>(run->end) - 1);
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

Ref setToRange(Slot& slot, Ref list, Value first, Value last) {
    FARRIER_NEED(items, toList(list));
    FARRIER_NEED(run, runOf(*items, first, last));
    list = {};
    slot.assign(std::move(items));
    if (slot.value().heap()->count > 1) {
        slot.assign(
            sliceOf(slot.value().as<List>(), static_cast<int64_t>(run->first), static_cast<int64_t>(run->end) - 1));
        return {};
    }
    Elements& elements = editList(slot)->elements;
    elements.resize(run->end);
    if (run->first > 0) {
        elements.splice(0, run->first, {});
    }
    return {};
}

Ref setToReplaced(Slot& slot, Ref list, Value first, Value last, Values elements) {
    FARRIER_NEED(items, toList(list));
    FARRIER_NEED(run, runOf(*items, first, last));
    return setToSpliced(slot, std::move(list), std::move(items), *run, elements);
}

Ref setToInserted(Slot& slot, Ref list, Value index, Values elements) {
    FARRIER_NEED(items, toList(list));
    const int64_t size = items->elements.size();
    FARRIER_NEED(position, toIndex(index, size));
    const auto place = static_cast<size_t>(std::clamp<int64_t>(*position, 0, size));
    return setToSpliced(slot, std::move(list), std::move(items), {place, place}, elements);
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
