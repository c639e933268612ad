// Hands each command to an interpreter's limits, and then to its step traces.
#include "runtime-lib/cloverfield/children/supervision.h"

#include "runtime-lib/cloverfield/children/limits.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/traces/command_traces.h"

namespace farrier::rt::cloverfield {
namespace {

Limits& currentLimits() {
    return currentInterp().part<Limits>();
}

class LimitsAndSteps final : public Supervisor {
public:
    Ref supervise(Command& command, Values words, Dialect dialect) override {
        Limits& limits = currentLimits();
        FARRIER_CHECK(limits.beforeCommand());
        if (currentInterp().isDeleted) {
            // A limit's handler has done that. This raises the error.
            return runFound(&command, words, dialect);
        }
        FARRIER_TRY(result, runAsStep(command, words, dialect));
        FARRIER_CHECK(limits.expectNoneHasStruck());
        return result;
    }

    Ref beforeScript() override {
        return currentInterp().isDeleted ? runFound(nullptr, {}, Dialect::Tcl) : currentLimits().beforeScript();
    }
    Ref beforeWaiting() override { return currentLimits().beforeWaiting(); }
    Ref sleep(int64_t milliseconds) override { return currentLimits().sleep(milliseconds); }
};

constinit LimitsAndSteps supervisor;

} // namespace

void reviewSupervision(Interp& interp) {
    interp.setSupervisor(interp.part<Limits>().restrain() || hasStepTraces(interp) ? &supervisor : nullptr);
    for (const Handle<Interp>& child : membersOf<Interp>(interp.children)) {
        reviewSupervision(*child);
    }
}

} // namespace farrier::rt::cloverfield
