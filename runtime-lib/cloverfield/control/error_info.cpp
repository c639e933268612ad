// Notes the steps of the pending error.
#include "runtime-lib/cloverfield/control/error_info.h"

#include "runtime-lib/cloverfield/control/outcome.h"
#include "runtime-lib/cloverfield/control/primitives.h"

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

void notePlace(const Site& site) {
    if (site.outline != nullptr) {
        addStep({TrailStep::Kind::Place, site.line, site.column, *site.outline});
    }
}

} // namespace

Ref addStep(TrailStep&& step) {
    if (!leavesTrail()) {
        return Ref::failed();
    }
    Completion& completion = pendingCompletion();
    if (completion.trail.is(Tag::Undefined)) {
        completion.trail = newTrail(completion);
    } else if (const auto& shared = completion.trail.as<Trail>(); shared.count > 1) {
        completion.trail = makeExtension<Trail>(Tag::Datum, shared);
    }
    completion.trail.as<Trail>().add(std::move(step), pendingValue());
    return Ref::failed();
}

Ref rethrow(Value value) {
    const auto& outcome = value.as<Outcome>();
    Completion completion = outcome.completion;
    completion.order = OptionOrder::Rethrown;
    Ref result = resume(outcome, std::move(completion));
    return result.isFailed() ? addStep({TrailStep::Kind::Rethrow}) : std::move(result);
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

Ref addFailedStretch() {
    return addStep({TrailStep::Kind::Stretch});
}

Ref addFailedDefinition() {
    return addStep({TrailStep::Kind::Definition});
}

Ref addErrorLevels(uint32_t levels) {
    return addStep({TrailStep::Kind::Levels, levels});
}

namespace prim {

void keepTrails() {
    traceWatcher = notePlace;
}

Ref rethrowOutcome(const Site& site, Value outcome) {
    Ref result = rethrow(outcome);
    if (result.isFailed()) {
        notePlace(site);
    }
    return result;
}

} // namespace prim
} // namespace farrier::rt::cloverfield
