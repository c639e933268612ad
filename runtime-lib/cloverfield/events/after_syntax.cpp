// Reads the words of `after`. A program that only sleeps links this, and no event loop.
#include "runtime-lib/cloverfield/events/after_syntax.h"

#include "frontend/cloverfield/text/choices.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/platform/clock.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

using Action = AfterRequest::Action;

Ref readAction(Values words, AfterRequest& request) {
    if (words.empty()) {
        return failUsage("after option ?arg ...?");
    }
    FARRIER_TRY(first, plain(words[0]));
    if (const Ref delay = probeNumber(first); delay.is(Tag::Int)) {
        request = {words.size() == 1 ? Action::Sleep : Action::Timer, std::max<int64_t>(delay.asInt(), 0)};
        return {};
    }
    static constexpr std::string_view actions[] = {"cancel", "idle", "info"};
    const Text word(first);
    const std::optional<size_t> position = syntax::findChoice(actions, word);
    if (!position) {
        return fail({"bad argument \"", word, "\": must be cancel, idle, info, or an integer"},
                    "TCL LOOKUP INDEX argument", word);
    }
    request = {static_cast<Action>(*position)};
    if (request.action == Action::Info) {
        return words.size() > 2 ? failUsage("after info ?id?") : Ref();
    }
    return words.size() > 1 ? Ref()
                            : failUsage(request.action == Action::Idle ? "after idle script ?script ...?"
                                                                       : "after cancel id|command");
}

} // namespace

std::optional<AfterRequest> readAfter(Values words) {
    AfterRequest request{};
    return readAction(words, request).isFailed() ? std::nullopt : std::optional(request);
}

Ref prim::afterWithoutEvents(Value word) {
    FARRIER_NEED(request, readAfter(Values(&word, 1)));
    if (request->action == Action::Sleep) {
        platform::sleepMilliseconds(request->milliseconds);
    }
    return emptyText();
}

} // namespace farrier::rt::cloverfield
