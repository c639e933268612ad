// The commands that run the event loop: `update` and `vwait`.
#include "runtime-lib/cloverfield/coroutines/yield_barrier.h"
#include "runtime-lib/cloverfield/events/event_loop.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/cloverfield/variables/traces.h"

namespace farrier::rt::cloverfield::commands {
namespace {

/// Fails if a time limit has passed, or the script has been cancelled.
Ref expectLeaveToWait() {
    Supervisor* supervisor = currentInterp().supervisor();
    return supervisor != nullptr ? supervisor->beforeWaiting() : Ref();
}

Handle<VariableTrace> watchGlobal(Value name, bool& hasChanged) {
    const FrameVisit visit(globalFrame());
    return traceVariable(name, on::write | on::unset, [&hasChanged](const VariableEvent& /*event*/) {
        hasChanged = true;
        return Ref();
    });
}

Ref serveUntil(const bool& isDone, std::string_view name) {
    const YieldBarrier barrier;
    while (!isDone) {
        FARRIER_CHECK(expectLeaveToWait());
        FARRIER_TRY(hasServed, serveEvent(IfNone::Wait));
        if (!hasServed.asBool()) {
            return fail({"can't wait for variable \"", name, "\": would wait forever"}, "TCL EVENT NO_SOURCES");
        }
    }
    return {};
}

} // namespace

Ref updateCommand(Arguments arguments) {
    static constexpr std::string_view options[] = {"idletasks"};
    if (arguments.size() > 1) {
        return failUsage("update ?idletasks?");
    }
    if (!arguments.empty() && !chooseFrom(options, arguments[0])) {
        return Ref::failed();
    }
    const YieldBarrier barrier;
    while (true) {
        FARRIER_CHECK(expectLeaveToWait());
        FARRIER_TRY(hasServed, arguments.empty() ? serveEvent(IfNone::Return) : serveIdleCallbacks());
        if (!hasServed.asBool()) {
            return {};
        }
    }
}

Ref vwaitCommand(Arguments arguments) {
    if (arguments.size() != 1) {
        return failUsage("vwait name");
    }
    bool hasChanged = false;
    FARRIER_NEED(trace, watchGlobal(arguments.asPassed(0), hasChanged));
    Ref status = serveUntil(hasChanged, Text(arguments[0]));
    trace->remove();
    return status;
}

} // namespace farrier::rt::cloverfield::commands
