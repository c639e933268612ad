// Commands, and how call sites bind to them. Only a program that can look one up at run time has any.
//
// A call site keeps the cell of the command that it found, and that cell's stamp. The stamp changes when the command is
// renamed, deleted or traced, or when a new one may hide it, so no change costs any other site a lookup.
#pragma once

#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/core/function.h"

namespace farrier::rt::cloverfield {

struct ImportedCommand;

/// A command's traces. They are kept through a renaming, but not given to a command that replaces it.
class CommandTraces {
public:
    virtual ~CommandTraces() = default;
    /// Called while both names work. They are absolute, and the new one is empty for a deletion.
    virtual void onRename(Command& command, std::string_view oldName, std::string_view newName) = 0;
    /// While the command `isWatched`. Goes on with `command.run`.
    virtual Ref onCall(Command& command, Values words, Dialect dialect) = 0;
};

/// Never freed, so that a call site may look at it when its command has gone.
struct CommandCell {
    Command* command = nullptr;
    uintptr_t stamp = 0;
};

struct Command : Extension {
    /// The words start with the name that it was called by.
    using Run = Ref (*)(Command& self, Values words, Dialect dialect);

    /// What few commands have.
    struct Extras {
        std::unique_ptr<CommandTraces> traces;
        std::vector<ImportedCommand*> imports;
        /// Fails if `rename` must not give it this name.
        Ref (*checkNewName)(Command&, Namespace& space, std::string_view tail) = nullptr;
    };

    explicit Command(Run run) : Extension{}, run(run) {}

    /// Empty once it has been deleted.
    std::string absoluteName() const;
    Extras& needExtras() { return *(extras ? extras : extras = std::make_unique<Extras>()); }
    CommandTraces* traces() const { return extras ? extras->traces.get() : nullptr; }

    Run run;
    /// A shortcut past `run`: until `bindingEpoch` moves on from `epoch`, a call of `wordCount` words is just a call of
    /// this function with the arguments.
    Function* function = nullptr;
    uintptr_t epoch = 0;
    uint32_t wordCount = 0;
    /// Its execution is traced. Call `unbind` after changing this.
    bool isWatched = false;
    /// Some code assumes that a name does, or does not, mean this command.
    bool isAssumed = false;
    bool isBeingDeleted = false;
    /// Null while it is hidden, and once it has been deleted.
    Namespace* home = nullptr;
    /// Within its home.
    Handle<String> name;
    /// Called once, after its traces and while its name still works.
    void (*onDelete)(Command&) = nullptr;
    CommandCell* cell = nullptr;
    std::unique_ptr<Extras> extras;
};

/// What `namespace import` makes.
struct ImportedCommand : Command {
    static constexpr std::string_view className = "imported command";

    explicit ImportedCommand(Command& origin);

    /// It may be an import too.
    Handle<Command> origin;
};

/// Follows imports.
Command& originOf(Command& command);

/// In this very namespace, or null.
Command* commandIn(const Namespace& space, std::string_view tail);
/// What `name` means in a namespace, or null.
Command* findCommand(Namespace& space, std::string_view name);

/// Deletes any command of that name first, whose imports pass to the new one.
void defineCommand(Namespace& space, std::string_view tail, Handle<Command> command);
/// There must be none of that name. Runs its traces.
void moveCommand(Command& command, Namespace& space, std::string_view tail);
void deleteCommand(Command& command);
/// Takes it out of its namespace, with no trace run, as hiding it does. `defineCommand` puts it back.
Handle<Command> takeCommand(Command& command);

/// Whether the program has commands at all.
extern constinit bool hasCommands;

/// Goes up when something changes that lowered code may have assumed; see assumptions.h. Never 0.
extern constinit uintptr_t bindingEpoch;

/// Has every call site of the command, and all code that assumes it, look again.
void unbind(Command& command);
void unbindCommandsWithin(Namespace& space);
/// Has `bindingEpoch` go up when a command is given this name, in any namespace.
void awaitCommand(std::string_view tail);

/// Has a call site remember that `name`, in the current namespace, means the command. It may decline.
void bind(Cache& site, std::string_view name, Command& command);

/// The command that a call site has been bound to, if that still holds.
inline Command* boundCommand(const Cache& site) {
    const Namespace& space = searchedNamespace();
    if (site.spare != space.stamp && site.spare != space.interpStamp) {
        return nullptr;
    }
    const auto* cell = static_cast<const CommandCell*>(site.detail);
    return cell->stamp == site.index ? cell->command : nullptr;
}

} // namespace farrier::rt::cloverfield
