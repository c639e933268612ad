// The commands of a running program, by full name. Only a program that can look one up at run time fills the table.
#pragma once

#include "frontend/cloverfield/primitives.h"
#include "runtime-lib/cloverfield/interpreter/builtin.h"
#include "runtime-lib/cloverfield/interpreter/frames.h"
#include "runtime-lib/core/function.h"

namespace farrier::rt::cloverfield {

struct Command : Extension {
    /// The words start with the name that it was called by.
    using Run = Ref (*)(Command& self, Values words, Dialect dialect);

    explicit Command(Run run) : Extension{}, run(run) {}

    Run run;
    /// A compiled procedure's function, and the number of words with which it can be called as it is; or else zero.
    Function* function = nullptr;
    size_t wordCount = 0;
    /// Its full name.
    std::string name;
};

/// What `namespace import` makes.
struct ImportedCommand : Command {
    static constexpr std::string_view className = "imported command";

    explicit ImportedCommand(std::string origin);

    /// The full name of what it runs.
    std::string origin;
};

using CommandMap = std::map<std::string, Handle<Command>, std::less<>>;

bool hasCommandTable();
const CommandMap& allCommands();
Command* commandNamed(std::string_view fullName);
/// What `name` means in a namespace, or null.
Command* findCommand(const Namespace& space, std::string_view name);
/// Follows imports.
Command& originOf(Command& command);

void defineBuiltin(std::string_view fullName, CommandFunction function, Takes takes);
/// Replaces any command of that name.
void defineCommand(const std::string& fullName, Handle<Command> command);
void moveCommand(Command& command, const std::string& fullName);
void deleteCommand(Command& command);
/// To be called when names may have come to mean something else in any other way.
void noteSearchPathChanged();

/// Changes whenever the table does, so that a lookup can be cached until then.
extern constinit uintptr_t commandEpoch;

/// Hands the words to the command `unknown`, or fails.
Ref runUnknown(Values words, Dialect dialect);

// What lowered code assumes about the table.

/// For each procedure that can be called directly: whether it is defined, and still what its name means.
extern constinit bool directProcedures[syntax::maxDirectProcedures + 1];
/// False for good once a built-in command that compiled code relies on has been replaced.
extern constinit bool compiledBindingsHold;
/// Goes up when one that evaluated code relies on has.
extern constinit int64_t evaluatedGeneration;

/// Whether `name` means the built-in command of that name in a namespace. If so, a change to that will be noticed.
bool relyOnBuiltin(std::string_view space, std::string_view name, bool isCompiled);

/// What a string was last found to name: a command, or a row of a table of names.
struct NameForm : Extension {
    static constexpr std::string_view className = "name";

    NameForm() : Extension{} {}

    /// The namespace, or the table.
    const void* context = nullptr;
    /// The epoch of the command table, or the row.
    uintptr_t number = 0;
    Command* command = nullptr;
};

/// The command that a string was last found to name, if it is a single word and still does.
inline Command* rememberedCommand(Value name) {
    const NameForm* form = name.is(Tag::String) ? formAs<NameForm>(name.as<String>()) : nullptr;
    const bool isCurrent = form != nullptr && form->context == currentFrame->space && form->number == commandEpoch;
    return isCurrent ? form->command : nullptr;
}

/// For a procedure that has failed: runs the tail call that it may have ended with.
Ref runTailCalls(Dialect dialect);
Ref runIndirectly(Command& command, Values words, Dialect dialect);

[[gnu::always_inline]] inline Ref runCommand(Command& command, Values words, Dialect dialect) {
    if (command.wordCount != words.size() || !compiledBindingsHold) {
        return runIndirectly(command, words, dialect);
    }
    pendingWords = words;
    Ref result = call(Value::ofHeap(Tag::Function, *command.function), {}, words.subspan(1));
    if (result.isFailed()) [[unlikely]] {
        return runTailCalls(dialect);
    }
    return result;
}

} // namespace farrier::rt::cloverfield
