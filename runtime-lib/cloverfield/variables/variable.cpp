// Finds, makes and deletes the variables of namespaces.
#include "runtime-lib/cloverfield/variables/variable.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/variables/access.h"
#include "runtime-lib/cloverfield/variables/traced_variable.h"

#include <bit>
#include <map>

namespace farrier::rt::cloverfield {
namespace {

constexpr std::string_view noNamespace = "parent namespace doesn't exist";

/// The static slots that compiled code has for the variables of a namespace. They outlast each namespace of that name.
struct StaticSlots {
    std::vector<Global*> globals;
    Namespace* owner = nullptr;
};

StaticSlots* staticSlotsOf(const Namespace& space) {
    static auto& byNamespace = *[] {
        auto* made = new std::map<std::string_view, StaticSlots>;
        for (Global* global : allGlobals()) {
            (*made)[syntax::qualifiersOf(global->name->view())].globals.push_back(global);
        }
        return made;
    }();
    const auto found = space.interp->isRoot() ? byNamespace.find(space.name) : byNamespace.end();
    return found != byNamespace.end() ? &found->second : nullptr;
}

void takeStaticSlots(Namespace& space, StaticSlots& slots) {
    Namespace* dying = std::exchange(slots.owner, &space);
    for (Global* global : slots.globals) {
        const Handle<String> tail = newString(syntax::tailOf(global->name->view()));
        if (dying != nullptr) {
            const Handle<Variable> moved = makeExtension<Variable>(Tag::Datum);
            moved->slot = std::exchange(global->slot, {});
            dying->variables.insert(*tail).assign(moved);
            ++variableEpoch;
        } else if (Slot& content = throughCell(global->slot); extensionAs<DeadVariable>(content.value()) != nullptr) {
            content.clear();
        }
        space.variables.insert(*tail).assign(makeExtension<Variable>(Tag::Datum, &global->slot));
    }
}

/// Without this, a table would keep each name that `upvar #0 $token state; unset state` has ever been given.
void dropUnusedVariables(Table& variables) {
    std::vector<Ref> unused;
    for (uint32_t position = 0; const Table::Entry* entry = variables.next(position);) {
        if (const auto& variable = entry->slot.value().as<Variable>(); !variable.isCompiled() && !variable.exists()) {
            unused.emplace_back(entry->key.value());
        }
    }
    // To drop fewer would bring the next search too soon.
    if (unused.size() >= variables.size() / 4) {
        for (const Ref& name : unused) {
            variables.remove(name);
        }
        ++variableEpoch;
    }
}

/// A link goes, but not the variable that it leads to.
void vacate(Slot& slot) {
    if (!isLink(slot) && slot.tag == Tag::Cell) {
        const Address address(slot);
        address.unset();
        if (TracedVariable* traced = address.traced()) {
            Handle<TracedVariable>(*traced)->endTraces(Value::absent());
        }
        address.cell().slot.assign(makeLabelledAlias<DeadVariable>("upvar refers to variable in deleted namespace"));
    }
    slot.clear();
}

} // namespace

constinit uintptr_t variableEpoch = 1;

bool hasValue(Slot& slot) {
    const Value content = throughCell(slot).value();
    return content.is(Tag::Alias) ? !Address(slot).probe().isAbsent() : !content.isAbsent();
}

bool Variable::exists() const {
    return (slot.tag == Tag::Cell && slot.value().heap()->count > 1) || isListed();
}

Table& variablesOf(Namespace& space) {
    if (!std::exchange(space.hasCompiledVariables, true)) [[unlikely]] {
        if (StaticSlots* slots = staticSlotsOf(space)) {
            takeStaticSlots(space, *slots);
        }
    }
    return space.variables;
}

Variable* variableIn(Namespace& space, std::string_view tail) {
    const Slot* slot = variablesOf(space).find(tail);
    return slot != nullptr ? &slot->value().as<Variable>() : nullptr;
}

Variable& makeVariable(Namespace& space, std::string_view tail) {
    constexpr uint32_t fewestWorthDropping = 64;
    if (Variable* known = variableIn(space, tail)) {
        return *known;
    }
    if (space.variables.size() >= fewestWorthDropping && std::has_single_bit(space.variables.size())) {
        dropUnusedVariables(space.variables);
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
    std::vector<std::pair<std::string, Handle<Variable>>> traced;
    for (uint32_t position = 0; const Table::Entry* entry = variablesOf(space).next(position);) {
        if (auto& variable = entry->slot.value().as<Variable>();
            !isLink(variable.slot) && throughCell(variable.slot).tag == Tag::Alias) {
            traced.emplace_back(space.absoluteNameOf(Text(entry->key.value())), variable);
        }
    }
    for (const auto& [name, variable] : traced) {
        unsetAtEnd(variable->slot, name);
    }
    for (const Handle<Variable>& variable : membersOf<Variable>(space.variables)) {
        vacate(variable->slot);
        if (variable->isCompiled() && !space.isGlobal() && !space.interp->isDeleted) {
            share(variable->slot).slot.assign(makeLabelledAlias<DeadVariable>(noNamespace));
        }
    }
    if (StaticSlots* slots = staticSlotsOf(space); slots != nullptr && slots->owner == &space) {
        slots->owner = nullptr;
    }
    space.variables.clear();
    space.hasCompiledVariables = !space.isGlobal();
    ++variableEpoch;
}

Slot* findVariable(Frame& frame, String& name, bool create) {
    if (frame.scope != nullptr && !syntax::isAbsolute(name.view()) && !syntax::isQualified(name.view())) {
        return findInScope(*frame.scope, name, create);
    }
    const auto [space, tail] = homeOfVariable(*frame.space, name.view());
    if (space != nullptr) {
        Variable* variable = create ? &makeVariable(*space, tail) : variableIn(*space, tail);
        return variable != nullptr ? &variable->slot : nullptr;
    }
    if (create) {
        failNoNamespace("set", name.view());
    }
    return nullptr;
}

Ref failNoVariable(std::string_view action, const syntax::VariableLabel& label) {
    const MessageParts message{"can't ", action, " \"", label.name, "\": no such variable"};
    return label.has(syntax::VariableLabel::IsLookedUp)
               ? fail(message, "TCL LOOKUP VARNAME", label.name)
               : fail(message, action == "unset" ? "TCL UNSET VARNAME" : "TCL READ VARNAME");
}

Ref failNoVariable(std::string_view action, std::string_view label) {
    return failNoVariable(action, syntax::VariableLabel::of(label));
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

Ref failNoNamespace(std::string_view action, std::string_view name) {
    return fail({"can't ", action, " \"", name, "\": ", noNamespace}, "TCL LOOKUP VARNAME",
                syntax::splitElement(name).variable);
}

} // namespace farrier::rt::cloverfield
