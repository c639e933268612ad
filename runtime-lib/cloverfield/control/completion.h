// How scripts end: errors, return codes, and the outcomes that `catch` and `try` hold.
//
// Any code but `ok` is a pending failure. `Unwind::Thrown` and `Unwind::Return` come with details.
#pragma once

#include "frontend/cloverfield/text/number_syntax.h"
#include "runtime-lib/cloverfield/values/dict.h"
#include "runtime-lib/cloverfield/values/list.h"

namespace farrier::rt::cloverfield {

/// Where an error starts, as far as `errorInfo` goes.
enum class Raised : uint8_t {
    /// In the command that is running.
    Here,
    /// In the call of the procedure that the running `return` is about to leave.
    ByReturn,
    /// In the call of the procedure that has just been left.
    AfterBody,
    /// At the end of that procedure.
    AtBodyEnd,
};

/// The order in which tclsh lists the options depends on how they came about.
enum class OptionOrder : uint8_t { Usual, GivenFirst, Rethrown };

struct Completion {
    bool isError() const { return code == syntax::codes::error && level == 0; }

    int64_t code = 0;
    /// How many procedures it leaves before `code` takes effect.
    int64_t level = 0;
    /// Both are undefined where the script gave none. The second is a String.
    Ref errorCode;
    Ref errorInfo;
    /// A Dict of all that was given to `return` but the code and the level, in that order.
    Ref otherOptions;
    /// The result is a command, to be run once the procedure has ended.
    bool isTailCall = false;
    Raised raised = Raised::Here;
    OptionOrder order = OptionOrder::Usual;
    /// The Trail of an error, once it has one.
    Ref trail;
    /// The Outcome that a `try` was dealing with when the error happened, if any.
    Ref during;
};

/// Ends with `result` as the completion says, which for `ok` is to give it.
Ref complete(Completion completion, Value result);

/// Only for `Unwind::Thrown` and `Unwind::Return`.
Completion& pendingCompletion();
/// For a failure of any kind but an exit.
Completion takeCompletion();

/// If a tail call is pending, takes its words.
Handle<List> takeTailCall();

/// The pending failure, or else `result`, as an outcome. An error goes into `errorInfo` and `errorCode`, as with
/// `catch`. Fails only while the program is exiting.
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
