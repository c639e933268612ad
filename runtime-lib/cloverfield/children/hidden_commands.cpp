// Hides commands, calls them, and exposes them again.
#include "runtime-lib/cloverfield/children/hidden_commands.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/procedure.h"
#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield {
namespace {

/// One that has been deleted meanwhile, as an alias or an object can be, stays in the table but does not count.
Command* findHidden(const Interp& interp, std::string_view token) {
    const Slot* slot = interp.hiddenCommands.find(token);
    return slot != nullptr && !slot->value().as<Command>().isBeingDeleted ? &slot->value().as<Command>() : nullptr;
}

} // namespace

void putAway(Interp& interp, Handle<Command> command, std::string_view token) {
    interp.hiddenCommands.insert(*newString(token)).assign(std::move(command));
}

Ref hideCommand(Interp& interp, std::string_view name, std::string_view token) {
    if (syntax::isQualified(token)) {
        return fail({"cannot use namespace qualifiers in hidden command token (rename)"}, "TCL VALUE HIDDENTOKEN");
    }
    Command* command = findCommand(*interp.global, name);
    if (command == nullptr) {
        return fail({"unknown command \"", name, "\""}, "TCL LOOKUP COMMAND", name);
    }
    if (command->home != interp.global.get()) {
        return fail({"can only hide global namespace commands (use rename then hide)"}, "TCL HIDE NON_GLOBAL");
    }
    if (findHidden(interp, token) != nullptr) {
        return fail({"hidden command named \"", token, "\" already exists"}, "TCL HIDE ALREADY_HIDDEN");
    }
    putAway(interp, takeCommand(*command), token);
    return {};
}

Ref exposeCommand(Interp& interp, std::string_view token, std::string_view name) {
    if (syntax::isQualified(name)) {
        return fail({"cannot expose to a namespace (use expose to toplevel, then rename)"}, "TCL EXPOSE NON_GLOBAL");
    }
    Command* command = findHidden(interp, token);
    if (command == nullptr) {
        return fail({"unknown hidden command \"", token, "\""}, "TCL LOOKUP HIDDENTOKEN", token);
    }
    if (commandIn(*interp.global, name) != nullptr) {
        return fail({"exposed command \"", name, "\" already exists"}, "TCL EXPOSE COMMAND_EXISTS");
    }
    if (auto* procedure = extensionAs<Procedure>(*command)) {
        procedure->wasRenamed |= procedure->name->view() != name;
    }
    defineCommand(*interp.global, name, *command);
    interp.hiddenCommands.remove(*newString(token));
    return {};
}

Ref listHiddenCommands(Interp& interp) {
    Handle<List> tokens = newList();
    for (uint32_t position = 0; const Table::Entry* entry = interp.hiddenCommands.next(position);) {
        if (!entry->slot.value().as<Command>().isBeingDeleted) {
            tokens->elements.push(entry->key.value());
        }
    }
    return tokens;
}

Ref invokeHidden(Values words, Dialect dialect) {
    FARRIER_NEED(token, toText(words[0]));
    Command* command = findHidden(currentInterp(), token->view());
    if (command == nullptr) {
        return fail({"invalid hidden command name \"", token->view(), "\""}, "TCL LOOKUP HIDDENTOKEN", token->view());
    }
    Ref result = runFound(command, words, dialect);
    return result.isFailed() ? addFailedCommand(words) : std::move(result);
}

} // namespace farrier::rt::cloverfield
