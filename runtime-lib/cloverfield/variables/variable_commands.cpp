// The commands on variables, for calls that the lowering has no form for.
#include "runtime-lib/cloverfield/variables/variables.h"

#include "frontend/cloverfield/grammar/options.h"
#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/interpreter/value_words.h"
#include "runtime-lib/cloverfield/variables/links.h"

namespace farrier::rt::cloverfield {

Ref bindVariable(std::string_view name, Value cell) {
    if (syntax::splitElement(name).key) {
        return fail(
            {"bad variable name \"", name, "\": can't create a scalar variable that looks like an array element"},
            "TCL UPVAR LOCAL_ELEMENT");
    }
    const bool isLocal = currentFrame->scope != nullptr && !syntax::isQualified(name);
    const std::string place = isLocal ? std::string(name) : "::" + syntax::fullName(currentFrame->space->name, name);
    FARRIER_NEED(slot, findVariable(*currentFrame, *newString(place), true));
    if (slot->tag != Tag::Absent && slot->tag != Tag::Cell) {
        return fail({"variable \"", name, "\" already exists"}, "TCL UPVAR EXISTS");
    }
    if (!isLocal) {
        namespaceNamed(syntax::qualifiersOf(std::string_view(place).substr(2))).links.emplace(syntax::tailOf(place));
    }
    slot->assign(cell);
    return {};
}

Ref linkGlobal(const Namespace& space, std::string_view name) {
    return linkVariable(globalFrame, *newString("::" + syntax::fullName(space.name, name)));
}

namespace commands {

Ref setCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 2) {
        return failUsage("set varName ?newValue?");
    }
    return arguments.size() == 1 ? readVariable(arguments[0]) : writeVariable(arguments[0], arguments[1]);
}

Ref incrCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 2) {
        return failUsage("incr varName ?increment?");
    }
    const Value amount = arguments.size() == 2 ? arguments[1] : Value::integer(1);
    return updateVariable(arguments[0], [&](Slot& slot) { return incrementSlot(slot, amount); });
}

Ref appendCommand(Arguments arguments) {
    if (arguments.size() < 2) {
        return arguments.empty() ? failUsage("append varName ?value ...?") : readVariable(arguments[0]);
    }
    return updateVariable(arguments[0], [&](Slot& slot) { return appendToSlot(slot, arguments.subspan(1)); });
}

Ref unsetCommand(Arguments arguments) {
    ValueWords words(arguments);
    const auto [complains, firstName] = grammar::readUnset(words);
    FARRIER_CHECK(words.check());
    for (const Value name : arguments.from(firstName)) {
        FARRIER_TRY(wasThere, unsetVariable(name));
        if (complains && !wasThere.asBool()) {
            return failMissing("unset", name);
        }
    }
    return {};
}

Ref globalCommand(Arguments arguments) {
    for (const Value word : currentFrame->scope != nullptr ? Values(arguments) : Values()) {
        const Text name(word);
        FARRIER_TRY(cell, linkGlobal(*globalFrame.space, name));
        FARRIER_CHECK(bindVariable(syntax::tailOf(name), cell));
    }
    return {};
}

Ref variableCommand(Arguments arguments) {
    for (size_t i = 0; i < arguments.size(); i += 2) {
        FARRIER_NEED(name, toText(arguments[i]));
        if (syntax::splitElement(name->view()).key) {
            return fail({"can't define \"", name->view(), "\": name refers to an element in an array"},
                        "TCL UPVAR LOCAL_ELEMENT");
        }
        const std::string global = syntax::fullName(currentFrame->space->name, name->view());
        if (!namespaceNamed(syntax::qualifiersOf(global)).exists) {
            return fail({"can't ", currentFrame->scope != nullptr ? "access" : "define", " \"", name->view(),
                         "\": parent namespace doesn't exist"},
                        "TCL LOOKUP VARNAME", name->view());
        }
        FARRIER_TRY(cell, linkGlobal(*globalFrame.space, global));
        namespaceNamed(syntax::qualifiersOf(global)).declared.emplace(syntax::tailOf(global));
        if (i + 1 < arguments.size()) {
            FARRIER_CHECK(writeVariable(cell, arguments[i + 1]));
        }
        if (currentFrame->scope != nullptr) {
            FARRIER_CHECK(bindVariable(syntax::tailOf(global), cell));
        }
    }
    return {};
}

Ref upvarCommand(Arguments arguments) {
    ValueWords words(arguments);
    const size_t first = grammar::readUpvar(words);
    FARRIER_CHECK(words.check());
    FARRIER_NEED(frame, frameAt(first == 1 ? arguments[0] : Value::integer(1)));
    for (size_t i = first; i < arguments.size(); i += 2) {
        if (frame == currentFrame && !isReference(arguments.asPassed(i)) &&
            Text(arguments[i]) == Text(arguments[i + 1]).view()) {
            return fail({"can't upvar from variable to itself"}, "TCL UPVAR SELF");
        }
        FARRIER_TRY(cell, linkVariable(*frame, arguments.asPassed(i)));
        FARRIER_CHECK(bindVariable(Text(arguments[i + 1]), cell));
    }
    return {};
}

} // namespace commands
} // namespace farrier::rt::cloverfield
