// Lists.
#pragma once

#include "frontend/cloverfield/text/dialect.h"
#include "runtime-lib/cloverfield/values/value.h"
#include "runtime-lib/core/elements.h"

#include <optional>
#include <vector>

namespace farrier::rt::cloverfield {

/// Change only a list that is new, or that `editList` gave.
struct List : Collection {
    static constexpr std::string_view className = "list";

    Elements elements;

    List() : Collection{} {}
    explicit List(Elements elements) : Collection{}, elements(std::move(elements)) {}
    void trace(Tracer& tracer) const;
};

inline Handle<List> newList() {
    return makeCollection<List>(Tag::List);
}

inline Handle<List> newList(Elements elements) {
    return makeCollection<List>(Tag::List, std::move(elements));
}

inline Handle<List> newList(Values values) {
    return newList(Elements(values));
}

inline Handle<List> listOf(std::initializer_list<Value> values) {
    return newList(Values(values.begin(), values.size()));
}

/// The list that `value` is or caches, or null. Borrowed.
inline List* knownList(Value value) {
    if (value.is(Tag::List)) [[likely]] {
        __builtin_assume(value.bits != 0);
        return &value.as<List>();
    }
    Heap* form = value.is(Tag::String) ? value.as<String>().form : nullptr;
    return form != nullptr && form->tag() == Tag::List ? static_cast<List*>(form) : nullptr;
}

/// What an error calls the text.
enum class Reading : uint8_t { List, Dict };

Handle<List> parseList(std::string_view text, Reading reading = Reading::List,
                       syntax::Dialect braces = syntax::Dialect::Tcl);
Handle<List> convertToList(Value value);

/// Any value as a list, which it then caches.
inline Handle<List> toList(Value value) {
    List* list = knownList(value);
    return list != nullptr ? Handle<List>(*list) : convertToList(value);
}

/// Makes `slot` hold its value as a list that nothing else shares; an absent slot gets an empty one.
/// On failure, the slot is as it was.
List* editList(Slot& slot);
/// The list itself if nothing else holds it, or else a copy.
Handle<List> madeEditable(Handle<List> list);

/// The elements side by side, borrowed from the list.
std::vector<Value> valuesOf(const List& list);

/// The elements from `first` to `last`, both included and clamped.
Handle<List> sliceOf(const List& list, int64_t first, int64_t last);

/// The elements from `first` up to `end`.
struct Run {
    size_t first;
    size_t end;
};

/// What the two indices of `lrange` or `lreplace` mean.
std::optional<Run> runOf(const List& list, Value first, Value last);
/// The empty run where `linsert` puts elements.
std::optional<Run> gapAt(const List& list, Value index);

// These two change the list itself if nothing else holds it.
Handle<List> narrowed(Handle<List> list, Run kept);
Handle<List> spliced(Handle<List> list, Run removed, Values added);

/// A new list of the elements of those values that are Lists.
Handle<List> splice(Values lists);
/// `concat`
Ref concatenate(Values values);
/// Whether `concat` can take the value's elements for its text, and so need make none.
bool joinsAsList(Value value);
/// Adds the elements of such values.
void appendJoined(List& list, Values values);
/// `lindex` with one index a level.
Ref elementAt(Value list, Values indices);
/// Calls `change` on an element, which is absent at the position just past the end.
Ref changeElement(Slot& list, Value index, Change change);
/// `lset` with one index a level.
Ref replaceElement(Slot& list, Values indices, Value element);
/// What a lone index argument of `lindex` or `lset` means: itself, or the list of indices that it is.
Handle<List> toIndexPath(Value argument);

} // namespace farrier::rt::cloverfield
