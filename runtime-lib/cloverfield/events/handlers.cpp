// Scripts that the event loop runs, and their errors.
#include "runtime-lib/cloverfield/events/handlers.h"

#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/platform/output.h"

namespace farrier::rt::cloverfield {

Ref runInBackground(Value script, Dialect dialect, std::string_view /*role*/) {
    const Ref held = script;
    if (!runScriptIn(globalFrame(), {Values(&script, 1), dialect}).isFailed()) {
        return Value::boolean(true);
    }
    FARRIER_CHECK(reportInBackground());
    return Value::boolean(false);
}

Ref reportInBackground() {
    FARRIER_TRY(outcome, prim::takeOutcome());
    FARRIER_NEED(message, toText(prim::outcomeResult(outcome)));
    platform::writeError(message->view());
    platform::writeError("\n");
    return {};
}

} // namespace farrier::rt::cloverfield
