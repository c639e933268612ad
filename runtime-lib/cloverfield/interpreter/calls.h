// Runs commands. `invoke` and `invokePrefix`, which start from the words alone, are declared in builtin.h.
#pragma once

#include "runtime-lib/cloverfield/interpreter/command.h"

namespace farrier::rt::cloverfield {

struct List;

/// What a string was last found to name: a command, or else a row of a table of names, which is then its `key`.
struct NameForm : Extension {
    static constexpr std::string_view className = "name";

    NameForm() : Extension{} {}

    Cache found{};
};

/// Gives the string that form, if it has another. What it held is forgotten.
Cache& rememberIn(String& name);

/// The command that a string was last found to name, if it is a single word and still does.
inline Command* rememberedCommand(Value name) {
    const NameForm* form = name.is(Tag::String) ? formAs<NameForm>(name.as<String>()) : nullptr;
    return form != nullptr ? boundCommand(form->found) : nullptr;
}

/// For a procedure that has failed when called with these words: runs the tail call that it may have ended with.
Ref finishFailedCall(Values words, Dialect dialect);
/// The same, once any error has been told of.
Ref runTailCalls(Dialect dialect);
Ref runIndirectly(Command& command, Values words, Dialect dialect);

/// Runs its traces too, but does not tell the supervisor.
[[gnu::always_inline]] inline Ref runCommand(Command& command, Values words, Dialect dialect) {
    if (command.epoch != bindingEpoch || command.wordCount != words.size()) {
        return runIndirectly(command, words, dialect);
    }
    running.calleeWords = words;
    running.calleeSpace = command.home;
    Ref result = call(Value::ofHeap(Tag::Function, *command.function), {}, words.subspan(1));
    if (result.isFailed()) [[unlikely]] {
        return finishFailedCall(words, dialect);
    }
    return result;
}

/// Runs a command prefix. One that has been called before goes straight to its procedure or lambda.
Ref invokeAfter(List& prefix, Values arguments, Dialect dialect);

/// Runs what a name has just been found to mean, which is null if it means nothing.
Ref runFound(Command* command, Values words, Dialect dialect);

} // namespace farrier::rt::cloverfield
