// Starts, resumes and deletes coroutines.
#include "runtime-lib/cloverfield/coroutines/coroutine.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/coroutines/callers.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield {
namespace {

using State = Coroutine::State;

/// Each has a fresh stack, so that no other limit would stop coroutines that start one another without end.
constexpr uint32_t mostNestedStarts = 20'000;
constinit uint32_t nestedStarts = 0;

/// What a new coroutine is to run. It lies on its maker's stack, and so lasts only until the first yield.
struct Task {
    Values words;
    Dialect dialect;
    /// Where the first word is looked up.
    Namespace& space;
};

constinit const Task* newestTask = nullptr;

Scope& outermostScope() {
    static Scope& outermost = []() -> Scope& {
        Scope* scope = currentScope;
        while (scope->parent != nullptr) {
            scope = scope->parent;
        }
        return *scope;
    }();
    return outermost;
}

Ref runTask(const Task& task) {
    const Handle<List> kept = newList(task.words);
    const WordList held(*kept, {});
    const Values words = held;
    if (words[0].is(Tag::Function)) {
        return call(words[0], {}, words.subspan(1));
    }
    Command* command = words[0].is(Tag::String) ? findCommand(task.space, words[0].as<String>().view()) : nullptr;
    Ref result = command != nullptr ? runFound(command, words, task.dialect) : invoke(words, task.dialect);
    return result.isFailed() ? addFailedCommand(words) : std::move(result);
}

void runOnOwnStack() {
    Coroutine& self = *yieldableCoroutine;
    running.frame = &self.interp.globalFrame;
    currentScope = &outermostScope();
    self.passed = runTask(*newestTask).leak();
    self.state = State::Finished;
    platform::leaveForGood(self.caller);
}

/// For one that has just switched back.
void putRecordsAside(Coroutine& coroutine) {
    coroutine.hasRecords = hasRecordsOfCalls();
    coroutine.command = std::exchange(running.command, nullptr);
    coroutine.nesting = std::exchange(running.nesting, 0);
}

/// Runs it until it yields or finishes.
void enter(Coroutine& coroutine, Value handed) {
    const WaitingCaller caller{std::exchange(running.command, coroutine.command), waitingCaller};
    const uint32_t nesting = std::exchange(running.nesting, coroutine.nesting);
    waitingCaller = &caller;
    switchTo(coroutine, handed);
    putRecordsAside(coroutine);
    waitingCaller = caller.outer;
    running.command = caller.command;
    running.nesting = nesting;
}

/// For one that has finished. The caller holds it.
void releaseStack(Coroutine& coroutine) {
    platform::releaseStack(*coroutine.stack);
    coroutine.keptUntilItYields = {};
}

/// Has its `yield` fail in a way that no script can catch, so that each frame releases what it holds.
void unwind(Coroutine& coroutine) {
    const SavedFailure interrupted;
    // A trace on one of its variables may run, and a limit may turn the failure into another.
    while (coroutine.state != State::Finished) {
        enter(coroutine, beginUnwind(Unwind::Fatal, intern("the coroutine has been deleted")));
    }
    releaseStack(coroutine);
    Ref::adopt(coroutine.passed);
    takePending();
    interrupted.restore();
}

/// One that is running goes on until it next yields.
void onDeletion(Command& command) {
    auto& coroutine = static_cast<Coroutine&>(command);
    if (coroutine.state == State::Yielded || coroutine.state == State::YieldedTo) {
        unwind(coroutine);
    } else if (coroutine.state == State::Running) {
        coroutine.keptUntilItYields = coroutine;
    }
}

Ref finish(Coroutine& coroutine) {
    Ref result = Ref::adopt(coroutine.passed);
    releaseStack(coroutine);
    if (result.isFailed() && coroutine.traces() != nullptr) {
        const SavedFailure failure;
        deleteCommand(coroutine);
        return failure.restore();
    }
    deleteCommand(coroutine);
    return result;
}

/// What the words of a call hand to the coroutine.
Ref argumentFor(const Coroutine& coroutine, Values words) {
    if (coroutine.state == State::YieldedTo) {
        return newList(words.subspan(1));
    }
    if (coroutine.state == State::Yielded && words.size() <= 2) {
        return words.size() == 2 ? Ref(words[1]) : emptyText();
    }
    FARRIER_NEED(name, toText(words[0]));
    if (coroutine.state != State::Yielded) {
        return fail({"coroutine \"", name->view(), "\" is already running"}, "TCL COROUTINE BUSY");
    }
    std::string usage;
    syntax::appendListElement(usage, name->view(), true);
    return failUsage(usage + " ?arg?");
}

/// Gives the result of a call, once the coroutine has switched back. Coroutines that hand on to each other with
/// `yieldto` take turns in this loop, so that they can do so for ever.
Ref takeResult(Handle<Coroutine> coroutine, Dialect dialect) {
    while (coroutine->state != State::Finished) {
        Ref result = coroutine->passed;
        const bool isCommand = coroutine->state == State::YieldedTo;
        const Handle<Command> target =
            isCommand && coroutine->successor != nullptr ? *coroutine->successor : Handle<Command>();
        if (coroutine->isBeingDeleted) {
            unwind(*coroutine);
        }
        if (!isCommand) {
            return result;
        }
        const WordList held(result.as<List>(), {});
        const Values words = held;
        if (!target || target->isBeingDeleted) {
            return invoke(words, dialect);
        }
        auto* next = extensionAs<Coroutine>(*target);
        if (next == nullptr || next->isWatched || !currentInterp().runsFreely()) {
            return runFound(target.get(), words, dialect);
        }
        FARRIER_TRY(argument, argumentFor(*next, words));
        coroutine = *next;
        enter(*coroutine, argument);
    }
    return finish(*coroutine);
}

Ref runCoroutine(Command& command, Values words, Dialect dialect) {
    return resume(static_cast<Coroutine&>(command), words, dialect);
}

} // namespace

constinit String* noArgument = nullptr;

Coroutine::Coroutine(Interp& interp) : Command(runCoroutine), interp(interp) {
    onDelete = onDeletion;
    noArgument = &intern("");
}

Ref resumeSlowly(Coroutine& coroutine, Values words, Dialect dialect) {
    const Handle<Coroutine> keepAlive = coroutine;
    FARRIER_TRY(argument, argumentFor(coroutine, words));
    enter(coroutine, argument);
    return takeResult(coroutine, dialect);
}

Ref finishResuming(Coroutine& coroutine, Dialect dialect) {
    putRecordsAside(coroutine);
    return takeResult(coroutine, dialect);
}

Ref startCoroutine(Namespace& home, std::string_view tail, Values words, Dialect dialect) {
    if (nestedStarts == mostNestedStarts) {
        return failTooDeep();
    }
    const Handle<Coroutine> coroutine = makeExtension<Coroutine>(Tag::Datum, currentInterp());
    coroutine->stack = platform::acquireStack(runOnOwnStack, coroutine->own);
    if (coroutine->stack == nullptr) {
        return platform::canSwitchStacks
                   ? fail({"can't create coroutine \"", tail, "\": no memory for its stack"}, "TCL MEMORY")
                   : fail({"coroutines are not available: WASI has no way to switch stacks"},
                          "TCL COROUTINE UNSUPPORTED");
    }
    defineCommand(home, tail, *coroutine);
    const Task task{words, dialect, currentNamespace()};
    newestTask = &task;
    ++nestedStarts;
    enter(*coroutine, {});
    --nestedStarts;
    newestTask = nullptr;
    return takeResult(coroutine, dialect);
}

} // namespace farrier::rt::cloverfield
