// The commands that run the event loop: `update` and `vwait`.
#include "runtime-lib/cloverfield/coroutines/yield_barrier.h"
#include "runtime-lib/cloverfield/events/event_loop.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"

namespace farrier::rt::cloverfield::commands {
namespace {

/// Fails if a time limit has passed, or the script has been cancelled.
Ref expectLeaveToWait() {
    Supervisor* supervisor = currentInterp().supervisor();
    return supervisor != nullptr ? supervisor->beforeWaiting() : Ref();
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
    const auto look = [&] {
        const FrameVisit visit(globalFrame());
        return probeVariable(arguments.asPassed(0));
    };
    FARRIER_TRY(before, look());
    while (true) {
        FARRIER_CHECK(expectLeaveToWait());
        FARRIER_TRY(hasServed, serveEvent(IfNone::Wait));
        FARRIER_TRY(now, look());
        if (Value(now).tag != Value(before).tag || Value(now).bits != Value(before).bits) {
            return {};
        }
        if (!hasServed.asBool()) {
            return fail({"can't wait for variable \"", Text(arguments[0]), "\": would wait forever"},
                        "TCL EVENT NO_SOURCES");
        }
    }
}

} // namespace farrier::rt::cloverfield::commands
