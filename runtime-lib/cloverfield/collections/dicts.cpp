// `dict`, but for the subcommands that run scripts.
#include "frontend/cloverfield/grammar/control.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/value_words.h"
#include "runtime-lib/cloverfield/text/glob_match.h"
#include "runtime-lib/cloverfield/values/array.h"

namespace farrier::rt::cloverfield::commands {
namespace {

Handle<Dict> copyOf(Value value) {
    const Handle<Dict> original = toDict(value);
    return original ? makeCollection<Dict>(Tag::Dict, original->table) : original;
}

Ref withPairs(Handle<Dict> dict, Values pairs) {
    for (size_t i = 0; i < pairs.size(); i += 2) {
        FARRIER_TRY(key, plain(pairs[i]));
        dict->put(key, pairs[i + 1]);
    }
    return dict;
}

Ref create(Arguments arguments) {
    return arguments.size() % 2 == 0 ? withPairs(newDict(), arguments) : failUsage("dict create ?key value ...?");
}

Ref replace(Arguments arguments) {
    if (arguments.size() % 2 == 0) {
        return failUsage("dict replace dictionary ?key value ...?");
    }
    FARRIER_NEED(dict, copyOf(arguments[0]));
    return storeThrough(arguments.asPassed(0), withPairs(std::move(dict), arguments.subspan(1)));
}

Ref remove(Arguments arguments) {
    FARRIER_NEED(dict, copyOf(arguments[0]));
    for (const Value word : arguments.subspan(1)) {
        FARRIER_TRY(key, plain(word));
        dict->remove(key);
    }
    return storeThrough(arguments.asPassed(0), std::move(dict));
}

Ref merge(Arguments arguments) {
    if (arguments.empty()) {
        return newDict();
    }
    FARRIER_NEED(first, toDict(arguments[0]));
    Handle<Dict> merged;
    for (const Value word : arguments.subspan(1)) {
        FARRIER_NEED(other, toDict(word));
        other->forEach([&](Value key, Value value) {
            merged = merged ? merged : copyOf(*first);
            merged->table.insert(key).assign(value);
        });
    }
    // With nothing added, the dict keeps its text.
    return merged ? storeThrough(arguments.asPassed(0), std::move(merged)) : resolved(arguments[0]);
}

Ref get(Arguments arguments) {
    if (arguments.size() == 1) {
        FARRIER_NEED(dict, toDict(arguments[0]));
        return arguments[0].is(Tag::Dict) && !isArray(arguments[0]) ? dict : copyOf(*dict);
    }
    return valueAt(arguments[0], arguments.subspan(1));
}

Ref exists(Arguments arguments) {
    FARRIER_TRY(value, probeAt(arguments[0], arguments.subspan(1)));
    return truth(!value.isAbsent());
}

Ref size(Arguments arguments) {
    FARRIER_NEED(dict, toDict(arguments[0]));
    return integer(dict->table.size());
}

Ref info(Arguments arguments) {
    FARRIER_NEED(dict, toDict(arguments[0]));
    return newString(concat(dict->table.size(), " entries in table"));
}

enum class Side : uint8_t { Key, Value };

/// Calls `take` on each entry whose key or value matches a pattern. Only that side's text is read,
/// so references, null and metadata are handed on.
template <typename Take>
Ref eachMatch(Value word, Side side, Values patterns, Take take) {
    FARRIER_NEED(dict, toDict(word));
    Elements globs;
    for (const Value pattern : patterns) {
        FARRIER_NEED(text, toText(pattern));
        globs.push(std::move(text));
    }
    if (side == Side::Key && globs.size() == 1 && isLiteralGlob(Text(globs[0]))) {
        if (const Slot* value = dict->find(globs[0])) {
            take(toKey(globs[0]), value->value());
        }
        return {};
    }
    for (uint32_t position = 0; const Table::Entry* entry = dict->table.next(position);) {
        const Value matched = side == Side::Key ? entry->key.value() : entry->slot.value();
        FARRIER_TRY(candidate, hasDatums ? plain(matched) : Ref(matched));
        const Text text(candidate);
        for (const Value glob : globs) {
            if (matchesGlob(glob.as<String>().view(), text, false)) {
                take(entry->key.value(), entry->slot.value());
                break;
            }
        }
    }
    return {};
}

template <Side side>
Ref listSide(Arguments arguments) {
    Elements chosen;
    const auto take = [&](Value key, Value value) { chosen.push(side == Side::Key ? key : value); };
    if (arguments.size() > 1) {
        FARRIER_CHECK(eachMatch(arguments[0], side, arguments.subspan(1), take));
    } else {
        FARRIER_NEED(dict, toDict(arguments[0]));
        chosen.reserve(dict->table.size());
        dict->forEach(take);
    }
    return newList(std::move(chosen));
}

Ref filter(Arguments arguments) {
    ValueWords words(arguments);
    const grammar::DictFilter type = grammar::readDictFilter(words);
    FARRIER_CHECK(words.check());
    if (type == grammar::DictFilter::Script) {
        return dictFilterByScript(arguments);
    }
    Handle<Dict> chosen = newDict();
    FARRIER_CHECK(eachMatch(arguments[0], type == grammar::DictFilter::Key ? Side::Key : Side::Value,
                            arguments.subspan(2),
                            [&](Value key, Value value) { chosen->table.insert(key).assign(value); }));
    return chosen;
}

Ref set(Arguments arguments) {
    const Values keys = arguments.subspan(1, arguments.size() - 2);
    return updateVariable(arguments.asPassed(0), [&](Slot& slot) { return putAt(slot, keys, arguments.back()); });
}

Ref unset(Arguments arguments) {
    return updateVariable(arguments.asPassed(0), [&](Slot& slot) { return removeAt(slot, arguments.subspan(1)); });
}

template <typename Operand>
Ref changeValue(Arguments arguments, Ref (*change)(Slot&, Operand), Operand operand) {
    return updateVariable(arguments.asPassed(0), [&](Slot& dict) {
        return changeEntry(dict, arguments[1], [&](Slot& slot) { return change(slot, operand); });
    });
}

Ref appendText(Arguments arguments) {
    return changeValue(arguments, appendToSlot, arguments.subspan(2));
}

Ref appendElements(Arguments arguments) {
    return changeValue(arguments, pushToSlot, arguments.subspan(2));
}

Ref increment(Arguments arguments) {
    return changeValue(arguments, incrementSlot, arguments.size() == 3 ? arguments[2] : Value::integer(1));
}

constexpr uint8_t many = Subcommand::many;

constexpr Subcommand subcommands[] = {
    {"append", appendText, 2, many, "dictVarName key ?value ...?", Takes::Plain},
    {"create", create, 0, many, "", Takes::Carried},
    {"exists", exists, 2, many, "dictionary key ?key ...?", Takes::Carried},
    {"filter", filter, 0, many, "", Takes::Carried},
    {"for", dictFor, 0, many, "", Takes::Carried},
    {"get", get, 1, many, "dictionary ?key ...?", Takes::Carried},
    {"incr", increment, 2, 3, "dictVarName key ?increment?", Takes::Plain},
    {"info", info, 1, 1, "dictionary", Takes::Carried},
    {"keys", listSide<Side::Key>, 1, 2, "dictionary ?pattern?", Takes::Carried},
    {"lappend", appendElements, 2, many, "dictVarName key ?value ...?", Takes::Carried},
    {"map", dictMap, 0, many, "", Takes::Carried},
    {"merge", merge, 0, many, "", Takes::Carried},
    {"remove", remove, 1, many, "dictionary ?key ...?", Takes::Carried},
    {"replace", replace, 0, many, "", Takes::Carried},
    {"set", set, 3, many, "dictVarName key ?key ...? value", Takes::Carried},
    {"size", size, 1, 1, "dictionary", Takes::Carried},
    {"unset", unset, 2, many, "dictVarName key ?key ...?", Takes::Carried},
    {"update", dictUpdate, 0, many, "", Takes::Carried},
    {"values", listSide<Side::Value>, 1, 2, "dictionary ?pattern?", Takes::Carried},
    {"with", dictWith, 0, many, "", Takes::Carried},
};

} // namespace

Subcommands dictSubcommands() {
    return subcommands;
}

Ref dictCommand(Arguments arguments) {
    return runSubcommand("dict", subcommands, arguments);
}

} // namespace farrier::rt::cloverfield::commands
