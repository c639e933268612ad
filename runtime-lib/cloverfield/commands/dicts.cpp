// `dict`, but for the subcommands that run scripts.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/commands/support.h"
#include "runtime-lib/cloverfield/dict.h"

#include <algorithm>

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
    if (arguments.size() == 1) {
        return toDict(arguments[0]) ? resolved(arguments[0]) : Ref::failed();
    }
    FARRIER_NEED(merged, copyOf(arguments[0]));
    for (const Value word : arguments.subspan(1)) {
        FARRIER_NEED(other, toDict(word));
        other->forEach([&](Value key, Value value) { merged->table.insert(key).assign(value); });
    }
    return storeThrough(arguments.asPassed(0), std::move(merged));
}

Ref get(Arguments arguments) {
    if (arguments.size() == 1) {
        FARRIER_NEED(dict, toDict(arguments[0]));
        return makeCollection<Dict>(Tag::Dict, dict->table);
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

bool matchesAny(Values patterns, Value plainValue) {
    const Text text(plainValue);
    return std::ranges::any_of(patterns, [&](Value pattern) { return matchesGlob(Text(pattern), text, false); });
}

enum class Side : uint8_t { Key, Value };

template <Side side>
Ref listSide(Arguments arguments) {
    FARRIER_NEED(dict, toDict(arguments[0]));
    const Values patterns = arguments.subspan(1);
    Elements chosen;
    chosen.reserve(patterns.empty() ? dict->table.size() : 0);
    dict->forEach([&](Value key, Value value) {
        const Value candidate = side == Side::Key ? key : value;
        if (patterns.empty() || matchesAny(patterns, candidate)) {
            chosen.push(candidate);
        }
    });
    return newList(std::move(chosen));
}

/// Without a pattern no text is read, so references and null are handed on.
Ref values(Arguments arguments) {
    return runBuiltin(listSide<Side::Value>, arguments.size() == 1 ? Takes::Carried : Takes::Plain, arguments);
}

template <Side side>
Ref filterSide(Arguments arguments) {
    FARRIER_NEED(dict, toDict(arguments[0]));
    Handle<Dict> chosen = newDict();
    dict->forEach([&](Value key, Value value) {
        if (matchesAny(arguments.subspan(2), side == Side::Key ? key : value)) {
            chosen->table.insert(key).assign(value);
        }
    });
    return chosen;
}

Ref filter(Arguments arguments) {
    static constexpr std::string_view names[] = {"key", "script", "value"};
    FARRIER_TRY(word, plain(arguments[1]));
    FARRIER_NEED(type, chooseFrom(names, word, "filterType"));
    if (names[*type] == "script") {
        return dictFilterByScript(arguments);
    }
    return runBuiltin(names[*type] == "key" ? filterSide<Side::Key> : filterSide<Side::Value>, Takes::Plain, arguments);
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
    {"filter", filter, 2, many, "dictionary filterType ?arg ...?", Takes::Carried},
    {"for", dictFor, 0, many, "", Takes::Carried},
    {"get", get, 1, many, "dictionary ?key ...?", Takes::Carried},
    {"incr", increment, 2, 3, "dictVarName key ?increment?", Takes::Plain},
    {"info", info, 1, 1, "dictionary", Takes::Carried},
    {"keys", listSide<Side::Key>, 1, 2, "dictionary ?pattern?", Takes::Plain},
    {"lappend", appendElements, 2, many, "dictVarName key ?value ...?", Takes::Carried},
    {"map", dictMap, 0, many, "", Takes::Carried},
    {"merge", merge, 0, many, "", Takes::Carried},
    {"remove", remove, 1, many, "dictionary ?key ...?", Takes::Carried},
    {"replace", replace, 0, many, "", Takes::Carried},
    {"set", set, 3, many, "dictVarName key ?key ...? value", Takes::Carried},
    {"size", size, 1, 1, "dictionary", Takes::Carried},
    {"unset", unset, 2, many, "dictVarName key ?key ...?", Takes::Carried},
    {"update", dictUpdate, 0, many, "", Takes::Carried},
    {"values", values, 1, 2, "dictionary ?pattern?", Takes::Carried},
    {"with", dictWith, 0, many, "", Takes::Carried},
};

} // namespace

Ref dictCommand(Arguments arguments) {
    return runSubcommand("dict", subcommands, arguments);
}

} // namespace farrier::rt::cloverfield::commands
