// The subcommands of `dict` that run a script.
#include "frontend/cloverfield/grammar/control.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/cloverfield/interpreter/value_words.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield::commands {
namespace {

/// Runs the script for each entry, and gives `completed` the key's variable, the entry and the script's result.
template <typename Completed>
Ref eachEntry(std::string_view subcommand, Arguments arguments, Completed completed) {
    ValueWords words(arguments);
    const grammar::Iteration parts = grammar::readDictLoop(words, subcommand);
    FARRIER_CHECK(words.check());
    FARRIER_NEED(names, toList(arguments[parts.variables]));
    FARRIER_NEED(entries, toDict(arguments[parts.values]));
    for (uint32_t position = 0; const Table::Entry* entry = entries->table.next(position);) {
        FARRIER_CHECK(writeVariable(names->elements[0], entry->key.value()));
        FARRIER_CHECK(writeVariable(names->elements[1], entry->slot.value()));
        Ref result;
        const Turn turn = runLoopBody(arguments.back(), arguments.dialect(), result);
        if (turn == Turn::Failed) {
            return addErrorBody({"\"dict ", subcommand, subcommand == "filter" ? "\" script" : "\" body"});
        }
        if (turn == Turn::Broken) {
            return {};
        }
        if (turn == Turn::Completed) {
            FARRIER_CHECK(completed(names->elements[0], *entry, result));
        }
    }
    return {};
}

/// Stores each variable under its key, or removes the key if the variable has gone.
Ref writeBack(Slot& dict, Values path, Values keysAndValues) {
    if (!path.empty()) {
        return changeEntry(dict, path[0], [&](Slot& inner) {
            return inner.tag == Tag::Absent ? Ref() : writeBack(inner, path.subspan(1), keysAndValues);
        });
    }
    for (size_t i = 0; i < keysAndValues.size(); i += 2) {
        const Values key = keysAndValues.subspan(i, 1);
        FARRIER_CHECK(keysAndValues[i + 1].isAbsent() ? removeAt(dict, key) : putAt(dict, key, keysAndValues[i + 1]));
    }
    return {};
}

/// Runs the script with each key's value in its variable, and then stores the variables back, however it ended.
Ref runWithEntries(std::string_view subcommand, Arguments arguments, Values path, Value dict, Values keysAndNames) {
    for (size_t i = 0; i < keysAndNames.size(); i += 2) {
        FARRIER_TRY(value, probeAt(dict, keysAndNames.subspan(i, 1)));
        FARRIER_CHECK(value.isAbsent() ? unsetVariable(keysAndNames[i + 1])
                                       : writeVariable(keysAndNames[i + 1], value));
    }
    const Ref result = runScript(arguments.back(), arguments.dialect());
    FARRIER_TRY(outcome,
                outcomeOfResult(result.isFailed() ? addErrorContext({"body of \"dict ", subcommand, "\""}) : result));
    std::vector<Ref> held;
    std::vector<Value> keysAndValues(keysAndNames.begin(), keysAndNames.end());
    for (size_t i = 1; i < keysAndValues.size(); i += 2) {
        FARRIER_TRY(value, probeVariable(keysAndNames[i]));
        keysAndValues[i] = held.emplace_back(std::move(value));
    }
    if (!probeVariable(arguments[0]).isAbsent()) {
        FARRIER_CHECK(updateVariable(arguments[0], [&](Slot& slot) { return writeBack(slot, path, keysAndValues); }));
    }
    return prim::resumeOutcome(outcome);
}

} // namespace

Ref dictFor(Arguments arguments) {
    return eachEntry("for", arguments, [](Value, const Table::Entry&, Value) { return Ref(); });
}

Ref dictMap(Arguments arguments) {
    Handle<Dict> mapped = newDict();
    const auto store = [&](Value keyName, const Table::Entry&, Value result) -> Ref {
        FARRIER_TRY(name, readVariable(keyName));
        FARRIER_TRY(key, toKey(name));
        mapped->put(key, result);
        return {};
    };
    FARRIER_CHECK(eachEntry("map", arguments, store));
    return mapped;
}

Ref dictFilterByScript(Arguments arguments) {
    Handle<Dict> kept = newDict();
    const auto keep = [&](Value, const Table::Entry& entry, Value result) -> Ref {
        FARRIER_NEED(isKept, toBoolean(result));
        if (*isKept) {
            kept->put(entry.key.value(), entry.slot.value());
        }
        return {};
    };
    FARRIER_CHECK(eachEntry("filter", arguments, keep));
    return kept;
}

Ref dictUpdate(Arguments arguments) {
    if (arguments.size() < 4 || arguments.size() % 2 != 0) {
        return failUsage("dict update dictVarName key varName ?key varName ...? script");
    }
    FARRIER_TRY(value, readVariable(arguments[0]));
    FARRIER_NEED(dict, toDict(value));
    return runWithEntries("update", arguments, {}, *dict, arguments.subspan(1, arguments.size() - 2));
}

Ref dictWith(Arguments arguments) {
    if (arguments.size() < 2) {
        return failUsage("dict with dictVarName ?key ...? script");
    }
    const Values path = arguments.subspan(1, arguments.size() - 2);
    FARRIER_TRY(whole, readVariable(arguments[0]));
    FARRIER_TRY(part, valueAt(whole, path));
    FARRIER_NEED(dict, toDict(part));
    const Handle<List> keysAndNames = newList();
    dict->forEach([&](Value key, Value) {
        keysAndNames->elements.push(key);
        keysAndNames->elements.push(key);
    });
    // Held here, the dict would have to be copied for the variables to be stored back.
    whole = {};
    return runWithEntries("with", arguments, path, *dict, valuesOf(*keysAndNames));
}

} // namespace farrier::rt::cloverfield::commands
