// Decides what the name of a command means.
#include "frontend/cloverfield/lowering/lowering.h"

#include "frontend/cloverfield/lower.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/source/concat.h"

#include <algorithm>

namespace farrier::cloverfield {

bool Lowering::isSureToBe(const Builtin& builtin, std::string_view name, std::string_view subcommand) const {
    if (isAtRunTime()) {
        return commands_->isBuiltin(name, subcommand);
    }
    if (plan.isAltered(context.space, name)) {
        return false;
    }
    // Where only the run knows the namespace, a guard is cheaper than doubt.
    if (!context.space || context.isPortable) {
        return true;
    }
    const std::string_view tail = tailOf(builtin.name);
    const auto isNamesake = [&](const std::string& full) { return tailOf(full) == tail; };
    // So it is outside procedures, where doubt would keep all the definitions within the command from being compiled.
    const bool isGuarded = plan.isOpen && facts().kind != BodyKind::Procedure;
    const bool mayBeImported = !isAbsolute(name) && !isGuarded && plan.importsCommands &&
                               (isQualified(name) || plan.mayHideBuiltins(*context.space)) &&
                               (plan.procedureTails.contains(tail) || std::ranges::any_of(plan.shadowing, isNamesake));
    return !mayBeImported && !plan.shadowing.contains(fullName(*context.space, name));
}

const Builtin* Lowering::resolveBuiltin(std::string_view name, std::optional<std::string_view> firstWord) {
    const Builtin* builtin = findBuiltin(fullName("", name));
    if (builtin == nullptr) {
        return nullptr;
    }
    const std::string_view subcommand = isEnsemble(*builtin) ? firstWord.value_or("") : "";
    const bool mayBeAdded = plan.isOpen && !subcommand.empty() && findSubcommand(*builtin, subcommand).empty();
    if (mayBeAdded || !isSureToBe(*builtin, name, subcommand)) {
        return nullptr;
    }
    assume({Assumption::Builtin, name, subcommand});
    facts().talksOutsideLoops |= builtin->callsHandlers && !context.isInLoop;
    return builtin;
}

const Definition* Lowering::resolveAmongNamesakes(std::string_view name) const {
    // A closed program with a table has no check that would notice another.
    if (!plan.unsteadyTails.contains(tailOf(name)) || (plan.needsTable && !plan.isOpen) || context.isPortable ||
        (!context.space && !isAbsolute(name)) || plan.isAltered(context.space, name)) {
        return nullptr;
    }
    const std::string inner = fullName(context.space.value_or(""), name);
    auto found = plan.procedures.find(inner);
    if (found == plan.procedures.end() && (isQualified(name) || !plan.importsCommands)) {
        found = plan.procedures.find(fullName("", name));
    }
    if (found == plan.procedures.end() || found->second.size() != 1) {
        return nullptr;
    }
    const Definition& only = found->second.front();
    return only.comesWithFile && only.number < maxDirectProcedures ? &only : nullptr;
}

Lowering::Callee Lowering::resolveOther(std::string_view name) {
    using enum Callee::Kind;
    if (context.frame->method != nullptr && !context.space && !isAbsolute(name)) {
        // An object's namespace seldom hides a global procedure, and `isDefined` notices when it does.
        const Override<std::optional<std::string>> asIfGlobal(context.space, "");
        const Callee callee = resolveOther(name);
        return callee.kind == Procedure ? callee : Callee{Dynamic};
    }
    const std::string global = fullName("", name);
    const bool knowsPlace = !context.isPortable && (context.space || isAbsolute(name));
    if (!knowsPlace || plan.isAltered(context.space, name) || isInBuiltinEnsemble(global)) {
        return {Dynamic};
    }
    const std::string_view tail = tailOf(name);
    const bool isProcedureName = plan.procedureTails.contains(tail);
    const std::string inner = fullName(context.space.value_or(""), name);
    const Builtin* builtin = findBuiltin(global);
    // Outside a procedure, the command may well run before the one that hides it is defined.
    if (builtin != nullptr && (!plan.shadowing.contains(inner) || facts().kind != BodyKind::Procedure)) {
        return {builtin->touches == Touches::Arguments && isProcedureName ? Table : Dynamic};
    }
    auto found = plan.procedures.find(inner);
    if (found != plan.procedures.end()) {
        survey.needsTable |= inner != global && (builtin != nullptr || plan.procedures.contains(global));
    } else {
        found = plan.procedures.find(global);
        // One on the namespace's path would come before it.
        const auto isNamesake = [&](const auto& other) { return other.first != global && tailOf(other.first) == tail; };
        if (isProcedureName && plan.importsCommands && inner != global &&
            std::ranges::any_of(plan.procedures, isNamesake)) {
            return {Table};
        }
    }
    if (found != plan.procedures.end() && found->second.size() == 1) {
        const Definition& definition = found->second.front();
        if (definition.number < maxDirectProcedures && !plannedFor(definition.body).isCalledByTable()) {
            return {Procedure, &definition};
        }
    }
    const bool mayBeMath = plan.importsCommands && (findBuiltin(concat("tcl::mathfunc::", name)) != nullptr ||
                                                    findBuiltin(concat("tcl::mathop::", name)) != nullptr);
    return {isProcedureName || mayBeMath ? Table : builtin != nullptr ? Dynamic : Unknown};
}

} // namespace farrier::cloverfield
