// `array`. An array is a dict held in a variable.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/text/pattern.h"
#include "runtime-lib/cloverfield/variables/array_search.h"

namespace farrier::rt::cloverfield::commands {
namespace {

/// The array that the first argument names, as a Dict; absent if it names none. In Cloverfield any valid dict is one.
Ref findArray(Arguments arguments) {
    FARRIER_TRY(value, probeVariable(arguments.asPassed(0)));
    if (value.isAbsent() || value.is(Tag::Dict)) {
        return value;
    }
    if (arguments.dialect() == Dialect::Cloverfield) {
        if (Handle<Dict> dict = toDict(value)) {
            return dict;
        }
        takePending();
    }
    return Value::absent();
}

/// Lists the keys that match the pattern, if there is one, each with its value if `withValues`.
Ref listEntries(Arguments arguments, Values patterns, Pattern::Style style, bool withValues) {
    FARRIER_TRY(array, findArray(arguments));
    if (array.isAbsent()) {
        return newList();
    }
    Elements entries;
    const auto add = [&](Value key, Value value) {
        entries.push(key);
        if (withValues) {
            entries.push(value);
        }
    };
    const Dict& dict = array.as<Dict>();
    if (patterns.empty()) {
        entries.reserve(size_t{dict.table.size()} * (withValues ? 2 : 1));
        dict.forEach(add);
        return newList(std::move(entries));
    }
    FARRIER_TRY(source, plain(patterns.back()));
    FARRIER_NEED(pattern, Pattern::of(source, style, false));
    if (const Value key = pattern->soleKey(); !key.isAbsent()) {
        if (const Slot* slot = dict.table.find(key)) {
            add(key, slot->value());
        }
        return newList(std::move(entries));
    }
    for (uint32_t position = 0; const Table::Entry* entry = dict.table.next(position);) {
        FARRIER_NEED(matches, pattern->matches(entry->key.value()));
        if (*matches) {
            add(entry->key.value(), entry->slot.value());
        }
    }
    return newList(std::move(entries));
}

Ref exists(Arguments arguments) {
    FARRIER_TRY(array, findArray(arguments));
    return truth(!array.isAbsent());
}

Ref size(Arguments arguments) {
    FARRIER_TRY(array, findArray(arguments));
    return integer(array.isAbsent() ? 0 : array.as<Dict>().table.size());
}

Ref get(Arguments arguments) {
    return listEntries(arguments, arguments.subspan(1), Pattern::Style::Glob, true);
}

Ref names(Arguments arguments) {
    static constexpr std::string_view styles[] = {"-exact", "-glob", "-regexp"};
    FARRIER_NEED(style, arguments.size() == 3 ? choose<Pattern::Style>(styles, arguments[1]) : Pattern::Style::Glob);
    return listEntries(arguments, arguments.subspan(1), *style, false);
}

Ref set(Arguments arguments) {
    FARRIER_NEED(list, toList(arguments[1]));
    const Elements& pairs = list->elements;
    if (pairs.size() % 2 != 0) {
        return fail({"list must have an even number of elements"}, "TCL ARGUMENT FORMAT");
    }
    FARRIER_CHECK(updateVariable(arguments.asPassed(0), [&](Slot& slot) -> Ref {
        FARRIER_NEED(dict, editDict(slot));
        for (size_t i = 0; i < pairs.size(); i += 2) {
            FARRIER_TRY(key, toKey(pairs[i]));
            dict->table.insert(key).assign(pairs[i + 1]);
        }
        return {};
    }));
    return {};
}

Ref unset(Arguments arguments) {
    FARRIER_TRY(isArray, exists(arguments));
    if (!isArray.asBool()) {
        return {};
    }
    if (arguments.size() == 1) {
        FARRIER_CHECK(unsetVariable(arguments.asPassed(0)));
        return {};
    }
    FARRIER_TRY(keys, names(arguments));
    FARRIER_CHECK(updateVariable(arguments.asPassed(0), [&](Slot& slot) -> Ref {
        FARRIER_NEED(dict, editDict(slot));
        for (const Value key : keys.as<List>().elements) {
            dict->table.remove(key);
        }
        return {};
    }));
    return {};
}

Ref expectArray(Arguments arguments) {
    FARRIER_TRY(array, findArray(arguments));
    const Text name(arguments[0]);
    return array.isAbsent() ? fail({"\"", name, "\" isn't an array"}, "TCL LOOKUP ARRAY", name) : Ref();
}

Ref startSearch(Arguments arguments) {
    FARRIER_CHECK(expectArray(arguments));
    FARRIER_TRY(keys, names(arguments));
    return beginSearch(Text(arguments[0]), keys.as<List>());
}

Ref anyMore(Arguments arguments) {
    FARRIER_CHECK(expectArray(arguments));
    FARRIER_NEED(left, namesLeftIn(Text(arguments[0]), Text(arguments[1])));
    return truth(!left->empty());
}

Ref nextElement(Arguments arguments) {
    FARRIER_CHECK(expectArray(arguments));
    FARRIER_NEED(left, namesLeftIn(Text(arguments[0]), Text(arguments[1])));
    return left->empty() ? emptyText() : left->shift();
}

Ref doneSearch(Arguments arguments) {
    FARRIER_CHECK(expectArray(arguments));
    return endSearch(Text(arguments[0]), Text(arguments[1]));
}

Ref statistics(Arguments arguments) {
    FARRIER_CHECK(expectArray(arguments));
    FARRIER_TRY(count, size(arguments));
    return newString(concat(count.asInt(), " entries in table"));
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
