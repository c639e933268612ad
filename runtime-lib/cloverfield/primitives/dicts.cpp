// The general cases of the primitives on dicts and arrays.
#include "runtime-lib/cloverfield/primitives/dicts.h"

#include "runtime-lib/cloverfield/primitives/edits.h"
#include "runtime-lib/cloverfield/primitives/lists.h"
#include "runtime-lib/cloverfield/primitives/variables.h"
#include "runtime-lib/cloverfield/values/array.h"
#include "runtime-lib/cloverfield/variables/variable.h"

namespace farrier::rt::cloverfield::prim {
namespace {

[[gnu::always_inline]] inline void takeHint(const Dict& dict, Value key, const Slot& slot, Hint& hint) {
    const uintptr_t offset = dict.table.offsetOf(slot);
    hint = key.is(Tag::Int) ? naturalOffsetOf(key) - offset : offset;
    // A literal takes the place of an equal key, so that the next comparison of pointers succeeds.
    if (Slot& held = dict.table.entryAtOffset(offset)->key;
        key.is(Tag::String) && key.as<String>().capacity == 0 && held.bits != key.bits) {
        held.assign(key);
    }
}

/// Null if the key is missing, or not in its usual form.
[[gnu::always_inline]] inline Slot* findAndHint(const Dict& dict, Value key, Hint& hint) {
    // A string that spells an integer is no key of any dict, so it is simply not found.
    Slot* slot = key.is(Tag::String) ? dict.table.find(key.as<String>())
                 : key.is(Tag::Int)  ? dict.table.find(key)
                                     : nullptr;
    if (slot != nullptr) {
        takeHint(dict, key, *slot, hint);
    }
    return slot;
}

[[gnu::always_inline]] inline void putAndHint(Dict& dict, Value usualKey, Value value, Hint& hint) {
    Slot& entry = dict.table.insert(usualKey);
    overwrite(entry, value);
    takeHint(dict, usualKey, entry, hint);
}

Slot* findIn(const Dict* dict, Value key, Hint& hint) {
    if (dict == nullptr) {
        return nullptr;
    }
    Slot* hinted = hintedEntry(*dict, key, hint);
    return hinted != nullptr ? hinted : findAndHint(*dict, key, hint);
}

Dict* editableDict(Value value) {
    return value.is(Tag::Dict) && value.as<Dict>().isEditable() ? &value.as<Dict>() : nullptr;
}

/// Null unless the entry is there, and can be changed where it lies.
Slot* editableEntry(const Slot& slot, Value key) {
    const Dict* dict = editableDict(slot.value());
    return dict != nullptr && key.isIn(Tag::String | Tag::Int) ? dict->table.find(key) : nullptr;
}

/// Marks the variable as an array, or says in Tcl's words that it cannot be one.
Ref afterElementChange(Ref status, Slot& slot, Value key, String& name, std::string_view action) {
    if (!status.isFailed()) {
        markAsArray(slot.value().as<Dict>());
    } else if (!slot.value().isIn(Tag::Absent | Tag::Datum) && !toDict(slot.value())) {
        return failNoElement(action, name.view(), slot.value(), key);
    }
    return status;
}

} // namespace

Value valueWithoutHint(const Dict& dict, Value key, Hint& hint) {
    // A site that meets several keys of a small table mostly meets the very strings that it holds.
    constexpr uintptr_t mostScanned = 4 * sizeof(Table::Entry);
    if (key.is(Tag::String) && dict.table.entryAtOffset(mostScanned) == nullptr) {
        for (Hint offset = 0; const Table::Entry* entry = dict.table.entryAtOffset(offset); offset += sizeof *entry) {
            if (entry->key.value().isIdentical(key)) {
                hint = offset;
                return entry->slot.value();
            }
        }
    }
    const Slot* slot = findAndHint(dict, key, hint);
    return slot != nullptr ? slot->value() : Value::absent();
}

Ref makeDict(Values pairs) {
    Handle<Dict> dict = newDict();
    size_t usual = 0;
    while (usual < pairs.size() && isUsualKey(pairs[usual])) {
        usual += 2;
    }
    dict->table.fill(pairs.first(usual));
    for (size_t i = usual; i < pairs.size(); i += 2) {
        FARRIER_TRY(key, toKey(pairs[i]));
        dict->table.insert(key).assign(pairs[i + 1]);
    }
    return dict;
}

Ref asDict(Value value) {
    FARRIER_NEED(dict, toDict(value));
    return dict;
}

Ref dictKeys(Value value) {
    FARRIER_NEED(dict, toDict(value));
    Handle<List> keys = newList();
    keys->elements.reserve(dict->table.size());
    dict->forEach([&](Value key, Value /*value*/) { keys->elements.push(key); });
    return keys;
}

Ref dictSize(Value value) {
    FARRIER_NEED(dict, toDict(value));
    return Value::integer(dict->table.size());
}

Ref dictPath(Value dict, List& keys) {
    return valueAt(dict, valuesOf(keys));
}

Ref dictHas(Value dict, Values keys) {
    if (const Dict* known = knownDict(dict); known != nullptr && keys.size() == 1 && isUsualKey(keys[0])) {
        return Value::boolean(known->table.find(keys[0]) != nullptr);
    }
    FARRIER_TRY(found, probeAt(dict, keys));
    return Value::boolean(!found.isAbsent());
}

Ref readAnyElement(Value key, Value held, Keys names, Cache& cache) {
    return held.is(Tag::Alias) ? readThrough(*names[1], held, key) : arrayGetSlowly(key, held, *names[0], cache);
}

Ref hasAnyElement(Value key, Value held, String& label) {
    return held.is(Tag::Alias) ? existsThrough(label, held, key) : dictHas(held, {&key, 1});
}

Ref dictSetPath(Slot& slot, Values keysAndValue) {
    return putAt(slot, keysAndValue.first(keysAndValue.size() - 1), keysAndValue.back());
}

Ref dictIncrement(Slot& slot, Value key, Value amount) {
    if (Slot* entry = editableEntry(slot, key)) {
        int64_t sum = 0;
        if (entry->tag == Tag::Int && amount.is(Tag::Int) &&
            !__builtin_add_overflow(entry->value().asInt(), amount.asInt(), &sum)) {
            entry->bits = static_cast<uint64_t>(sum);
            return {};
        }
    }
    return changeEntry(slot, key, [&](Slot& entry) { return incrementSlot(entry, amount); });
}

Ref dictAppend(Slot& slot, Value key, Values pieces) {
    // Only a delayed word could run a script meanwhile, or fail.
    if (Slot* entry = hasDatums ? nullptr : editableEntry(slot, key)) {
        return appendToSlot(*entry, pieces);
    }
    return changeEntry(slot, key, [&](Slot& entry) { return appendToSlot(entry, pieces); });
}

Ref dictPush(Slot& slot, Value key, Values elements) {
    if (Slot* entry = editableEntry(slot, key); entry != nullptr && entry->tag == Tag::List && elements.size() == 1) {
        return pushElement(*entry, elements[0]);
    }
    return changeEntry(slot, key, [&](Slot& entry) { return pushToSlot(entry, elements); });
}

Ref arrayIncrement(Slot& slot, Value key, Value amount, String& name) {
    return afterElementChange(dictIncrement(slot, key, amount), slot, key, name, "read");
}

Ref arrayAppend(Slot& slot, Value key, String& name, Values pieces) {
    return afterElementChange(dictAppend(slot, key, pieces), slot, key, name, "set");
}

Ref arrayPush(Slot& slot, Value key, String& name, Values elements) {
    return afterElementChange(dictPush(slot, key, elements), slot, key, name, "set");
}

Ref arraySetElement(Slot& slot, Value key, Value index, Value element, String& name) {
    if (Slot* entry = editableEntry(slot, key); entry != nullptr && entry->tag == Tag::List && index.is(Tag::Int) &&
                                                !overwriteElement(*entry, index.asInt(), element).isAbsent()) {
        markAsArray(slot.value().as<Dict>());
        return {};
    }
    const bool isMissing = slot.tag == Tag::Absent;
    const auto change = [&](Slot& entry) {
        return entry.tag == Tag::Absent
                   ? failNoElement("read", name.view(), isMissing ? Value::absent() : slot.value(), key)
                   : setElement(entry, index, element);
    };
    return afterElementChange(changeEntry(slot, key, change), slot, key, name, "read");
}

Ref arraySetToEdited(Slot& slot, Value key, Ref source, int64_t edit, String& name, Values operands) {
    return afterElementChange(setEntryToEdited(slot, key, std::move(source), edit, operands), slot, key, name, "set");
}

Ref dictUnset(Slot& slot, Values keys) {
    return removeAt(slot, keys);
}

Ref dictGet(Value dict, Value key, Cache& cache) {
    const Slot* slot = findIn(knownDict(dict), key, cache.index);
    return slot != nullptr ? Ref(slot->value()) : valueAt(dict, {&key, 1});
}

Ref dictGet2(Value dict, Value outer, Value inner, Cache& cache) {
    const Slot* middle = findIn(knownDict(dict), outer, cache.index);
    const Slot* slot = middle != nullptr ? findIn(knownDict(middle->value()), inner, cache.spare) : nullptr;
    return slot != nullptr ? Ref(slot->value()) : valueAt(dict, std::array{outer, inner});
}

Ref arrayGetSlowly(Value key, Value array, String& name, Cache& cache) {
    if (const Slot* slot = findIn(knownDict(array), key, cache.index)) {
        return slot->value();
    }
    Ref found = probeAt(array, {&key, 1});
    return found.isAbsent() ? failNoElement("read", name.view(), array, key) : found;
}

Ref arraySetSlowly(Slot& slot, Value key, Value value, String& name, Cache& cache) {
    return afterElementChange(dictSetSlowly(slot, key, value, cache), slot, key, name, "set");
}

Ref dictSetSlowly(Slot& slot, Value key, Value value, Cache& cache) {
    if (Dict* dict = editableDict(slot.value()); dict != nullptr && isUsualKey(key)) [[likely]] {
        putAndHint(*dict, key, value, cache.index);
        return {};
    }
    FARRIER_TRY(usualKey, toKey(key));
    FARRIER_NEED(dict, editDict(slot));
    putAndHint(*dict, usualKey, value, cache.index);
    return {};
}

Ref dictSet2Slowly(Slot& slot, Value outer, Value inner, Value value, Cache& cache) {
    const Slot* middle = findIn(editableDict(slot.value()), outer, cache.index);
    if (Slot* entry = middle != nullptr ? findIn(editableDict(middle->value()), inner, cache.spare) : nullptr) {
        entry->assign(value);
        return {};
    }
    return putAt(slot, std::array{outer, inner}, value);
}

} // namespace farrier::rt::cloverfield::prim
