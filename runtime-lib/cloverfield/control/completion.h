// How scripts end: errors, return codes, and the outcomes that `catch` and `try` hold.
//
// Any code but `ok` is a pending failure. `Unwind::Thrown` and `Unwind::Return` come with details.
#pragma once

#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield {

struct Completion {
    int64_t code = 0;
    /// How many procedures it leaves before `code` takes effect.
    int64_t level = 0;
    /// Undefined where the script gave none.
    Ref errorCode;
    Ref errorInfo;
    /// A Dict of all that was given to `return` but the code and the level, in that order.
    Ref otherOptions;
    /// The result is a command, to be run once the procedure has ended.
    bool isTailCall = false;
};

/// Ends with `result` as the completion says, which for `ok` is to give it.
Ref complete(Completion completion, Value result);

/// If a tail call is pending, takes its words.
Handle<List> takeTailCall();

/// The pending failure, or else `result`, as an outcome. Fails only while the program is exiting.
Ref outcomeOfResult(Ref result);

/// For the end of the program.
void releaseCompletion();

namespace prim {

using cloverfield::failTooDeep;
Ref throwError(Value message);
Ref beginReturn(Value result);
Ref failWith(Keys messageAndCode);
Ref leaveBody(int64_t end);
Ref outcomeOf(Value result);
Ref takeOutcome();
int64_t outcomeCode(Value outcome);
Ref outcomeResult(Value outcome);
Ref outcomeOptions(Value outcome);
bool outcomeIsTrapped(Value outcome, List& pattern);
Ref resumeOutcome(Value outcome);
int64_t finishProgram();

} // namespace prim
} // namespace farrier::rt::cloverfield
