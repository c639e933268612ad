// Reads values as lists, and indexes them.
#include "runtime-lib/cloverfield/values/list.h"

#include "frontend/cloverfield/text/characters.h"
#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/values/dict.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

/// A value that is no List counts as one.
size_t countElements(Values values) {
    size_t count = 0;
    for (const Value value : values) {
        count += value.is(Tag::List) ? value.as<List>().elements.size() : 1;
    }
    return count;
}

Handle<List> listOfDict(Dict& dict) {
    if (dict.view) {
        return static_cast<List&>(*dict.view);
    }
    Handle<List> list = newList();
    list->elements.reserve(size_t{2} * dict.table.size());
    dict.forEach([&](Value key, Value value) {
        list->elements.push(key);
        list->elements.push(value);
    });
    dict.cache(dict.view, *list);
    return list;
}

} // namespace

void List::trace(Tracer& tracer) const {
    elements.trace(tracer);
    traceCaches(tracer);
}

Ref valueOfText(std::string_view text) {
    const std::optional<int64_t> integer = syntax::parseUsualInteger(text);
    return integer ? Ref(Value::integer(*integer)) : Ref(newString(text));
}

namespace {

/// A table of reals is then as quick to compute with as one that the program has made.
Ref elementOfText(std::string_view text) {
    if (text.empty() || !syntax::isDigit(text.back()) || !(syntax::isDigit(text[0]) || text[0] == '-')) {
        return newString(text);
    }
    if (const std::optional<int64_t> integer = syntax::parseUsualInteger(text)) {
        return Value::integer(*integer);
    }
    const std::optional<double> real = syntax::parseUsualReal(text);
    return real ? Ref(Value::real(*real)) : Ref(newString(text));
}

} // namespace

Handle<List> parseList(std::string_view text, Reading reading, syntax::Dialect braces) {
    Handle<List> list = newList();
    syntax::ListReader reader(text, braces);
    while (const std::optional<syntax::ListElement> element = reader.next()) {
        list->elements.push(element->isVerbatim() ? elementOfText(element->source) : elementOfText(element->value()));
    }
    if (reader.error().empty()) {
        return list;
    }
    std::string message = reader.error();
    const bool isDict = reading == Reading::Dict;
    fail({isDict ? message.replace(message.find("list"), 4, "dict") : message},
         isDict ? "TCL VALUE DICTIONARY" : "TCL VALUE LIST", reader.errorKind());
    return {};
}

Handle<List> convertToList(Value value) {
    switch (value.tag) {
    case Tag::List: return value.as<List>();
    case Tag::Dict: return listOfDict(value.as<Dict>());
    case Tag::Int:
    case Tag::Big:
    case Tag::Double: return listOf({value});
    case Tag::Datum: {
        const Ref target = resolveDatum(value);
        return target.isFailed() ? Handle<List>() : toList(target);
    }
    case Tag::String: break;
    default: return newList();
    }
    Handle<List> list = parseList(value.as<String>().view());
    if (list) {
        cacheForm(value.as<String>(), *list);
    }
    return list;
}

List* editList(Slot& slot) {
    if (slot.tag != Tag::List) {
        Handle<List> list = slot.tag == Tag::Absent ? newList() : toList(slot.value());
        if (!list) {
            return nullptr;
        }
        slot.assign(std::move(list));
    }
    slot.initialise(madeEditable(Handle<List>::adopt(&slot.value().as<List>())));
    return &slot.value().as<List>();
}

Handle<List> madeEditable(Handle<List> list) {
    if (list->count > 1) {
        return newList(list->elements);
    }
    list->dropCaches();
    return list;
}

std::vector<Value> valuesOf(const List& list) {
    std::vector<Value> values;
    values.reserve(list.elements.size());
    for (const Value element : list.elements) {
        values.push_back(element);
    }
    return values;
}

Handle<List> sliceOf(const List& list, int64_t first, int64_t last) {
    first = std::max<int64_t>(first, 0);
    last = std::min(last, int64_t{list.elements.size()} - 1);
    Handle<List> slice = newList();
    if (first <= last) {
        slice->elements.append(list.elements, static_cast<size_t>(first), static_cast<size_t>(last - first + 1));
    }
    return slice;
}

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

std::optional<Run> gapAt(const List& list, Value index) {
    const int64_t size = list.elements.size();
    const std::optional<int64_t> position = toIndex(index, size);
    if (!position) {
        return std::nullopt;
    }
    const auto place = static_cast<size_t>(std::clamp<int64_t>(*position, 0, size));
    return Run{place, place};
}

Handle<List> narrowed(Handle<List> list, Run kept) {
    if (kept.end - kept.first == list->elements.size() && !list->text) {
        return list;
    }
    // A small part is copied, so as not to keep all the room of the whole.
    if (list->count > 1 || kept.end - kept.first < list->elements.size() / 2) {
        return sliceOf(*list, static_cast<int64_t>(kept.first), static_cast<int64_t>(kept.end) - 1);
    }
    list->dropCaches();
    list->elements.resize(kept.end);
    if (kept.first > 0) {
        list->elements.splice(0, kept.first, {});
    }
    return list;
}

