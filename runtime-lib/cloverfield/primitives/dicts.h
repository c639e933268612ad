// The primitives on dicts and arrays.
//
// Dicts that are made alike have their keys in the same positions, and integer keys are often consecutive. So each use
// keeps a hint: where it last found a string, or how far from its value it last found an integer.
#pragma once

#include "runtime-lib/cloverfield/dict.h"
#include "runtime-lib/cloverfield/list.h"

namespace farrier::rt::cloverfield::prim {

using Hint = uintptr_t;

/// Null if the key is missing, or not in its usual form.
Slot* findAndHint(const Dict& dict, Value key, Hint& hint);

inline Slot* findEntry(const Dict* dict, Value key, Hint& hint) {
    if (dict == nullptr) [[unlikely]] {
        return nullptr;
    }
    Table::Entry* entry = dict->table.entryAt(key.is(Tag::Int) ? static_cast<Hint>(key.bits) - hint : hint);
    if (entry != nullptr && entry->key.bits == key.bits && entry->key.tag == key.tag) [[likely]] {
        return &entry->slot;
    }
    return findAndHint(*dict, key, hint);
}

inline Dict* editableDict(Value value) {
    return value.is(Tag::Dict) && value.as<Dict>().isEditable() ? &value.as<Dict>() : nullptr;
}

Ref makeDict(Values pairs);
Ref asDict(Value value);
Ref dictSize(Value value);
Ref dictPath(Value dict, List& keys);
Ref dictHas(Value dict, Values keys);
Ref dictSetPath(Slot& slot, Values keysAndValue);
Ref dictIncrement(Slot& slot, Value key, Value amount);
Ref dictAppend(Slot& slot, Value key, Values pieces);
Ref dictPush(Slot& slot, Value key, Values elements);
Ref dictSetElement(Slot& slot, Value key, Value index, Value element);
Ref dictUnset(Slot& slot, Values keys);
int64_t dictNext(Dict& dict, int64_t position);

// What the functions below leave to the runtime.
Ref dictGetSlowly(Value dict, Value key);
Ref dictGet2Slowly(Value dict, Value outer, Value inner);
Ref arrayGetSlowly(Value key, Value array, String& name);
Ref dictSetSlowly(Slot& slot, Value key, Value value);
Ref dictSet2Slowly(Slot& slot, Value outer, Value inner, Value value);

inline Ref dictGet(Value dict, Value key, Cache& cache) {
    if (const Slot* slot = findEntry(knownDict(dict), key, cache.index)) [[likely]] {
        return slot->value();
    }
    return dictGetSlowly(dict, key);
}

inline Ref dictGet2(Value dict, Value outer, Value inner, Cache& cache) {
    if (const Slot* middle = findEntry(knownDict(dict), outer, cache.index)) [[likely]] {
        if (const Slot* slot = findEntry(knownDict(middle->value()), inner, cache.spare)) [[likely]] {
            return slot->value();
        }
    }
    return dictGet2Slowly(dict, outer, inner);
}

inline Ref arrayGet(Value key, Value array, String& name, Cache& cache) {
    if (const Slot* slot = findEntry(knownDict(array), key, cache.index)) [[likely]] {
        return slot->value();
    }
    return arrayGetSlowly(key, array, name);
}

inline Ref dictSet(Slot& slot, Value key, Value value, Cache& cache) {
    if (Slot* entry = findEntry(editableDict(slot.value()), key, cache.index)) [[likely]] {
        entry->assign(value);
        return {};
    }
    return dictSetSlowly(slot, key, value);
}

inline Ref dictSet2(Slot& slot, Value outer, Value inner, Value value, Cache& cache) {
    if (const Slot* middle = findEntry(editableDict(slot.value()), outer, cache.index)) [[likely]] {
        if (Slot* entry = findEntry(editableDict(middle->value()), inner, cache.spare)) [[likely]] {
            entry->assign(value);
            return {};
        }
    }
    return dictSet2Slowly(slot, outer, inner, value);
}

inline Ref dictKeyAt(Dict& dict, int64_t position) {
    return dict.table.entryAt(position)->key.value();
}

inline Ref dictValueAt(Dict& dict, int64_t position) {
    return dict.table.entryAt(position)->slot.value();
}

} // namespace farrier::rt::cloverfield::prim
