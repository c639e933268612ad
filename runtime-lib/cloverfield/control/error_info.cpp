// Notes the steps of the pending error.
#include "runtime-lib/cloverfield/control/error_info.h"

#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/trail.h"

namespace farrier::rt::cloverfield {
namespace {

bool leavesTrail() {
    return traceWatcher != nullptr && pendingKind() == Unwind::Thrown;
}

Ref addJoined(TrailStep::Kind kind, std::string_view before, MessageParts parts, std::string_view after = {}) {
    if (!leavesTrail()) {
        return Ref::failed();
    }
    std::string text(before);
    for (const std::string_view part : parts) {
        text += part;
    }
    return addStep({.kind = kind, .value = newString(text.append(after))});
}

Ref addWords(TrailStep::Kind kind, Values words) {
    return leavesTrail() ? addStep({.kind = kind, .value = newList(words)}) : Ref::failed();
}

} // namespace

Ref addStep(TrailStep /*step*/) {
    return Ref::failed();
}

Ref addErrorContext(MessageParts what) {
    return addJoined(TrailStep::Kind::Text, "\n    (", what, ")");
}

Ref addErrorBody(MessageParts what) {
    return addJoined(TrailStep::Kind::Body, "", what);
}

Ref addErrorText(MessageParts text) {
    return addJoined(TrailStep::Kind::Text, "", text);
}

Ref addFailedCommand(Values words) {
    return addWords(TrailStep::Kind::Command, words);
}

Ref addFailedCall(Values words, MessageParts what) {
    if (what.size() != 0) {
        addJoined(TrailStep::Kind::Label, "", what);
    }
    return addWords(TrailStep::Kind::Call, words);
}

Ref addErrorLevels(uint32_t levels) {
    return addStep({TrailStep::Kind::Levels, levels});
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
