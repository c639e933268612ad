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

/// Calls `use` with the indices of `lindex` or `lset`, of which a lone one may be a list of them.
template <typename Use>
Ref withIndexPath(Values indices, Use use) {
    if (indices.size() != 1 || prim::isOneIndex(indices[0])) {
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
    FARRIER_NEED(gap, gapAt(*list, arguments[1]));
    return storeThrough(arguments.asPassed(0), spliced(std::move(list), *gap, arguments.subspan(2)));
}

Ref lreplaceCommand(Arguments arguments) {
    if (arguments.size() < 3) {
        return failUsage("lreplace list first last ?element ...?");
    }
    FARRIER_NEED(list, toList(arguments[0]));
    FARRIER_NEED(run, runOf(*list, arguments[1], arguments[2]));
    return storeThrough(arguments.asPassed(0), spliced(std::move(list), *run, arguments.subspan(3)));
}

Ref lrepeatCommand(Arguments arguments) {
    return arguments.empty() ? failUsage("lrepeat count ?value ...?")
                             : prim::repeatedList(arguments[0], *newList(arguments.subspan(1)));
}

Ref lreverseCommand(Arguments arguments) {
    return arguments.size() == 1 ? prim::reversedList(arguments[0]) : failUsage("lreverse list");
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
