// `array`. Where the variable has traces, each element is read, set or unset by itself, so that they run.
#include "runtime-lib/cloverfield/variables/arrays.h"

#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/frames.h"
#include "runtime-lib/cloverfield/text/pattern.h"
#include "runtime-lib/cloverfield/values/array.h"
#include "runtime-lib/cloverfield/variables/access.h"
#include "runtime-lib/cloverfield/variables/array_search.h"

namespace farrier::rt::cloverfield::commands {
namespace {

/// The variable that the first argument names.
struct NamedArray {
    /// Runs its array traces. `action` is as for `VariableAccess::named`.
    static std::optional<NamedArray> of(Arguments arguments, std::string_view action = {}) {
        std::optional<VariableAccess> access = VariableAccess::named(*running.frame, arguments.asPassed(0), action);
        if (!access) {
            return std::nullopt;
        }
        NamedArray array{std::move(*access), arguments.dialect()};
        const bool hasTraces = array.isTraced() && (array.access.address().probe().isAbsent() || array.entries());
        return hasTraces && array.access.runArrayTraces().isFailed() ? std::nullopt : std::optional(std::move(array));
    }

    /// Empty if it is no array. In Cloverfield any valid dict is one.
    Handle<Dict> entries() const {
        const Ref value = access.address().probe();
        if (value.isAbsent() || (dialect == Dialect::Tcl && !value.isFailed() && !isArray(value))) {
            return {};
        }
        Handle<Dict> dict = value.isFailed() ? Handle<Dict>() : toDict(value);
        if (!dict) {
            takePending();
        }
        return dict;
    }

    bool isTraced() const { return access.address().traced() != nullptr && access.address().isWhole(); }

