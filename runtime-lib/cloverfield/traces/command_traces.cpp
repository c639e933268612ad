// Runs the traces of commands.
//
// Each round works on a copy of the list, since a script may add or remove traces, or delete the command.
#include "runtime-lib/cloverfield/traces/command_traces.h"

#include "frontend/source/override.h"
#include "runtime-lib/cloverfield/children/supervision.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/coroutines/yield_barrier.h"
#include "runtime-lib/cloverfield/evaluation/joined_scripts.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/platform/process.h"

#include <algorithm>
#include <ranges>

namespace farrier::rt::cloverfield {
namespace {

struct Stepping : InterpPart {
    /// The step traces of the commands that are running.
    CommandTraceList traces;
    /// The script of a trace on execution is running, and its commands are no steps.
    bool isPaused = false;
};

bool isDue(const CommandTrace& trace, CommandTrace::Operation operation) {
    return (trace.operations & operation) != 0 && !trace.isRemoved && !trace.isFiring;
}

Ref fire(CommandTrace& trace, std::initializer_list<Value> arguments) {
    const Override firing(trace.isFiring, true);
    const YieldBarrier barrier;
    const Handle<List> list = listOf(arguments);
    const Value words[] = {trace.script, *list};
    return runJoined({words, trace.dialect});
}

Ref failInTrace(std::string_view when, Values words) {
    // Reading a delayed word would run a script, while the failure is pending.
    const Handle<List> command = newList(words);
    return addErrorContext(
        {when, " trace on ", quoteForError(carriesAnything(*command) ? "..." : Text(*command).view(), 55)});
}

/// The newest goes first.
Ref fireBefore(const CommandTraceList& traces, CommandTrace::Operation operation, Values words) {
    const Override paused(currentInterp().part<Stepping>().isPaused, true);
    String& name = intern(operation == CommandTrace::Enter ? "enter" : "enterstep");
    for (const std::shared_ptr<CommandTrace>& trace : traces | std::views::reverse) {
        if (isDue(*trace, operation) && fire(*trace, {*newList(words), name}).isFailed()) {
            return failInTrace("enter", words);
        }
    }
    return {};
}

/// The oldest goes first. Gives the command's result, unless a trace fails.
Ref fireAfter(const CommandTraceList& traces, CommandTrace::Operation operation, Values words, Ref result) {
    if (std::ranges::none_of(traces, [&](const auto& trace) { return isDue(*trace, operation); })) {
        return result;
    }
    const bool hasFailed = result.isFailed();
    FARRIER_TRY(outcome, outcomeOfResult(std::move(result)));
    const Value code = Value::integer(prim::outcomeCode(outcome));
    Ref value = prim::outcomeResult(outcome);
    const Override paused(currentInterp().part<Stepping>().isPaused, true);
    String& name = intern(operation == CommandTrace::Leave ? "leave" : "leavestep");
    for (const std::shared_ptr<CommandTrace>& trace : traces) {
        if (isDue(*trace, operation) && fire(*trace, {*newList(words), code, value, name}).isFailed()) {
            return failInTrace("leave", words);
        }
    }
    return hasFailed ? prim::resumeOutcome(outcome) : std::move(value);
}

/// Has these traces hear of each command, for as long as this lives.
class StepWatch {
public:
    explicit StepWatch(const CommandTraceList& traces) : interp_(currentInterp()) {
        CommandTraceList& active = interp_.part<Stepping>().traces;
        for (const std::shared_ptr<CommandTrace>& trace : traces) {
            // A recursive call finds them there already.
            if ((trace->operations & CommandTrace::onSteps) != 0 && std::ranges::count(active, trace) == 0) {
                added_.push_back(trace);
                active.push_back(trace);
            }
        }
        review();
    }
    StepWatch(const StepWatch&) = delete;
    StepWatch& operator=(const StepWatch&) = delete;

    ~StepWatch() {
        for (const std::shared_ptr<CommandTrace>& trace : added_) {
            std::erase(interp_.part<Stepping>().traces, trace);
        }
        review();
    }

private:
    void review() const {
        if (!added_.empty()) {
            reviewSupervision(interp_);
        }
    }

