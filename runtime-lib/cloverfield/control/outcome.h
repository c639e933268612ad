// How a script has ended, as `catch` and `try` hold it.
#pragma once

#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/trail.h"

#include <boost/container/small_vector.hpp>

namespace farrier::rt::cloverfield {

struct Outcome : Extension {
    static constexpr std::string_view className = "outcome";

    explicit Outcome(Ref result) : Extension{}, result(std::move(result)) {}
    /// Takes the pending failure, which is no exit.
    Outcome();

    Ref result;
    Completion completion;
    /// For the report, should the error be passed on and never caught.
    boost::container::small_vector<Site, 4> trace;
};

/// Ends as the outcome says, with this completion in place of its own.
Ref resume(const Outcome& outcome, Completion completion);

/// The same for `try`, which is then not told of itself.
Ref rethrow(Value outcome);

/// `NONE` if the script gave none.
Ref errorCodeOf(const Completion& completion);
/// A trail that starts with what the script gave in the completion.
Handle<Trail> newTrail(const Completion& completion);

} // namespace farrier::rt::cloverfield
