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
    Variable* variable = nullptr;
    if (running.frame->scope == nullptr || syntax::isQualified(name)) {
        const auto [space, tail] = findHome(currentNamespace(), name);
        if (space == nullptr) {
            return fail({"can't create \"", name, "\": parent namespace doesn't exist"}, "TCL LOOKUP VARNAME", name);
        }
        variable = &makeVariable(*space, tail);
    }
    FARRIER_NEED(slot, variable != nullptr ? &variable->slot : findVariable(*running.frame, *newString(name), true));
    if (slot->tag != Tag::Absent && slot->tag != Tag::Cell) {
        return fail({"variable \"", name, "\" already exists"}, "TCL UPVAR EXISTS");
    }
    if (variable != nullptr) {
        variable->isLink = true;
    }
    slot->assign(cell);
    return {};
}

Ref linkInNamespace(Namespace& space, std::string_view name) {
    Frame outside{.space = &space};
    return linkVariable(outside, *newString(syntax::isAbsolute(name) ? std::string(name) : space.absoluteNameOf(name)));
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
    for (const Value word : running.frame->scope != nullptr ? Values(arguments) : Values()) {
        const Text name(word);
        FARRIER_TRY(cell, linkInNamespace(globalNamespace(), name));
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
        const auto [space, tail] = findHome(currentNamespace(), name->view());
        if (space == nullptr) {
            return fail({"can't ", running.frame->scope != nullptr ? "access" : "define", " \"", name->view(),
                         "\": parent namespace doesn't exist"},
                        "TCL LOOKUP VARNAME", name->view());
        }
        Variable& variable = makeVariable(*space, tail);
        variable.isDeclared = true;
        const Ref cell = share(variable.slot);
        if (i + 1 < arguments.size()) {
            FARRIER_CHECK(writeVariable(cell, arguments[i + 1]));
        }
        if (running.frame->scope != nullptr) {
            FARRIER_CHECK(bindVariable(tail, cell));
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
        if (frame == running.frame && !isReference(arguments.asPassed(i)) &&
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
