// Moves the entries of a dict to variables and back.
#include "runtime-lib/cloverfield/primitives/dict_variables.h"

#include "runtime-lib/cloverfield/interpreter/frames.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/variables/variable.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield::prim {
namespace {

/// The slot of a scalar that is there and has no traces, which most have from an earlier round or a use in the script.
Slot* plainVariable(Value name) {
    if (!name.is(Tag::String)) {
        return nullptr;
    }
    // No local has a qualifier or a key in its name, so such a name is simply not found.
    Scope* locals = running.frame->scope;
    auto& text = name.as<String>();
    Slot* slot = locals != nullptr ? findInScope(*locals, text, /*create=*/false)
                                   : findVariable(*running.frame, text, /*create=*/false);
    return slot != nullptr && throughCell(*slot).tag != Tag::Alias ? &throughCell(*slot) : nullptr;
}

/// Whether the entry at this position is still as it was, which it mostly is.
bool isUnchanged(const Slot& dict, size_t position, Value key, Value value) {
    const Table::Entry* entry =
        dict.tag == Tag::Dict ? dict.value().as<Dict>().table.entryAtOffset(position * sizeof(Table::Entry)) : nullptr;
    return entry != nullptr && entry->key.value().isIdentical(key) && entry->slot.value().isIdentical(value);
}

/// A dict that the script has left alone is not copied, however many hold it.
Ref storeEntry(Slot& dict, Value key, Value value) {
    if (value.isIn(Tag::Absent | Tag::Undefined)) {
        return removeAt(dict, {&key, 1});
    }
    if (Slot* entry = dict.tag == Tag::Dict && isUsualKey(key) ? dict.value().as<Dict>().table.find(key) : nullptr) {
        if (entry->value().isIdentical(value)) {
            return {};
        }
        if (dict.value().as<Dict>().isEditable()) {
            entry->assign(value);
            return {};
        }
    }
    return putAt(dict, {&key, 1}, value);
}

} // namespace

Ref probeEntry(Value dict, Value key) {
    FARRIER_NEED(entries, toDict(dict));
    FARRIER_TRY(usualKey, toKey(key));
    const Slot* entry = entries->table.find(usualKey);
    return entry != nullptr ? entry->value() : Value::absent();
}

Ref vacateEntry(Slot& dict, Value key) {
    FARRIER_TRY(usualKey, toKey(key));
    FARRIER_NEED(entries, editDict(dict));
    if (Slot* entry = entries->table.find(usualKey)) {
        entry->assign(Value::integer(0));
    }
    return {};
}

Ref storePairs(Slot& dict, Values pairs) {
    for (size_t i = 0; i < pairs.size(); i += 2) {
        FARRIER_CHECK(storeEntry(dict, pairs[i], pairs[i + 1]));
    }
    return {};
}

Ref unpackEntries(Value dict, Values path) {
    FARRIER_TRY(part, valueAt(dict, path));
    FARRIER_NEED(entries, toDict(part));
    Handle<List> keys = newList();
    keys->elements.reserve(entries->table.size());
    for (uint32_t position = 0; const Table::Entry* entry = entries->table.next(position);) {
        const Value key = entry->key.value();
        keys->elements.push(key);
        if (Slot* variable = plainVariable(key)) {
            variable->assign(entry->slot.value());
        } else {
            FARRIER_CHECK(writeVariable(key, entry->slot.value()));
        }
    }
    return keys;
}

Ref gatherVariables(List& names) {
    Handle<List> values = newList();
    values->elements.reserve(names.elements.size());
    for (const Value name : names.elements) {
        const Slot* variable = plainVariable(name);
        FARRIER_TRY(value, variable != nullptr ? Ref(variable->value()) : probeVariable(name));
        values->elements.push(value.isAbsent() ? Ref() : std::move(value));
    }
    return values;
}

Ref storeGathered(Slot& dict, List& keys, List& values, Values path) {
    if (!path.empty()) {
        return changeEntry(dict, path[0], [&](Slot& inner) {
            return inner.tag == Tag::Absent ? Ref() : storeGathered(inner, keys, values, path.subspan(1));
        });
    }
    for (uint32_t i = 0; i < keys.elements.size(); ++i) {
        if (!isUnchanged(dict, i, keys.elements[i], values.elements[i])) {
            FARRIER_CHECK(storeEntry(dict, keys.elements[i], values.elements[i]));
        }
    }
    return {};
}

} // namespace farrier::rt::cloverfield::prim
