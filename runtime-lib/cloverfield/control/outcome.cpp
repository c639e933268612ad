// Takes outcomes, looks at them, and passes them on.
#include "runtime-lib/cloverfield/control/outcome.h"

#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/control/primitives.h"
#include "runtime-lib/cloverfield/interpreter/frames.h"

#include <map>

namespace farrier::rt::cloverfield {
namespace {

bool isExit(Unwind kind) {
    return kind == Unwind::Exit || kind == Unwind::Fatal;
}

/// Whether it is a `return -code error` that has yet to leave its procedure, and so is no error there.
bool isStillReturn(const Completion& completion) {
    const Trail* trail = extensionAs<Trail>(completion.trail);
    return trail != nullptr && trail->earlier.skipsPlace && trail->steps.size() == 1;
}

/// An entry counts only while its frame `hasCaughtTailCall`.
std::map<const Frame*, Ref>& caughtTailCalls() {
    static auto& calls = *[] {
        atFinish([] { caughtTailCalls().clear(); });
        return new std::map<const Frame*, Ref>;
    }();
    return calls;
}

} // namespace

Outcome::Outcome() : Extension{}, result(takePending()), completion(takeCompletion()) {
    if (completion.isError()) {
        const std::span<const Site> sites = currentTrace().innermost;
        trace.assign(sites.data(), sites.data() + sites.size());
    }
}

Ref resume(const Outcome& outcome, Completion completion) {
    Ref result = complete(std::move(completion), outcome.result);
    if (result.isFailed()) {
        restoreTrace({outcome.trace.data(), outcome.trace.size()});
    }
    return result;
}

Ref errorCodeOf(const Completion& completion) {
    static constinit Name none{"NONE"};
    return completion.errorCode.is(Tag::Undefined) ? Ref(none.get()) : completion.errorCode;
}

SavedFailure::SavedFailure()
    : kind_(pendingKind()), state_(isExit(kind_) ? takePending() : Ref(makeExtension<Outcome>(Tag::Datum))) {}

Ref SavedFailure::restore() const {
    return isExit(kind_) ? beginUnwind(kind_, state_) : prim::resumeOutcome(state_);
}

namespace prim {

Ref outcomeOf(Value result) {
    return makeExtension<Outcome>(Tag::Datum, result);
}

Ref takeOutcome() {
    if (isExit(pendingKind())) {
        return Ref::failed();
    }
    Handle<Outcome> outcome = makeExtension<Outcome>(Tag::Datum);
    if (outcome->completion.isTailCall) {
        caughtTailCalls()[running.frame] = outcome;
        running.frame->hasCaughtTailCall = true;
    }
    return outcome;
}

int64_t outcomeCode(Value outcome) {
    const Completion& completion = outcome.as<Outcome>().completion;
    return completion.level > 0 ? syntax::codes::leave : completion.code;
}

Ref outcomeResult(Value value) {
    const auto& outcome = value.as<Outcome>();
    return outcome.completion.isTailCall ? emptyText() : outcome.result;
}

bool outcomeIsTrapped(Value value, List& pattern) {
    const Completion& completion = value.as<Outcome>().completion;
    const Handle<List> code = completion.isError() ? toList(errorCodeOf(completion)) : Handle<List>();
    bool matches = code && code->elements.size() >= pattern.elements.size();
    for (uint32_t i = 0; matches && i < pattern.elements.size(); ++i) {
        matches = Text(code->elements[i]) == Text(pattern.elements[i]).view();
    }
    return matches;
}

Ref resumeOutcome(Value value) {
    const auto& outcome = value.as<Outcome>();
    return resume(outcome, outcome.completion);
}

Ref failDuring(Value outcome) {
    if (Completion& completion = pendingCompletion(); pendingKind() == Unwind::Thrown && !isStillReturn(completion)) {
        completion.during = outcome;
        completion.order = OptionOrder::Rethrown;
    }
    return Ref::failed();
}

Ref runCaughtTailCall(int64_t end) {
    running.frame->hasCaughtTailCall = false;
    resumeOutcome(std::exchange(caughtTailCalls()[running.frame], {}));
    return leaveBody(end);
}

} // namespace prim
} // namespace farrier::rt::cloverfield
