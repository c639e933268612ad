// Enters another interpreter, and leaves it with a result or a failure.
#include "runtime-lib/cloverfield/children/crossing.h"

#include "frontend/cloverfield/primitives.h"
#include "runtime-lib/cloverfield/children/limits.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"

namespace farrier::rt::cloverfield {
namespace {

Ref failStrayCode() {
    if (pendingKind() != Unwind::Break && pendingKind() != Unwind::Continue && pendingKind() != Unwind::Return) {
        return Ref::failed();
    }
    const Unwind kind = pendingKind();
    FARRIER_TRY(outcome, outcomeOfResult(Ref::failed()));
    const std::string code = std::to_string(prim::outcomeCode(outcome));
    if (kind == Unwind::Return) {
        return fail({"command returned bad code: ", code}, "TCL UNEXPECTED_RESULT_CODE", code);
    }
    return fail({"invoked \"", kind == Unwind::Break ? "break" : "continue", "\" outside of a loop"},
                "TCL UNEXPECTED_RESULT_CODE", code);
}

Ref takeReturn(Ending ending) {
    Ref result = prim::leaveBody(static_cast<int64_t>(syntax::BodyEnd::SourcedFile));
    return result.isFailed() && ending == Ending::Call ? failStrayCode() : std::move(result);
}

/// Raises the pending failure anew, from plain copies of its result and its options.
Ref failPlainly(Dialect dialect) {
    FARRIER_TRY(outcome, outcomeOfResult(Ref::failed()));
    const Ref result = plain(prim::outcomeResult(outcome));
    const Ref options = result.isFailed() ? Ref::failed() : plain(prim::outcomeOptions(outcome));
    if (options.isFailed()) {
        // What this failure carries could fail in its turn, and so on for ever.
        FARRIER_CHECK(outcomeOfResult(Ref::failed()));
        return fail({"a value that has no text cannot pass to or from a safe interpreter"}, "TCL SAFE VALUE");
    }
    const Value words[] = {intern("-options"), options, result};
    return commands::returnCommand({words, dialect});
}

} // namespace

struct Crossing::Visits : InterpPart {
    uint32_t count = 0;
    /// Its `Context::nesting` while another interpreter runs.
    uint32_t waitingNesting = 0;
};

Crossing::Crossing(Interp& target)
    : origin_(currentInterp()), target_(target), visits_(target.part<Visits>()),
      wasIdle_(visits_.count++ == 0 && !target.isRoot() && &target != origin_.get()), outerNesting_(running.nesting),
      earlierWaitingNesting_(std::exchange(origin_->part<Visits>().waitingNesting, running.nesting)), entry_(target) {
    running.nesting = visits_.waitingNesting;
}

Crossing::~Crossing() {
    if (wasIdle_ && target_.supervisor() != nullptr) {
        target_.part<Limits>().becomeIdle();
    }
    --visits_.count;
    running.nesting = outerNesting_;
    origin_->part<Visits>().waitingNesting = earlierWaitingNesting_;
}

Ref Crossing::begin() const {
    if (stackIsExhausted()) {
        return failTooDeep();
    }
    return wasIdle_ && target_.supervisor() != nullptr ? target_.part<Limits>().reconsider() : Ref();
}

Ref Crossing::finish(Ref result, Ending ending, Dialect dialect) const {
    // A tail call that got out would run its command in the other interpreter.
    result = result.isFailed() ? runTailCalls(dialect) : std::move(result);
    if (result.isFailed() && wasIdle_ && ending != Ending::AsItIs) {
        result = takeReturn(ending);
    }
    if (!result.isFailed() && target_.supervisor() != nullptr &&
        target_.part<Limits>().expectNoneHasStruck().isFailed()) {
        result = Ref::failed();
    }
    const bool staysPlain = needsPlainValues(*origin_, target_);
    if (staysPlain && !result.isFailed()) {
        result = plain(result);
    }
    if (!result.isFailed() || &target_ == origin_.get()) {
        return result;
    }
    // From here on, the error has been "invoked from within" whatever it passes.
    addErrorText({});
    return staysPlain ? failPlainly(dialect) : publishError();
}

} // namespace farrier::rt::cloverfield
