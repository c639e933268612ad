// Cloverfield's values. Every one has a text, and is held in whichever form was last computed:
//
//   Int, Big, Double   a number whose text is the usual one; `0x10` and `1.50` stay strings
//   String             caches the list, dict, number, pattern or script that it spells in its `form`
//   List, Dict         cache their text and their view as the other
//   Null, Datum        null, and references, delayed words and values with metadata (datum.h)
//
// A value is *plain* if neither it nor anything in it is one of those last. The text of a plain value cannot fail.
// Byte arrays (bytes.h) and the names of objects (object_name.h) have the tag of a Datum too, but are plain.
#pragma once

#include "runtime-lib/cloverfield/values/errors.h"
#include "runtime-lib/core/string.h"

#include <array>

namespace farrier::cloverfield {} // namespace farrier::cloverfield

namespace farrier::rt::cloverfield {

/// How values are written, which the front end knows.
namespace syntax = ::farrier::cloverfield;

/// False as long as every value is plain, which is always so in Tcl.
extern constinit bool hasDatums;

/// In the `spare` of a Datum's header, for the types that quick paths must tell from others.
enum class DatumKind : uint8_t { Other, ObjectName, ByteArray, NumberForm };

inline bool isDatumOfKind(Value value, DatumKind kind) {
    return value.is(Tag::Datum) && value.heap()->spare == static_cast<uint8_t>(kind);
}

template <typename Type, typename... Arguments>
Handle<Type> makeDatum(DatumKind kind, Arguments&&... arguments) {
    Handle<Type> made = makeExtension<Type>(Tag::Datum, std::forward<Arguments>(arguments)...);
    made->spare = static_cast<uint8_t>(kind);
    return made;
}

Ref resolveDatum(Value datum);

/// What a reference, delayed word or value with metadata stands for now; any other value as it is. May give null.
inline Ref resolved(Value value) {
    return value.is(Tag::Datum) ? resolveDatum(value) : Ref(value);
}

/// A plain value with the same text.
Ref plain(Value value);

/// The text of any value. Empty if it is cyclic, or a delayed word in it fails.
Handle<String> toText(Value value);

Handle<String> formatText(Value plainValue);

inline Handle<String> textOf(Value plainValue) {
    return plainValue.is(Tag::String) ? Handle<String>(plainValue.as<String>()) : formatText(plainValue);
}

/// The bytes of a plain value for as long as both live. An integer's take no allocation.
class Text {
public:
    explicit Text(Value plainValue) {
        if (plainValue.is(Tag::String)) {
            view_ = plainValue.as<String>().view();
        } else {
            format(plainValue);
        }
    }
    Text(const Text&) = delete;
    Text& operator=(const Text&) = delete;

    std::string_view view() const { return view_; }
    operator std::string_view() const { return view_; }
    bool operator==(std::string_view other) const { return view_ == other; }

private:
    void format(Value plainValue);

    std::string_view view_;
    Handle<String> owner_;
    std::array<char, 20> digits_;
};

/// An Int if `text` is the usual text of one, or else a String.
Ref valueOfText(std::string_view text);

inline Ref emptyText() {
    return newString({});
}

/// Tcl's booleans are the integers 0 and 1.
constexpr Value truth(bool value) {
    return Value::integer(value ? 1 : 0);
}

/// The form of this type that `string` caches, or null. Take a `Handle` before the string is read in another way.
template <typename Type>
Type* formAs(const String& string) {
    return string.form != nullptr ? extensionAs<Type>(*string.form) : nullptr;
}

template <typename Type>
void cacheForm(String& string, Type& form) {
    string.setForm(Handle<Heap>(form));
}

/// A borrowed function that changes a slot in place, and gives a status.
class Change {
public:
    template <typename Function>
    Change(const Function& function)
        : function_(&function),
          call_([](const void* erased, Slot& slot) -> Ref { return (*static_cast<const Function*>(erased))(slot); }) {}

    Ref operator()(Slot& slot) const { return call_(function_, slot); }

private:
    const void* function_;
    Ref (*call_)(const void*, Slot&);
};

/// What lists and dicts have in common.
struct Collection : Extension {
    static constexpr uint8_t hasCaches = 1;

    /// Its text; or, for a parenthesised word whose text is not yet known, the List of the gaps around its elements.
    Handle<Heap> text;
    /// A list as a Dict or as a lambda, or a dict as a List.
    Handle<Heap> view;

    bool isEditable() const { return count == 1 && flags == 0; }

    void cache(Handle<Heap>& place, Heap& form) {
        place = Handle<Heap>(form);
        flags |= hasCaches;
    }

    void traceCaches(Tracer& tracer) const {
        for (const Heap* form : {text.get(), view.get()}) {
            if (form != nullptr) {
                tracer(*form);
            }
        }
    }

    void dropCaches() {
        text = {};
        view = {};
        flags &= static_cast<uint8_t>(~hasCaches);
    }
};

/// Calls `change`, which edits the slot as a List or a Dict. If that fails, the slot gets its old text back.
template <typename Function>
Ref changeOrRestore(Slot& slot, Tag edited, Function change) {
    // Such a value has no text to lose, and to hold on to it would have it copied.
    if (slot.tag == edited && !slot.value().as<Collection>().text) [[likely]] {
        return change();
    }
    Ref before = slot.value();
    Ref result = change();
    if (result.isFailed()) {
        slot.assign(std::move(before));
    }
    return result;
}

/// Only a Datum can close a cycle, so without them the cycle collector need not know of collections.
template <typename Type, typename... Arguments>
Handle<Type> makeCollection(Tag tag, Arguments&&... arguments) {
    const Tracing tracing = hasDatums ? Tracing::Traced : Tracing::None;
    Handle<Type> made = construct<Type>(tag, tracing, sizeof(Type), std::forward<Arguments>(arguments)...);
    made->type = &heapClassOf<Type>;
    return made;
}

} // namespace farrier::rt::cloverfield
