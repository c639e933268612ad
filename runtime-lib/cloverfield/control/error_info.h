// What a command that runs scripts adds to the `errorInfo` of the pending failure, and how it sets that failure aside.
//
// Commands that are written in a script are told of without anyone's help. Each function here gives Failed, and does
// nothing if the failure is no error, or if the program has no way to read what is said:
//
//     return result.isFailed() ? addErrorContext({"\"after\" script"}) : result;
#pragma once

#include "frontend/cloverfield/text/error_text.h"
#include "runtime-lib/cloverfield/values/errors.h"

namespace farrier::rt::cloverfield {

/// Adds the line `(WHAT)`.
[[gnu::cold]] Ref addErrorContext(MessageParts what);
/// Adds `(WHAT line N)`, with the line at which the script that has just ended failed.
[[gnu::cold]] Ref addErrorBody(MessageParts what);
/// Adds the parts as they are, with no line end before them.
[[gnu::cold]] Ref addErrorText(MessageParts text);
/// Tells of a command that no script spells out, such as a callback or the target of an alias.
[[gnu::cold]] Ref addFailedCommand(Values words);
/// After a call of a procedure's function. If the error came out of its body, that is told of as `(WHAT line N)`, or
/// else as a procedure named by the first word, and the words go on the error stack.
[[gnu::cold]] Ref addFailedCall(Values words, MessageParts what = {});
/// After commands that were evaluated in place of their compiled code, as a part of the script that they stand in.
[[gnu::cold]] Ref addFailedStretch();
/// For a command that defines a procedure, and whose place in the trace is that of the body.
[[gnu::cold]] Ref addFailedDefinition();
/// For the error stack, after a script that ran so many levels up.
[[gnu::cold]] Ref addErrorLevels(uint32_t levels);

using ::farrier::cloverfield::quoteForError;

/// Sets `errorInfo` and `errorCode` in the current interpreter, as `catch` would, and leaves the failure pending.
Ref publishError();

/// Takes the pending failure, of any kind, so that a callback can run. Unless it is restored, it is forgotten.
class SavedFailure {
public:
    SavedFailure();

    /// Makes it pending again, in place of any other. Gives Failed.
    Ref restore() const;

private:
    Unwind kind_;
    Ref state_;
};

} // namespace farrier::rt::cloverfield
