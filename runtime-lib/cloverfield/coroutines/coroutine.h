// A coroutine is a command with a stack of its own. Calling it switches to that stack, and `yield` switches back, so
// neither compiled nor evaluated code needs to know that it may be suspended.
//
// No failure is pending at a switch, unless it is the very thing that is passed: whoever runs a script while unwinding
// has set its failure aside, on its own stack.
#pragma once

#include "runtime-lib/cloverfield/coroutines/yield_barrier.h"
#include "runtime-lib/cloverfield/interpreter/command.h"
#include "runtime-lib/core/row_check.h"
#include "runtime-lib/platform/stacks.h"

namespace farrier::rt::cloverfield {

struct Coroutine : Command {
    static constexpr std::string_view className = "coroutine";

    enum class State : uint8_t {
        /// It waits in `yield`, for one value.
        Yielded,
        /// It waits in `yieldto`, for a list of any.
        YieldedTo,
        /// Itself, or another that it has called.
        Running,
        Finished,
    };

    explicit Coroutine(Interp& interp);

    State state = State::Running;
    /// Whether `command` or `nesting` is set.
    bool hasRecords = false;
    /// What the latest switch has handed over, which may be Failed. It is borrowed from the stack that was left, but
    /// owned if that has finished.
    Value passed;
    /// After `yieldto`: the command that the first of the passed words names, or null.
    Command* successor = nullptr;
    platform::Continuation own;
    platform::Continuation caller;
    /// Itself, if it was deleted while it ran, since its caller may not hold it.
    Handle<Coroutine> keptUntilItYields;
    /// While it is suspended: its `Context::command` and `Context::nesting`.
    const RunningCommand* command = nullptr;
    uint32_t nesting = 0;
    platform::Stack* stack = nullptr;
    Interp& interp;
};

/// Returns when the other stack has switched back, in the frame and the scope that this one was in.
[[gnu::always_inline]] inline void switchContexts(platform::Continuation& from, const platform::Continuation& to) {
    Frame* frame = running.frame;
    Scope* scope = currentScope;
#ifdef FARRIER_CHECKED_HEAP
    const RowCheck::Pause pause;
#endif
    platform::switchStacks(from, to);
    running.frame = frame;
    currentScope = scope;
}

/// Lends what the next call of the coroutine hands over. Gives Failed if the coroutine is deleted instead.
[[gnu::always_inline]] inline Value suspend(Coroutine& self, Coroutine::State state, Value handed) {
    self.state = state;
    self.passed = handed;
    switchContexts(self.own, self.caller);
    return self.passed;
}

[[gnu::always_inline]] inline void switchTo(Coroutine& coroutine, Value handed) {
    Coroutine* outer = std::exchange(yieldableCoroutine, &coroutine);
    coroutine.state = Coroutine::State::Running;
    coroutine.passed = handed;
    switchContexts(coroutine.caller, coroutine.own);
    yieldableCoroutine = outer;
}

/// Only a program that uses `info frame` or a limit on recursion ever has any.
inline bool hasRecordsOfCalls() {
    return running.command != nullptr || running.nesting != 0;
}

/// The empty string, once there is a coroutine.
extern constinit String* noArgument;

// The rare cases of `resume`, before the switch and after it.
Ref resumeSlowly(Coroutine& coroutine, Values words, Dialect dialect);
Ref finishResuming(Coroutine& coroutine, Dialect dialect);

/// A call of the coroutine. The usual one goes from one `yield` to the next, with no records to swap.
[[gnu::always_inline]] inline Ref resume(Coroutine& coroutine, Values words, Dialect dialect) {
    using enum Coroutine::State;
    if (coroutine.state != Yielded || coroutine.hasRecords || words.size() > 2 || hasRecordsOfCalls()) [[unlikely]] {
        return resumeSlowly(coroutine, words, dialect);
    }
    switchTo(coroutine, words.size() == 2 ? words[1] : Value::ofHeap(Tag::String, *noArgument));
    if (coroutine.state != Yielded || coroutine.isBeingDeleted || hasRecordsOfCalls()) [[unlikely]] {
        return finishResuming(coroutine, dialect);
    }
    return coroutine.passed;
}

/// Makes it, as a command of that name, and runs it until it first yields. `words` are a command, or else a function
/// that the compiler has made of one and its arguments.
Ref startCoroutine(Namespace& home, std::string_view tail, Values words, Dialect dialect);

/// `command` is "yield" or "yieldto".
[[gnu::cold]] Ref failToYield(std::string_view command);

namespace commands {

Ref infoCoroutine(Arguments arguments);

} // namespace commands
} // namespace farrier::rt::cloverfield
