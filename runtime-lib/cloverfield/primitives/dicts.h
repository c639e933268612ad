// The primitives on dicts and arrays.
//
// Dicts that are made alike have their keys in the same positions, and integer keys are often consecutive. So each use
// keeps a hint: where it last found a string, or how far from its value it last found an integer.
#pragma once

#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield::prim {

/// In bytes of entries.
using Hint = uintptr_t;

inline Hint naturalOffsetOf(Value integerKey) {
    return static_cast<Hint>(integerKey.bits) * sizeof(Table::Entry);
}

/// Null unless the key is where the hint says.
[[gnu::always_inline]] inline Slot* hintedEntry(const Dict& dict, Value key, Hint hint) {
    Table::Entry* entry = dict.table.entryAtOffset(key.is(Tag::Int) ? naturalOffsetOf(key) - hint : hint);
    if (entry != nullptr && entry->key.bits == key.bits && entry->key.tag == key.tag) [[likely]] {
        return &entry->slot;
    }
    return nullptr;
}

[[gnu::always_inline]] inline Slot* entryToRead(Value dict, Value key, Hint hint) {
    return dict.is(Tag::Dict) ? hintedEntry(dict.as<Dict>(), key, hint) : nullptr;
}

[[gnu::always_inline]] inline Slot* entryToChange(Value dict, Value key, Hint hint) {
    return dict.is(Tag::Dict) && dict.as<Dict>().isEditable() ? hintedEntry(dict.as<Dict>(), key, hint) : nullptr;
}

Ref makeDict(Values pairs);
Ref asDict(Value value);
Ref dictKeys(Value value);
Ref dictSize(Value value);
Ref dictGet(Value dict, Value key, Cache& cache);
Ref dictGet2(Value dict, Value outer, Value inner, Cache& cache);
Ref dictPath(Value dict, List& keys);
Ref dictHas(Value dict, Values keys);
Ref readAnyElement(Value key, Value held, Keys names, Cache& cache);
Ref hasAnyElement(Value key, Value held, String& label);
Ref dictSetPath(Slot& slot, Values keysAndValue);
Ref dictIncrement(Slot& slot, Value key, Value amount);
Ref dictAppend(Slot& slot, Value key, Values pieces);
Ref dictPush(Slot& slot, Value key, Values elements);
Ref arrayIncrement(Slot& slot, Value key, Value amount, String& name);
Ref arrayAppend(Slot& slot, Value key, String& name, Values pieces);
Ref arrayPush(Slot& slot, Value key, String& name, Values elements);
Ref arraySetElement(Slot& slot, Value key, Value index, Value element, String& name);
Ref arraySetToEdited(Slot& slot, Value key, Ref source, int64_t edit, String& name, Values operands);
Ref dictUnset(Slot& slot, Values keys);

// What the functions below leave to the runtime, which also mends the hints.
Value valueWithoutHint(const Dict& dict, Value key, Hint& hint);
Ref arrayGetSlowly(Value key, Value array, String& name, Cache& cache);
Ref arraySetSlowly(Slot& slot, Value key, Value value, String& name, Cache& cache);
Ref dictSetSlowly(Slot& slot, Value key, Value value, Cache& cache);
Ref dictSet2Slowly(Slot& slot, Value outer, Value inner, Value value, Cache& cache);

/// Absent if the key is missing, or not in its usual form.
[[gnu::always_inline]] inline Lent valueIn(const Dict& dict, Value key, Hint& hint) {
    if (const Slot* slot = hintedEntry(dict, key, hint)) [[likely]] {
        return slot->value();
    }
    return valueWithoutHint(dict, key, hint);
}

[[gnu::always_inline]] inline Lent dictAt(Dict& dict, Value key, Cache& cache) {
    return valueIn(dict, key, cache.index);
}

[[gnu::always_inline]] inline Lent dictAt2(Dict& dict, Value outer, Value inner, Cache& cache) {
    const Value middle = valueIn(dict, outer, cache.index).value;
    if (!middle.is(Tag::Dict)) [[unlikely]] {
        return Value::absent();
    }
    return valueIn(middle.as<Dict>(), inner, cache.spare);
}

[[gnu::always_inline]] inline Ref arrayGet(Value key, Value array, String& name, Cache& cache) {
    if (const Slot* slot = entryToRead(array, key, cache.index)) [[likely]] {
        return slot->value();
    }
    return arrayGetSlowly(key, array, name, cache);
}

[[gnu::always_inline]] inline Ref elementOfDict(Value key, Dict& dict, Cache& cache) {
    return valueIn(dict, key, cache.index);
}

inline Ref isKeyOfDict(Value key, Dict& dict) {
    return isUsualKey(key) ? Value::boolean(dict.table.find(key) != nullptr) : Value::absent();
}

[[gnu::always_inline]] inline void overwrite(Slot& entry, Value value) {
    if (value.isNumber() && entry.tag == value.tag) [[likely]] {
        entry.bits = value.bits;
    } else {
        entry.assign(value);
    }
}

[[gnu::always_inline]] inline Ref dictSet(Slot& slot, Value key, Value value, Cache& cache) {
    if (Slot* entry = entryToChange(slot.value(), key, cache.index)) [[likely]] {
        overwrite(*entry, value);
        return {};
    }
    return dictSetSlowly(slot, key, value, cache);
}

[[gnu::always_inline]] inline Ref arraySet(Slot& slot, Value key, Value value, String& name, Cache& cache) {
    if (Slot* entry = entryToChange(slot.value(), key, cache.index)) [[likely]] {
        overwrite(*entry, value);
        return {};
    }
    return arraySetSlowly(slot, key, value, name, cache);
}

[[gnu::always_inline]] inline Ref dictSet2(Slot& slot, Value outer, Value inner, Value value, Cache& cache) {
    if (const Slot* middle = entryToChange(slot.value(), outer, cache.index)) [[likely]] {
        if (Slot* entry = entryToChange(middle->value(), inner, cache.spare)) [[likely]] {
            overwrite(*entry, value);
            return {};
        }
    }
    return dictSet2Slowly(slot, outer, inner, value, cache);
}

inline int64_t dictNext(Dict& dict, int64_t position) {
    auto next = static_cast<uint32_t>(position);
    return dict.table.next(next) != nullptr ? int64_t{next} - 1 : -1;
}

inline Ref dictKeyAt(Dict& dict, int64_t position) {
    return dict.table.entryAt(position).key.value();
}

inline Ref dictValueAt(Dict& dict, int64_t position) {
    return dict.table.entryAt(position).slot.value();
}

} // namespace farrier::rt::cloverfield::prim
