// How a script has ended, as `catch` and `try` hold it.
#pragma once

#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/trail.h"

#include <vector>

namespace farrier::rt::cloverfield {

struct Outcome : Extension {
    static constexpr std::string_view className = "outcome";

    explicit Outcome(Ref result) : Extension{}, result(std::move(result)) {}

    Ref result;
    Completion completion;
    /// For the report, should the error be passed on and never caught.
    std::vector<Site> trace;
};

/// Takes the pending failure, which is no exit, and does nothing else.
Handle<Outcome> takeFailure();
/// Ends as the outcome says, with this completion in place of its own.
Ref resume(const Outcome& outcome, Completion completion);

/// The same for `try`, which is then not told of itself.
Ref rethrow(Value outcome);

/// `NONE` if the script gave none.
Ref errorCodeOf(const Completion& completion);
/// A trail that starts with what the script gave in the completion.
Handle<Trail> newTrail(const Completion& completion, Value message);

} // namespace farrier::rt::cloverfield
