// Reads values as dicts, and follows paths of keys through them.
#include "runtime-lib/cloverfield/values/dict.h"

#include "frontend/cloverfield/text/number_syntax.h"
#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield {
namespace {

Handle<Dict> dictOfPairs(const List& list) {
    const Elements& elements = list.elements;
    if (elements.size() % 2 != 0) {
        fail({"missing value to go with key"}, "TCL VALUE DICTIONARY");
        return {};
    }
    Handle<Dict> dict = newDict();
    dict->table.reserve(elements.size() / 2);
    for (uint32_t i = 0; i < elements.size(); i += 2) {
        const Ref key = toKey(elements[i]);
        if (key.isFailed()) {
            return {};
        }
        dict->table.insert(key).assign(elements[i + 1]);
    }
    return dict;
}

[[gnu::cold]] Ref failMissingKey(Value key) {
    const Text text(key);
    return fail({"key \"", text, "\" not known in dictionary"}, "TCL LOOKUP DICT", text);
}

} // namespace

void Dict::trace(Tracer& tracer) const {
    table.trace(tracer);
    traceCaches(tracer);
}

Slot* Dict::find(Value key) const {
    return table.find(toKey(key));
}

void Dict::put(Value key, Ref value) {
    table.insert(toKey(key)).assign(std::move(value));
}

bool Dict::remove(Value key) {
    return table.remove(toKey(key));
}

Ref convertToKey(Value value) {
    FARRIER_NEED(text, toText(value));
    const std::optional<int64_t> integer = syntax::parseUsualInteger(text->view());
    return integer ? Ref(Value::integer(*integer)) : Ref(std::move(text));
}

Handle<Dict> convertToDict(Value value) {
    if (value.is(Tag::Datum)) {
        const Ref target = resolveDatum(value);
        return target.isFailed() ? Handle<Dict>() : toDict(target);
    }
    const bool isUnread = value.is(Tag::String) && knownList(value) == nullptr;
    const Handle<List> list = isUnread ? parseList(value.as<String>().view(), Reading::Dict) : toList(value);
    Handle<Dict> dict = list ? dictOfPairs(*list) : Handle<Dict>();
    if (dict && value.is(Tag::String)) {
        cacheForm(value.as<String>(), *dict);
    } else if (dict && value.is(Tag::List)) {
        list->cache(list->view, *dict);
    }
    return dict;
}

Dict* editDict(Slot& slot) {
    if (slot.tag != Tag::Dict) {
        Handle<Dict> dict = slot.tag == Tag::Absent ? newDict() : toDict(slot.value());
        if (!dict) {
            return nullptr;
        }
        slot.assign(std::move(dict));
    }
    if (slot.value().heap()->count > 1) {
        Handle<Dict> copy = makeCollection<Dict>(Tag::Dict, slot.value().as<Dict>().table);
        copy->spare = slot.value().heap()->spare;
        slot.assign(std::move(copy));
    }
    auto& dict = slot.value().as<Dict>();
    if (!dict.isEditable()) {
        dict.dropCaches();
    }
    return &dict;
}

Ref valueAt(Value dict, Values keys) {
    Ref current = dict;
    for (const Value key : keys) {
        FARRIER_TRY(usualKey, toKey(key));
        FARRIER_NEED(entries, toDict(current));
        const Slot* slot = entries->table.find(usualKey);
        if (slot == nullptr) {
            return failMissingKey(usualKey);
        }
        current = slot->value();
    }
    return current;
}

Ref probeAt(Value dict, Values keys) {
    Ref current = dict;
    for (const Value key : keys) {
        FARRIER_TRY(usualKey, toKey(key));
        FARRIER_TRY(target, resolved(current));
        const Handle<Dict> entries = toDict(target);
        const Slot* slot = entries ? entries->table.find(usualKey) : nullptr;
        if (slot == nullptr) {
            return Value::absent();
        }
        current = slot->value();
    }
    return current;
}

Ref changeEntry(Slot& dictSlot, Value key, Change change) {
    FARRIER_TRY(usualKey, toKey(key));
    return changeOrRestore(dictSlot, Tag::Dict, [&]() -> Ref {
        FARRIER_NEED(dict, editDict(dictSlot));
        // A delayed word that `change` substitutes then finds the dict shared, and leaves it alone.
        const Handle<Dict> keepAlive = *dict;
        Slot& slot = dict->table.insert(usualKey);
        Ref result = change(slot);
        if (slot.tag == Tag::Absent) [[unlikely]] {
            dict->table.remove(usualKey);
        }
        return result;
    });
}

Ref putAt(Slot& dict, Values keys, Value value) {
    if (keys.empty()) {
        dict.assign(value);
        return {};
    }
    if (stackIsExhausted()) {
        return failTooDeep();
    }
    return changeEntry(dict, keys[0], [&](Slot& inner) { return putAt(inner, keys.subspan(1), value); });
}

Ref removeAt(Slot& dict, Values keys) {
    if (keys.size() == 1) {
        FARRIER_TRY(key, toKey(keys[0]));
        FARRIER_NEED(entries, editDict(dict));
        entries->table.remove(key);
        return {};
    }
    if (stackIsExhausted()) {
        return failTooDeep();
    }
    return changeEntry(dict, keys[0], [&](Slot& inner) {
        return inner.tag == Tag::Absent ? failMissingKey(keys[0]) : removeAt(inner, keys.subspan(1));
    });
}

} // namespace farrier::rt::cloverfield