    Interp& interp_;
    CommandTraceList added_;
};

/// Has `run` call the command, or else whatever has got its name since a trace deleted it.
template <typename Run>
Ref runOrItsSuccessor(Command& command, const Handle<Namespace>& home, Values words, Dialect dialect, Run run) {
    if (!command.isBeingDeleted) [[likely]] {
        return run(command);
    }
    Command* successor = home ? commandIn(*home, command.name->view()) : nullptr;
    return successor != nullptr ? run(*Handle<Command>(*successor)) : runFound(nullptr, words, dialect);
}

Handle<Namespace> homeOf(const Command& command) {
    return command.home != nullptr ? Handle<Namespace>(*command.home) : Handle<Namespace>();
}

class ScriptTraces final : public CommandTraces {
public:
    void onRename(Command& /*command*/, std::string_view oldName, std::string_view newName) override {
        const bool isDeletion = newName.empty();
        // A trace that renames the command does not set the traces off again.
        if (!interp_->isDeleted && (isDeletion || !isRenaming_)) {
            const Override renaming(isRenaming_, !isDeletion);
            announce(isDeletion ? CommandTrace::Delete : CommandTrace::Rename, oldName, newName);
        }
        if (isDeletion) {
            for (const std::shared_ptr<CommandTrace>& trace : std::exchange(traces, {})) {
                trace->isRemoved = true;
            }
        }
    }

    Ref onCall(Command& command, Values words, Dialect dialect) override {
        const Handle<Namespace> home = homeOf(command);
        FARRIER_CHECK(fireBefore(CommandTraceList(traces), CommandTrace::Enter, words));
        Ref result = runOrItsSuccessor(command, home, words, dialect, [&](Command& found) {
            const StepWatch watch(traces);
            return found.run(found, words, dialect);
        });
        return fireAfter(CommandTraceList(traces), CommandTrace::Leave, words, std::move(result));
    }

    CommandTraceList traces;

private:
    /// Nobody hears of an error in these scripts.
    void announce(CommandTrace::Operation operation, std::string_view oldName, std::string_view newName) {
        // A command is also deleted on the way out of a frame, while a failure may be pending.
        const std::optional<SavedFailure> saved =
            pendingValue().is(Tag::Undefined) ? std::nullopt : std::optional<SavedFailure>(std::in_place);
        {
            const InterpEntry entry(*interp_);
            String& name = intern(operation == CommandTrace::Rename ? "rename" : "delete");
            const CommandTraceList round = traces;
            for (const std::shared_ptr<CommandTrace>& trace : round | std::views::reverse) {
                const bool fires = (trace->operations & operation) != 0 && !trace->isRemoved;
                if (fires && fire(*trace, {*newString(oldName), *newString(newName), name}).isFailed()) {
                    dropFailure();
                }
            }
        }
        if (saved) {
            saved->restore();
        }
    }

    static void dropFailure() {
        const Ref value = takePending();
        if (pendingKind() == Unwind::Exit) {
            platform::exitProgram(static_cast<int>(value.asInt()));
        }
    }

    Handle<Interp> interp_ = currentInterp();
    bool isRenaming_ = false;
};

CommandTraceList& editTraces(Command& command) {
    std::unique_ptr<CommandTraces>& traces = command.needExtras().traces;
    if (!traces) {
        traces = std::make_unique<ScriptTraces>();
    }
    return static_cast<ScriptTraces&>(*traces).traces;
}

void reviewWatch(Command& command) {
    const bool isWatched = std::ranges::any_of(
        editTraces(command), [](const auto& trace) { return (trace->operations & CommandTrace::onExecution) != 0; });
    if (std::exchange(command.isWatched, isWatched) != isWatched) {
        unbind(command);
    }
}

} // namespace

void addTrace(Command& command, CommandTrace trace) {
    editTraces(command).push_back(std::make_shared<CommandTrace>(std::move(trace)));
    reviewWatch(command);
}

void removeTrace(Command& command, const CommandTrace& trace) {
    std::erase_if(editTraces(command), [&](const auto& each) { return each->isRemoved = each.get() == &trace; });
    reviewWatch(command);
}

CommandTraceList tracesOf(const Command& command) {
    return command.traces() != nullptr ? static_cast<ScriptTraces*>(command.traces())->traces : CommandTraceList();
}

bool hasStepTraces(Interp& interp) {
    return !interp.part<Stepping>().traces.empty();
}

Ref runAsStep(Command& command, Values words, Dialect dialect) {
    const Stepping& stepping = currentInterp().part<Stepping>();
    if (stepping.traces.empty() || stepping.isPaused) {
        return runCommand(command, words, dialect);
    }
    const Handle<Namespace> home = homeOf(command);
    FARRIER_CHECK(fireBefore(CommandTraceList(stepping.traces), CommandTrace::EnterStep, words));
    Ref result = runOrItsSuccessor(command, home, words, dialect,
                                   [&](Command& found) { return runCommand(found, words, dialect); });
    return fireAfter(CommandTraceList(stepping.traces), CommandTrace::LeaveStep, words, std::move(result));
}

} // namespace farrier::rt::cloverfield
