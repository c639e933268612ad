// Notes the steps of the pending error.
#include "runtime-lib/cloverfield/control/error_info.h"

#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/trail.h"

namespace farrier::rt::cloverfield {
namespace {

bool leavesTrail() {
    return traceWatcher != nullptr && pendingKind() == Unwind::Thrown;
}

Ref addJoined(Step::Kind kind, std::string_view before, MessageParts parts, std::string_view after = {}) {
    if (!leavesTrail()) {
        return Ref::failed();
    }
    std::string text(before);
    for (const std::string_view part : parts) {
        text += part;
    }
    return addStep({.kind = kind, .value = newString(text.append(after))});
}

Ref addWords(Step::Kind kind, Values words) {
    return leavesTrail() ? addStep({.kind = kind, .value = newList(words)}) : Ref::failed();
}

} // namespace

Ref addStep(Step /*step*/) {
    return Ref::failed();
}

Ref addErrorContext(MessageParts what) {
    return addJoined(Step::Kind::Text, "\n    (", what, ")");
}

Ref addErrorBody(MessageParts what) {
    return addJoined(Step::Kind::Body, "", what);
}

Ref addErrorText(MessageParts text) {
    return addJoined(Step::Kind::Text, "", text);
}

Ref addFailedCommand(Values words) {
    return addWords(Step::Kind::Command, words);
}

Ref addFailedCall(Values words, MessageParts what) {
    if (what.size() != 0) {
        addJoined(Step::Kind::Label, "", what);
    }
    return addWords(Step::Kind::Call, words);
}

Ref addErrorLevels(uint32_t levels) {
    return addStep({Step::Kind::Levels, levels});
}

Ref publishError() {
    return SavedFailure().restore();
}

SavedFailure::SavedFailure() : kind_(pendingKind()), state_(prim::takeOutcome()) {
    if (state_.isFailed()) {
        state_ = takePending();
    }
}

Ref SavedFailure::restore() const {
    return kind_ == Unwind::Exit || kind_ == Unwind::Fatal ? beginUnwind(kind_, state_) : prim::resumeOutcome(state_);
}

} // namespace farrier::rt::cloverfield
