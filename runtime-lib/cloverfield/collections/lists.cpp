// The commands that make, read and edit lists.
#include "runtime-lib/cloverfield/primitives/lists.h"
#include "runtime-lib/cloverfield/evaluation/joined_scripts.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/text/text_builder.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

int64_t sizeOf(const List& list) {
    return list.elements.size();
}

/// A copy in which `values` stand in place of the elements from `first` up to `end`.
Ref spliced(const List& list, int64_t first, int64_t end, Values values) {
    const auto head = static_cast<size_t>(std::clamp<int64_t>(first, 0, sizeOf(list)));
    const auto tail = static_cast<size_t>(std::clamp<int64_t>(end, static_cast<int64_t>(head), sizeOf(list)));
    Elements elements;
    elements.reserve(list.elements.size() - (tail - head) + values.size());
    elements.append(list.elements, 0, head);
    for (const Value value : values) {
        elements.push(value);
    }
    elements.append(list.elements, tail, list.elements.size() - tail);
    return newList(std::move(elements));
}

/// Calls `use` with the indices of `lindex` or `lset`, of which a lone one may be a list of them.
template <typename Use>
Ref withIndexPath(Values indices, Use use) {
    if (indices.size() != 1 || indices[0].is(Tag::Int)) {
        return use(indices);
    }
    FARRIER_NEED(path, toIndexPath(indices[0]));
    return use(valuesOf(*path));
}

} // namespace

Ref listCommand(Arguments arguments) {
    return newList(arguments);
}

Ref llengthCommand(Arguments arguments) {
    if (arguments.size() != 1) {
        return failUsage("llength list");
    }
    FARRIER_NEED(list, toList(arguments[0]));
    return integer(sizeOf(*list));
}

Ref lindexCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("lindex list ?index ...?");
    }
    return withIndexPath(arguments.subspan(1), [&](Values path) { return elementAt(arguments[0], path); });
}

Ref lsetCommand(Arguments arguments) {
    if (arguments.size() < 2) {
        return failUsage("lset listVar ?index? ?index ...? value");
    }
    FARRIER_CHECK(readVariable(arguments.asPassed(0)));
    return withIndexPath(arguments.subspan(1, arguments.size() - 2), [&](Values path) {
        return updateVariable(arguments.asPassed(0),
                              [&](Slot& slot) { return replaceElement(slot, path, arguments.back()); });
    });
}

Ref lappendCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("lappend varName ?value ...?");
    }
    return updateVariable(arguments.asPassed(0), [&](Slot& slot) { return pushToSlot(slot, arguments.subspan(1)); });
}

Ref lassignCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("lassign list ?varName ...?");
    }
    FARRIER_NEED(list, toList(arguments[0]));
    const Arguments names = arguments.from(1);
    for (size_t i = 0; i < names.size(); ++i) {
        FARRIER_CHECK(writeVariable(names.asPassed(i), i < list->elements.size() ? list->elements[i] : emptyText()));
    }
    return sliceOf(*list, std::ssize(names), sizeOf(*list));
}

Ref lrangeCommand(Arguments arguments) {
    return arguments.size() == 3 ? prim::listRange(arguments[0], arguments[1], arguments[2])
                                 : failUsage("lrange list first last");
}

Ref linsertCommand(Arguments arguments) {
    if (arguments.size() < 2) {
        return failUsage("linsert list index ?element ...?");
    }
    FARRIER_NEED(list, toList(arguments[0]));
    FARRIER_NEED(index, toIndex(arguments[1], sizeOf(*list)));
    return storeThrough(arguments.asPassed(0), spliced(*list, *index, *index, arguments.subspan(2)));
}

Ref lreplaceCommand(Arguments arguments) {
    if (arguments.size() < 3) {
        return failUsage("lreplace list first last ?element ...?");
    }
    FARRIER_NEED(list, toList(arguments[0]));
    FARRIER_NEED(first, toIndex(arguments[1], sizeOf(*list) - 1));
    FARRIER_NEED(last, toIndex(arguments[2], sizeOf(*list) - 1));
    const int64_t end = std::min(*last, sizeOf(*list)) + 1;
    return storeThrough(arguments.asPassed(0), spliced(*list, *first, end, arguments.subspan(3)));
}

Ref lrepeatCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("lrepeat count ?value ...?");
    }
    FARRIER_NEED(count, toInt(arguments[0]));
    if (*count < 0) {
        return fail({"bad count \"", std::to_string(*count), "\": must be integer >= 0"},
                    "TCL OPERATION LREPEAT NEGARG");
    }
    const Values values = arguments.subspan(1);
    if (!values.empty() && *count > Elements::maxSize / std::ssize(values)) {
        return fail({"max length of a Tcl list (", std::to_string(Elements::maxSize), " elements) exceeded"},
                    "TCL MEMORY");
    }
    const size_t size = static_cast<size_t>(*count) * values.size();
    Elements elements;
    elements.reserve(size);
    while (elements.size() < size) {
        for (const Value value : values) {
            elements.push(value);
        }
    }
    return newList(std::move(elements));
}

Ref lreverseCommand(Arguments arguments) {
    if (arguments.size() != 1) {
        return failUsage("lreverse list");
    }
    FARRIER_NEED(list, toList(arguments[0]));
    if (list->elements.empty()) {
        return arguments[0];
    }
    Elements reversed;
    reversed.reserve(list->elements.size());
    for (size_t i = list->elements.size(); i > 0; --i) {
        reversed.push(list->elements[i - 1]);
    }
    return newList(std::move(reversed));
}

Ref concatCommand(Arguments arguments) {
    return arguments.empty() ? emptyText() : storeThrough(arguments.asPassed(0), concatenateWords(arguments));
}

Ref joinCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 2) {
        return failUsage("join list ?joinString?");
    }
    FARRIER_NEED(list, toList(arguments[0]));
    const Elements& elements = list->elements;
    if (elements.size() <= 1) {
        return elements.empty() ? emptyText() : elements[0];
    }
    const Text separator(arguments.size() == 2 ? arguments[1] : byteString(' '));
    TextBuilder joined;
    joined += Text(elements[0]);
    for (size_t i = 1; i < elements.size(); ++i) {
        joined += separator;
        joined += Text(elements[i]);
    }
    return joined.finish();
}

} // namespace farrier::rt::cloverfield::commands