    VariableAccess access;
    Dialect dialect;
};

/// Lists the keys that match the pattern, if there is one, each with its value if `withValues`.
Ref listEntries(const Handle<Dict>& dict, Values patterns, Pattern::Style style, bool withValues) {
    if (!dict) {
        return newList();
    }
    Elements entries;
    const auto add = [&](Value key, Value value) {
        entries.push(key);
        if (withValues) {
            entries.push(value);
        }
    };
    if (patterns.empty()) {
        entries.reserve(size_t{dict->table.size()} * (withValues ? 2 : 1));
        dict->forEach(add);
        return newList(std::move(entries));
    }
    FARRIER_TRY(source, plain(patterns.back()));
    FARRIER_NEED(pattern, Pattern::of(source, style, false));
    if (const Value key = pattern->soleKey(); !key.isAbsent()) {
        if (const Slot* slot = dict->table.find(key)) {
            add(key, slot->value());
        }
        return newList(std::move(entries));
    }
    for (uint32_t position = 0; const Table::Entry* entry = dict->table.next(position);) {
        FARRIER_NEED(matches, pattern->matches(entry->key.value()));
        if (*matches) {
            add(entry->key.value(), entry->slot.value());
        }
    }
    return newList(std::move(entries));
}

Ref keysOf(const NamedArray& array, Values patterns) {
    return listEntries(array.entries(), patterns, Pattern::Style::Glob, false);
}

Ref exists(Arguments arguments) {
    FARRIER_NEED(array, NamedArray::of(arguments));
    return truth(static_cast<bool>(array->entries()));
}

Ref size(Arguments arguments) {
    FARRIER_NEED(array, NamedArray::of(arguments));
    const Handle<Dict> entries = array->entries();
    return integer(entries ? entries->table.size() : 0);
}

Ref get(Arguments arguments) {
    FARRIER_NEED(array, NamedArray::of(arguments));
    if (!array->isTraced()) {
        return listEntries(array->entries(), arguments.subspan(1), Pattern::Style::Glob, true);
    }
    FARRIER_TRY(keys, keysOf(*array, arguments.subspan(1)));
    Elements pairs;
    for (const Value key : keys.as<List>().elements) {
        const VariableAccess element = array->access.element(key);
        FARRIER_TRY(value, element.readLeniently());
        if (!value.isAbsent()) {
            pairs.push(key);
            pairs.push(std::move(value));
        } else if (!array->entries()) {
            return element.failMissing("read");
        }
    }
    return newList(std::move(pairs));
}

Ref names(Arguments arguments) {
    static constexpr std::string_view styles[] = {"-exact", "-glob", "-regexp"};
    FARRIER_NEED(array, NamedArray::of(arguments));
    FARRIER_NEED(style, arguments.size() == 3 ? choose<Pattern::Style>(styles, arguments[1]) : Pattern::Style::Glob);
    return listEntries(array->entries(), arguments.subspan(1), *style, false);
}

Ref failToMakeArray(const VariableAccess& access, const Elements& pairs) {
    if (pairs.empty()) {
        return fail({"can't array set \"", access.writtenName(), "\": variable isn't array"}, "TCL WRITE ARRAY");
    }
    FARRIER_TRY(key, plain(pairs[0]));
    return access.element(key).failMissing("set");
}

Ref set(Arguments arguments) {
    FARRIER_NEED(array, NamedArray::of(arguments, "set"));
    FARRIER_NEED(list, toList(arguments[1]));
    const VariableAccess& access = array->access;
    const Elements& pairs = list->elements;
    if (pairs.size() % 2 != 0) {
        return fail({"list must have an even number of elements"}, "TCL ARGUMENT FORMAT");
    }
    const size_t atOnce = array->isTraced() ? 0 : pairs.size();
    const auto fill = [&](Slot& slot) -> Ref {
        Dict* dict = editArray(slot);
        if (dict == nullptr) {
            return failToMakeArray(access, pairs);
        }
        for (size_t i = 0; i < atOnce; i += 2) {
            FARRIER_TRY(key, toKey(pairs[i]));
            dict->table.insert(key).assign(pairs[i + 1]);
        }
        return {};
    };
    FARRIER_CHECK(array->isTraced() ? access.address().update(fill) : access.change(fill));
    for (size_t i = atOnce; i < pairs.size(); i += 2) {
        FARRIER_TRY(key, toKey(pairs[i]));
        FARRIER_CHECK(access.element(key).write(pairs[i + 1]));
    }
    return {};
}

Ref unset(Arguments arguments) {
    FARRIER_NEED(array, NamedArray::of(arguments));
    if (!array->entries()) {
        return {};
    }
    if (arguments.size() == 1) {
        return array->access.unset(false);
    }
    FARRIER_TRY(keys, keysOf(*array, arguments.subspan(1)));
    if (array->isTraced()) {
        for (const Value key : keys.as<List>().elements) {
            FARRIER_CHECK(array->access.element(key).unset());
        }
        return {};
    }
    FARRIER_CHECK(array->access.change([&](Slot& slot) -> Ref {
        FARRIER_NEED(dict, editDict(slot));
        for (const Value key : keys.as<List>().elements) {
            dict->table.remove(key);
        }
        return {};
    }));
    return {};
}

Handle<Dict> requireArray(Arguments arguments) {
    const std::optional<NamedArray> array = NamedArray::of(arguments);
    Handle<Dict> entries = array ? array->entries() : Handle<Dict>();
    if (array && !entries) {
        const Text name(arguments[0]);
        fail({"\"", name, "\" isn't an array"}, "TCL LOOKUP ARRAY", name);
    }
    return entries;
}

Ref startSearch(Arguments arguments) {
    FARRIER_NEED(entries, requireArray(arguments));
    FARRIER_TRY(keys, listEntries(entries, {}, Pattern::Style::Glob, false));
    return beginSearch({Text(arguments[0]), *entries}, keys.as<List>());
}

Ref anyMore(Arguments arguments) {
    FARRIER_NEED(entries, requireArray(arguments));
    FARRIER_NEED(left, namesLeftIn({Text(arguments[0]), *entries}, Text(arguments[1])));
    return truth(!left->empty());
}

Ref nextElement(Arguments arguments) {
    FARRIER_NEED(entries, requireArray(arguments));
    FARRIER_NEED(left, namesLeftIn({Text(arguments[0]), *entries}, Text(arguments[1])));
    return left->empty() ? emptyText() : left->shift();
}

Ref doneSearch(Arguments arguments) {
    FARRIER_NEED(entries, requireArray(arguments));
    return endSearch({Text(arguments[0]), *entries}, Text(arguments[1]));
}

Ref statistics(Arguments arguments) {
    FARRIER_NEED(entries, requireArray(arguments));
    return newString(concat(entries->table.size(), " entries in table"));
}

constexpr Subcommand subcommands[] = {
    {"anymore", anyMore, 2, 2, "arrayName searchId"},      {"donesearch", doneSearch, 2, 2, "arrayName searchId"},
    {"exists", exists, 1, 1, "arrayName", Takes::Carried}, {"get", get, 1, 2, "arrayName ?pattern?", Takes::Carried},
    {"names", names, 1, 3, "arrayName ?mode? ?pattern?"},  {"nextelement", nextElement, 2, 2, "arrayName searchId"},
    {"set", set, 2, 2, "arrayName list", Takes::Carried},  {"size", size, 1, 1, "arrayName", Takes::Carried},
    {"startsearch", startSearch, 1, 1, "arrayName"},       {"statistics", statistics, 1, 1, "arrayName"},
    {"unset", unset, 1, 2, "arrayName ?pattern?"},
};

} // namespace

Subcommands arraySubcommands() {
    return subcommands;
}

Ref arrayCommand(Arguments arguments) {
    return runSubcommand("array", subcommands, arguments);
}

} // namespace farrier::rt::cloverfield::commands