Handle<List> spliced(Handle<List> list, Run removed, Values added) {
    if (list->count == 1) {
        list->dropCaches();
        list->elements.splice(removed.first, removed.end - removed.first, added);
        return list;
    }
    const Elements& old = list->elements;
    Handle<List> copy = newList();
    copy->elements.reserve(old.size() - (removed.end - removed.first) + added.size());
    copy->elements.append(old, 0, removed.first);
    for (const Value value : added) {
        copy->elements.push(value);
    }
    copy->elements.append(old, removed.end, old.size() - removed.end);
    return copy;
}

Handle<List> splice(Values lists) {
    Handle<List> all = newList();
    all->elements.reserve(countElements(lists));
    for (const Value value : lists) {
        if (value.is(Tag::List)) {
            all->elements.append(value.as<List>().elements, 0, value.as<List>().elements.size());
        }
    }
    return all;
}

bool joinsAsList(Value value) {
    if (value.is(Tag::String)) {
        // Such a word is its own text as an element.
        const auto isInert = [](char c) {
            return syntax::isLetter(c) || syntax::isDigit(c) || (c >= '+' && c <= ':') || c == '_';
        };
        return std::ranges::all_of(value.as<String>().view(), isInert);
    }
    if (!value.is(Tag::List)) {
        return value.isNumber();
    }
    // The text of a list quotes a `#` at its start, which it would not do further on.
    const Elements& elements = value.as<List>().elements;
    return elements.empty() || !elements[0].is(Tag::String) || !elements[0].as<String>().view().starts_with('#');
}

void appendJoined(List& list, Values values) {
    for (const Value value : values) {
        if (value.is(Tag::List)) {
            list.elements.append(value.as<List>().elements, 0, value.as<List>().elements.size());
        } else if (!value.is(Tag::String) || value.as<String>().size != 0) {
            list.elements.push(value);
        }
    }
}

Ref concatenate(Values values) {
    const auto isList = [](Value value) { return value.is(Tag::List); };
    if (std::ranges::any_of(values, isList) && std::ranges::all_of(values, joinsAsList)) {
        Handle<List> all = newList();
        all->elements.reserve(countElements(values));
        appendJoined(*all, values);
        return all;
    }
    size_t size = 0;
    for (const Value value : values) {
        size += value.is(Tag::String) ? value.as<String>().size + 1 : 0;
    }
    std::string joined;
    joined.reserve(size);
    for (const Value value : values) {
        FARRIER_NEED(text, toText(value));
        syntax::appendConcatenated(joined, text->view());
    }
    return newString(joined);
}

Ref elementAt(Value list, Values indices) {
    Ref current = list;
    for (const Value index : indices) {
        FARRIER_NEED(items, toList(current));
        const uint32_t size = items->elements.size();
        FARRIER_NEED(position, toIndex(index, int64_t{size} - 1));
        current = static_cast<uint64_t>(*position) < size ? Ref(items->elements[*position]) : emptyText();
    }
    return current;
}

namespace {

Ref changeListedElement(Slot& slot, Value plainIndex, Change change) {
    FARRIER_NEED(list, editList(slot));
    Elements& elements = list->elements;
    FARRIER_NEED(position, toIndex(plainIndex, int64_t{elements.size()} - 1));
    if (static_cast<uint64_t>(*position) > elements.size()) {
        return fail({"list index out of range"}, "TCL OPERATION LSET BADINDEX");
    }
    const Handle<List> keepAlive = *list;
    const bool isNew = *position == elements.size();
    Slot element;
    if (!isNew) {
        element.initialise(elements[*position]);
        elements.set(*position, Value::integer(0));
    }
    Ref result = change(element);
    if (!isNew) {
        elements.set(*position, element.tag == Tag::Absent ? emptyText() : element.take());
    } else if (element.tag != Tag::Absent) {
        elements.push(element.take());
    }
    return result;
}

} // namespace

Ref changeElement(Slot& list, Value index, Change change) {
    FARRIER_TRY(plainIndex, plain(index));
    return changeOrRestore(list, Tag::List, [&] { return changeListedElement(list, plainIndex, change); });
}

Ref replaceElement(Slot& list, Values indices, Value element) {
    if (indices.empty()) {
        list.assign(element);
        return {};
    }
    if (stackIsExhausted()) {
        return failTooDeep();
    }
    return changeElement(list, indices[0],
                         [&](Slot& inner) { return replaceElement(inner, indices.subspan(1), element); });
}

Handle<List> toIndexPath(Value argument) {
    if (List* known = knownList(argument); known != nullptr && known->elements.size() > 1) {
        return *known;
    }
    const Handle<String> text = toText(argument);
    if (!text) {
        return {};
    }
    const bool isPath = !syntax::parseIndex(text->view()) && syntax::splitList(text->view());
    return isPath ? toList(argument) : listOf({argument});
}

} // namespace farrier::rt::cloverfield
