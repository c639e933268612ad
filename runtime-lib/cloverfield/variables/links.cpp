// `global`, `variable` and `upvar`, for calls that the lowering has no form for.
#include "runtime-lib/cloverfield/variables/links.h"

#include "frontend/cloverfield/grammar/options.h"
#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/interpreter/value_words.h"
#include "runtime-lib/cloverfield/values/array.h"
#include "runtime-lib/cloverfield/variables/access.h"
#include "runtime-lib/cloverfield/variables/name_cache.h"

namespace farrier::rt::cloverfield {

Ref linkTo(const VariableAccess& access) {
    const Address& address = access.address();
    // A link to an element makes the array.
    if (Slot& whole = address.variable(); !address.firstKey().isAbsent() && address.obstacle().empty()) {
        if (whole.tag == Tag::Absent) {
            whole.assign(newArray());
        } else if (whole.tag != Tag::Datum && !toDict(whole.value())) {
            return access.failMissing("access");
        }
    }
    return address.link();
}

Variable* declareVariableNamed(std::string_view name) {
    const auto [space, tail] = findHome(currentNamespace(), name);
    if (space == nullptr) {
        failNoNamespace(running.frame->scope != nullptr ? "access" : "define", name);
        return nullptr;
    }
    Variable& variable = makeVariable(*space, tail);
    variable.declare();
    return &variable;
}

Ref linkVariable(Frame& frame, Value name) {
    if (name.is(Tag::String)) {
        const Handle<ComputedName> parsed = ComputedName::of(name.as<String>());
        Slot* slot = parsed->key().isAbsent() ? parsed->find(frame, name.as<String>(), false) : nullptr;
        if (slot != nullptr && throughCell(*slot).tag != Tag::Alias) {
            return share(*slot);
        }
    }
    FARRIER_NEED(access, VariableAccess::named(frame, name, "access"));
    return linkTo(*access);
}

Ref linkInNamespace(Namespace& space, std::string_view name) {
    const syntax::SplitName split = syntax::splitElement(name);
    const auto [home, tail] = findHome(space, split.variable);
    if (home == nullptr) {
        return failNoNamespace("access", name);
    }
    Cell& cell = share(makeVariable(*home, tail).slot);
    return split.key ? linkTo(VariableAccess::through(cell, *newString(split.variable), valueOfText(*split.key)))
                     : Ref(cell);
}

Ref expectLinkable(Slot& slot, std::string_view name) {
    if (isLink(slot) || throughCell(slot).tag == Tag::Absent) {
        return {};
    }
    return Address(slot).traced() != nullptr
               ? fail({"variable \"", name, "\" has traces: can't use for upvar"}, "TCL UPVAR TRACED")
               : fail({"variable \"", name, "\" already exists"}, "TCL UPVAR EXISTS");
}

Ref bindVariable(std::string_view name, Value cell) {
    if (syntax::splitElement(name).key) {
        return fail(
            {"bad variable name \"", name, "\": can't create a scalar variable that looks like an array element"},
            "TCL UPVAR LOCAL_ELEMENT");
    }
    Slot* slot = nullptr;
    if (running.frame->scope != nullptr && !syntax::isQualified(name)) {
        slot = findInScope(*running.frame->scope, *newString(name), true);
    } else if (const auto [space, tail] = findHome(currentNamespace(), name); space != nullptr) {
        slot = &makeVariable(*space, tail).slot;
    } else {
        return failNoNamespace("create", name);
    }
    if (!isLink(*slot) && slot->value().isIdentical(cell)) {
        return fail({"can't upvar from variable to itself"}, "TCL UPVAR SELF");
    }
    FARRIER_CHECK(expectLinkable(*slot, name));
    linkSlot(*slot, cell);
    return {};
}

namespace commands {

Ref globalCommand(Arguments arguments) {
    for (const Value word : running.frame->scope != nullptr ? Values(arguments) : Values()) {
        const Text name(word);
        FARRIER_TRY(cell, linkInNamespace(globalNamespace(), name));
        FARRIER_CHECK(bindVariable(syntax::tailOf(name), cell));
    }
    return {};
}

Ref variableCommand(Arguments arguments) {
    const bool isInProcedure = running.frame->scope != nullptr;
    for (size_t i = 0; i < arguments.size(); i += 2) {
        FARRIER_NEED(name, toText(arguments[i]));
        if (syntax::splitElement(name->view()).key) {
            return fail({"can't define \"", name->view(), "\": name refers to an element in an array"},
                        "TCL UPVAR LOCAL_ELEMENT");
        }
        FARRIER_NEED(variable, declareVariableNamed(name->view()));
        if (isInProcedure) {
            FARRIER_CHECK(bindVariable(syntax::tailOf(name->view()), share(variable->slot)));
        }
        if (i + 1 < arguments.size()) {
            FARRIER_CHECK(VariableAccess(Address(variable->slot), {name->view()}, *name).write(arguments[i + 1]));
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
        FARRIER_TRY(cell, linkVariable(*frame, arguments.asPassed(i)));
        FARRIER_CHECK(bindVariable(Text(arguments[i + 1]), cell));
    }
    return {};
}

} // namespace commands
} // namespace farrier::rt::cloverfield
