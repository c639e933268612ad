// Finds, makes and deletes the variables of namespaces.
#include "runtime-lib/cloverfield/variables/variable.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/values/dict.h"

#include <map>

namespace farrier::rt::cloverfield {
namespace {

using GlobalsBySpace = std::multimap<std::string_view, Global*>;

const GlobalsBySpace& compiledVariables() {
    static const auto& all = *[] {
        auto* made = new GlobalsBySpace;
        for (Global* global : allGlobals()) {
            made->emplace(syntax::qualifiersOf(global->name->view()), global);
        }
        return made;
    }();
    return all;
}

} // namespace

constinit uintptr_t variableEpoch = 1;

Table& variablesOf(Namespace& space) {
    if (!std::exchange(space.hasCompiledVariables, true) && space.interp->isRoot()) [[unlikely]] {
        const auto [first, last] = compiledVariables().equal_range(space.name);
        for (auto each = first; each != last; ++each) {
            Global& global = *each->second;
            space.variables.insert(*newString(syntax::tailOf(global.name->view())))
                .assign(makeExtension<Variable>(Tag::Datum, &global.slot));
        }
    }
    return space.variables;
}

Variable* variableIn(Namespace& space, std::string_view tail) {
    const Slot* slot = variablesOf(space).find(tail);
    return slot != nullptr ? &slot->value().as<Variable>() : nullptr;
}

Variable& makeVariable(Namespace& space, std::string_view tail) {
    if (Variable* known = variableIn(space, tail)) {
        return *known;
    }
    const Handle<Variable> made = makeExtension<Variable>(Tag::Datum);
    space.variables.insert(*newString(tail)).assign(made);
    return *made;
}

Home homeOfVariable(Namespace& space, std::string_view name) {
    const auto hasIt = [](Home home) {
        const Variable* variable = home.space != nullptr ? variableIn(*home.space, home.tail) : nullptr;
        return variable != nullptr && variable->exists();
    };
    const Home near = findHome(space, name);
    if (space.isGlobal() || syntax::isAbsolute(name) || hasIt(near)) {
        return near;
    }
    const Home far = findHome(*space.interp->global, name);
    return near.space == nullptr || hasIt(far) ? far : near;
}

void deleteVariablesOf(Namespace& space) {
    for (const Handle<Variable>& variable : membersOf<Variable>(variablesOf(space))) {
        // A link goes, but not the variable that it leads to.
        if (!variable->isLink) {
            throughCell(variable->slot).clear();
        }
        variable->slot.clear();
    }
    space.variables.clear();
    space.hasCompiledVariables = !space.isGlobal();
    ++variableEpoch;
}

Slot* findVariable(Frame& frame, String& name, bool create) {
    if (frame.scope != nullptr && !syntax::isQualified(name.view())) {
        return findInScope(*frame.scope, name, create);
    }
    const auto [space, tail] = homeOfVariable(*frame.space, name.view());
    if (space != nullptr) {
        Variable* variable = create ? &makeVariable(*space, tail) : variableIn(*space, tail);
        return variable != nullptr ? &variable->slot : nullptr;
    }
    if (create) {
        fail({"can't set \"", name.view(), "\": parent namespace doesn't exist"}, "TCL LOOKUP VARNAME", name.view());
    }
    return nullptr;
}

Ref failNoVariable(std::string_view action, std::string_view name) {
    return fail({"can't ", action, " \"", name, "\": no such variable"}, "TCL LOOKUP VARNAME", name);
}

Ref failNoElement(std::string_view action, std::string_view name, Value array, Value key) {
    const std::string element = std::string(name).append("(").append(Text(key).view()).append(")");
    if (array.isAbsent() || !toDict(array)) {
        return fail(
            {"can't ", action, " \"", element, array.isAbsent() ? "\": no such variable" : "\": variable isn't array"},
            "TCL LOOKUP VARNAME", name);
    }
    const MessageParts message{"can't ", action, " \"", element, "\": no such element in array"};
    return action == "unset" ? fail(message, "TCL LOOKUP ELEMENT", Text(key)) : fail(message, "TCL READ VARNAME");
}

} // namespace farrier::rt::cloverfield
