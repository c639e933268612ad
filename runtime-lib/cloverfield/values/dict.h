// Dicts, which are arrays too.
#pragma once

#include "runtime-lib/cloverfield/values/value.h"
#include "runtime-lib/core/table.h"

namespace farrier::rt::cloverfield {

/// Change only a dict that is new, or that `editDict` gave.
struct Dict : Collection {
    static constexpr std::string_view className = "dict";

    /// Its keys are as `toKey` gives them, and none of its slots is absent.
    Table table;

    Dict() : Collection{} {}
    explicit Dict(Table table) : Collection{}, table(std::move(table)) {}
    void trace(Tracer& tracer) const;

    /// `key` is plain, in any form. Null if it is missing.
    Slot* find(Value key) const;
    void put(Value key, Ref value);
    bool remove(Value key);

    /// Calls `visit(key, value)` for each entry in order. It must not change the dict.
    template <typename Visit>
    void forEach(Visit visit) const {
        uint32_t position = 0;
        while (const Table::Entry* entry = table.next(position)) {
            visit(entry->key.value(), entry->slot.value());
        }
    }
};

inline Handle<Dict> newDict() {
    return makeCollection<Dict>(Tag::Dict);
}

/// Whether `value` is sure to be in the form that `toKey` gives.
inline bool isUsualKey(Value value) {
    if (!value.is(Tag::String)) {
        return value.is(Tag::Int);
    }
    const char* text = value.as<String>().data();
    const char first = text[0] == '-' ? text[1] : text[0];
    return first < '0' || first > '9';
}

Ref convertToKey(Value value);

/// The one form that a key has: an Int if its text is the usual text of one, or else a String.
inline Ref toKey(Value value) {
    return isUsualKey(value) ? Ref(value) : convertToKey(value);
}

/// The dict that `value` is or caches, or null. Borrowed.
inline Dict* knownDict(Value value) {
    if (value.is(Tag::Dict)) [[likely]] {
        return &value.as<Dict>();
    }
    Heap* form = nullptr;
    if (value.is(Tag::String)) {
        form = value.as<String>().form;
    } else if (value.is(Tag::List)) {
        form = value.as<Collection>().view.get();
    }
    return form != nullptr && form->tag() == Tag::Dict ? static_cast<Dict*>(form) : nullptr;
}

Handle<Dict> convertToDict(Value value);

/// Any value as a dict, which it then caches.
inline Handle<Dict> toDict(Value value) {
    Dict* dict = knownDict(value);
    return dict != nullptr ? Handle<Dict>(*dict) : convertToDict(value);
}

/// As `editList`.
Dict* editDict(Slot& slot);

// These take values in any form, and keys that lead through nested dicts.

/// `dict get`
Ref valueAt(Value dict, Values keys);
/// The same, but absent where a key is missing or a value is no dict.
Ref probeAt(Value dict, Values keys);
/// `dict set`
Ref putAt(Slot& dict, Values keys, Value value);
/// `dict unset`
Ref removeAt(Slot& dict, Values keys);

/// Calls `change(slot)` on the value of `key`, which is absent if it is new, and gives what that gives.
Ref changeEntry(Slot& dict, Value key, Change change);

} // namespace farrier::rt::cloverfield
