// The subcommands of `dict` that run a script.
#include "frontend/cloverfield/grammar/control.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/cloverfield/interpreter/value_words.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/primitives/dict_variables.h"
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

/// Runs the script, and then stores the variables back under their keys, however it ended.
Ref runAndStore(std::string_view subcommand, Arguments arguments, Values path, List& keys, List& names) {
    const Ref result = runScript(arguments.back(), arguments.dialect());
    FARRIER_TRY(outcome,
                outcomeOfResult(result.isFailed() ? addErrorContext({"body of \"dict ", subcommand, "\""}) : result));
    FARRIER_TRY(values, prim::gatherVariables(names));
    if (!probeVariable(arguments[0]).isAbsent()) {
        FARRIER_CHECK(updateVariable(
            arguments[0], [&](Slot& slot) { return prim::storeGathered(slot, keys, values.as<List>(), path); }));
    }
    return prim::resumeOutcome(outcome);
}

/// Sets or unsets a variable for each key. The dict is held no longer, or it would be copied when they are stored back.
Ref unpackChosen(Value variable, const List& keys, const List& names) {
    FARRIER_TRY(dict, readVariable(variable));
    for (uint32_t i = 0; i < keys.elements.size(); ++i) {
        FARRIER_TRY(value, prim::probeEntry(dict, keys.elements[i]));
        FARRIER_CHECK(value.isAbsent() ? unsetVariable(names.elements[i]) : writeVariable(names.elements[i], value));
    }
    return {};
}

Ref unpackAll(Value variable, Values path) {
    FARRIER_TRY(dict, readVariable(variable));
    return prim::unpackEntries(dict, path);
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
    const Handle<List> keys = newList();
    const Handle<List> names = newList();
    for (size_t i = 1; i + 1 < arguments.size(); i += 2) {
        keys->elements.push(arguments[i]);
        names->elements.push(arguments[i + 1]);
    }
    FARRIER_CHECK(unpackChosen(arguments[0], *keys, *names));
    return runAndStore("update", arguments, {}, *keys, *names);
}

Ref dictWith(Arguments arguments) {
    if (arguments.size() < 2) {
        return failUsage("dict with dictVarName ?key ...? script");
    }
    const Values path = arguments.subspan(1, arguments.size() - 2);
    FARRIER_TRY(keys, unpackAll(arguments[0], path));
    return runAndStore("with", arguments, path, keys.as<List>(), keys.as<List>());
}

} // namespace farrier::rt::cloverfield::commands
