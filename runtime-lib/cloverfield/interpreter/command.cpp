// Finds, defines, renames and deletes commands, and tells those that depend on them.
#include "runtime-lib/cloverfield/interpreter/command.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"

#include <algorithm>
#include <deque>
#include <set>

namespace farrier::rt::cloverfield {
namespace {

struct Cells {
    std::deque<CommandCell> all;
    std::vector<CommandCell*> unused;
};

Cells& cells() {
    static auto& kept = *new Cells;
    return kept;
}

std::set<std::string, std::less<>>& awaitedTails() {
    static auto& tails = *new std::set<std::string, std::less<>>;
    return tails;
}

Command* commandFrom(Namespace& start, std::string_view name) {
    const auto [space, tail] = findHome(start, name);
    return space != nullptr ? commandIn(*space, tail) : nullptr;
}

/// `::a::b::f` may now be what `f` means in `::a::b`, or `b::f` in `::a`, and where those are on the path.
void unbindWhatIsHidden(Namespace& home, std::string_view tail) {
    Interp& interp = *home.interp;
    std::string name(tail);
    for (Namespace* space = &home; space != nullptr; space = space->parent.get()) {
        const auto unbindIn = [&](Namespace& later) {
            if (Command* hidden = commandFrom(later, name); hidden != nullptr && hidden->home != &home) {
                // Only a built-in command matters here, but each of those is assumed from the start.
                if ((hidden->isAssumed || space->isOfObject) && !std::exchange(space->hidesBuiltins, true)) {
                    space->builtinView = newStamp();
                }
                unbind(*hidden);
            }
        };
        unbindIn(*interp.global);
        for (Namespace* searched : interp.searchedSpaces) {
            unbindIn(*searched);
        }
        if (!space->isGlobal() && !space->parent->isGlobal()) {
            name.insert(0, "::").insert(0, syntax::tailOf(space->name));
        } else if (interp.searchedSpaces.empty()) {
            return;
        } else {
            name.insert(0, "::").insert(0, space->name);
        }
    }
}

void enter(Command& command, Namespace& space, std::string_view tail) {
    command.home = &space;
    command.name = newString(tail);
    space.commands.insert(*command.name).assign(command);
    ++space.revision;
    unbindWhatIsHidden(space, tail);
    if (const auto awaited = awaitedTails().find(tail); awaited != awaitedTails().end()) {
        awaitedTails().erase(awaited);
        ++bindingEpoch;
    }
}

void removeName(Command& command, Namespace& space, String& tail) {
    unbind(command);
    if (commandIn(space, tail.view()) == &command) {
        ++space.revision;
        space.commands.remove(tail);
    }
}

Ref runImported(Command& self, Values words, Dialect dialect) {
    return runCommand(*static_cast<ImportedCommand&>(self).origin, words, dialect);
}

void forgetImport(Command& self) {
    auto& import = static_cast<ImportedCommand&>(self);
    std::erase(import.origin->needExtras().imports, &import);
}

} // namespace

constinit bool hasCommands = false;
constinit uintptr_t bindingEpoch = 1;

std::string Command::absoluteName() const {
    return home != nullptr ? home->absoluteNameOf(name->view()) : "";
}

ImportedCommand::ImportedCommand(Command& origin) : Command(runImported), origin(origin) {
    onDelete = forgetImport;
    origin.needExtras().imports.push_back(this);
}

Command& originOf(Command& command) {
    Command* current = &command;
    while (const auto* import = extensionAs<ImportedCommand>(*current)) {
        current = import->origin.get();
    }
    return *current;
}

Command* commandIn(const Namespace& space, std::string_view tail) {
    const Slot* slot = space.commands.find(tail);
    if (slot == nullptr && space.supplier != nullptr && !space.isGlobal()) {
        space.supply(Namespace::Members::Commands, tail);
        slot = space.commands.find(tail);
    }
    return slot != nullptr ? &slot->value().as<Command>() : nullptr;
}

Command* findCommand(Namespace& space, std::string_view name) {
    Command* command = commandFrom(space, name);
    if (command != nullptr || syntax::isAbsolute(name)) {
        return command;
    }
    for (const Handle<Namespace>& searched : space.path) {
        if (searched->isAlive() && (command = commandFrom(*searched, name)) != nullptr) {
            return command;
        }
    }
    return space.isGlobal() ? nullptr : commandFrom(*space.interp->global, name);
}

void defineCommand(Namespace& space, std::string_view tail, Handle<Command> command) {
    const Handle<Namespace> keepAlive = space;
    if (Command* existing = commandIn(space, tail)) {
        const Handle<Command> old = *existing;
        for (ImportedCommand* import :
             old->extras ? std::move(old->extras->imports) : std::vector<ImportedCommand*>{}) {
            import->origin = command;
            command->needExtras().imports.push_back(import);
            unbind(*import);
        }
        deleteCommand(*old);
        // Its traces may have made yet another, whose own could go on doing so.
        if (Command* successor = commandIn(space, tail)) {
            successor->needExtras().traces.reset();
            successor->isWatched = false;
            deleteCommand(*successor);
        }
    }
    enter(*command, space, tail);
}

void moveCommand(Command& command, Namespace& space, std::string_view tail) {
    const Handle<Command> keepAlive = command;
    const Handle<Namespace> oldHome = *command.home;
    const Handle<String> oldTail = command.name;
    unbind(command);
    enter(command, space, tail);
    if (CommandTraces* traces = command.traces()) {
        traces->onRename(command, oldHome->absoluteNameOf(oldTail->view()), command.absoluteName());
    }
    if (command.home != oldHome.get() || command.name->view() != oldTail->view()) {
        removeName(command, *oldHome, *oldTail);
    }
}

Handle<Command> takeCommand(Command& command) {
    Handle<Command> taken = command;
    if (command.home != nullptr) {
        removeName(command, *std::exchange(command.home, nullptr), *command.name);
    }
    return taken;
}

void deleteCommand(Command& command) {
    const Handle<Command> keepAlive = command;
    if (!std::exchange(command.isBeingDeleted, true)) {
        if (CommandTraces* traces = command.traces()) {
            traces->onRename(command, command.absoluteName(), "");
        }
        if (command.onDelete != nullptr) {
            command.onDelete(command);
        }
        while (command.extras && !command.extras->imports.empty()) {
            const Handle<Command> import = *command.extras->imports.back();
            command.extras->imports.pop_back();
            deleteCommand(*import);
        }
    }
    takeCommand(command);
}

void unbind(Command& command) {
    command.epoch = 0;
    bindingEpoch += command.isAssumed ? 1 : 0;
    if (CommandCell* cell = std::exchange(command.cell, nullptr)) {
        ++cell->stamp;
        cells().unused.push_back(cell);
    }
}

void unbindCommandsWithin(Namespace& space) {
    bindingEpoch += space.isAssumed ? 1 : 0;
    for (uint32_t position = 0; const Table::Entry* entry = space.commands.next(position);) {
        unbind(entry->slot.value().as<Command>());
    }
    for (uint32_t position = 0; const Table::Entry* entry = space.children.next(position);) {
        unbindCommandsWithin(entry->slot.value().as<Namespace>());
    }
}

void awaitCommand(std::string_view tail) {
    awaitedTails().emplace(tail);
}

void bind(Cache& site, std::string_view name, Command& command) {
    if (!currentInterp().runsFreely()) {
        return;
    }
    if (command.cell == nullptr) {
        if (cells().unused.empty()) {
            cells().unused.push_back(&cells().all.emplace_back());
        }
        command.cell = cells().unused.back();
        command.cell->command = &command;
        cells().unused.pop_back();
    }
    site.detail = command.cell;
    site.index = command.cell->stamp;
    site.spare = syntax::isAbsolute(name) ? searchedNamespace().interpStamp : searchedNamespace().stamp;
}

} // namespace farrier::rt::cloverfield
