// Raises, passes on and reports the ways in which a script can end.
#include "runtime-lib/cloverfield/control/completion.h"

#include "frontend/cloverfield/primitives.h"
#include "frontend/cloverfield/text/fault.h"
#include "runtime-lib/cloverfield/control/primitives.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/platform/output_failures.h"

#include <memory>

namespace farrier::rt::cloverfield {
namespace {

namespace codes = syntax::codes;

/// The details of the pending failure, if it is of a kind that has them.
[[clang::no_destroy]] constinit Completion pending;

Ref failOutsideLoop() {
    return fail({"invoked \"", pendingKind() == Unwind::Break ? "break" : "continue", "\" outside of a loop"},
                "TCL RESULT UNEXPECTED");
}

/// Raises what `raise` does, as if it had happened where the pending failure did.
template <typename Raise>
Ref keepingTrace(Raise raise) {
    const std::span<const Site> innermost = currentTrace().innermost;
    const std::vector<Site> trace(innermost.begin(), innermost.end());
    Ref result = raise();
    restoreTrace(trace);
    return result;
}

} // namespace

Ref fail(MessageParts message, std::string_view errorCode) {
    std::string text;
    for (const std::string_view part : message) {
        text += part;
    }
    return complete({.code = codes::error, .errorCode = newString(errorCode)}, *newString(text));
}

Ref fail(MessageParts message, std::string_view errorCode, std::string_view subject) {
    return fail(message, syntax::codeAbout(errorCode, subject));
}

Ref failUsage(std::string_view usage) {
    return fail({"wrong # args: should be \"", usage, "\""}, "TCL WRONGARGS");
}

Ref failTooDeep() {
    return fail({"too many nested evaluations (infinite loop?): out of stack space"}, "TCL LIMIT STACK");
}

Ref complete(Completion completion, Value result) {
    if (completion.code == codes::leave) {
        completion.code = codes::ok;
        ++completion.level;
    }
    if (completion.level == 0 && completion.code == codes::ok) {
        return result;
    }
    if (completion.level == 0 && (completion.code == codes::breakLoop || completion.code == codes::continueLoop)) {
        return beginUnwind(completion.code == codes::breakLoop ? Unwind::Break : Unwind::Continue, result);
    }
    const Unwind kind = completion.isError() ? Unwind::Thrown : Unwind::Return;
    // Quicker than an assignment, which would swap each value.
    std::destroy_at(&pending);
    std::construct_at(&pending, std::move(completion));
    return beginUnwind(kind, result);
}

Completion& pendingCompletion() {
    return pending;
}

Completion takeCompletion() {
    switch (pendingKind()) {
    case Unwind::Thrown:
    case Unwind::Return: return std::move(pending);
    case Unwind::Break: return {codes::breakLoop};
    case Unwind::Continue: return {codes::continueLoop};
    default: return {codes::error};
    }
}

Handle<List> takeTailCall() {
    if (pendingKind() != Unwind::Return || !pending.isTailCall) {
        return {};
    }
    pending = {};
    return takePending().as<List>();
}

void releaseCompletion() {
    pending = {};
}

namespace prim {

Ref throwError(Value message) {
    return complete({codes::error}, message);
}

Ref returnError(Value message) {
    return complete({.code = codes::error, .raised = Raised::ByReturn}, message);
}

Ref beginReturn(Value result) {
    return complete({codes::ok, 1}, result);
}

Ref failWith(Keys messageAndCode) {
    return complete({.code = codes::error, .errorCode = *messageAndCode[1]}, *messageAndCode[0]);
}

Ref leaveBody(int64_t end) {
    const auto bodyEnd = static_cast<syntax::BodyEnd>(end);
    const Unwind kind = pendingKind();
    if ((kind == Unwind::Break || kind == Unwind::Continue) && bodyEnd != syntax::BodyEnd::SourcedFile) {
        keepingTrace(failOutsideLoop);
        pending.raised = Raised::AtBodyEnd;
        return Ref::failed();
    }
    if (kind != Unwind::Return || pending.level == 0) {
        return Ref::failed();
    }
    if (pending.isTailCall) {
        return bodyEnd == syntax::BodyEnd::DirectProcedure ? invoke(valuesOf(*takeTailCall()), Dialect::Tcl)
                                                           : Ref::failed();
    }
    Completion completion = takeCompletion();
    --completion.level;
    completion.raised = Raised::AfterBody;
    const Ref result = takePending();
    return completion.isError() ? keepingTrace([&] { return complete(std::move(completion), result); })
                                : complete(std::move(completion), result);
}

int64_t finishProgram() {
    if (pendingKind() == Unwind::Exit) {
        return takePending().asInt();
    }
    if (pendingKind() == Unwind::Break || pendingKind() == Unwind::Continue) {
        keepingTrace(failOutsideLoop);
    } else if (pendingKind() == Unwind::Return) {
        keepingTrace([] { return fail({"command returned bad code: ", std::to_string(pending.code)}); });
    }
    const std::string hint = pendingHint().empty() ? "" : "; " + std::string(pendingHint());
    const Ref message = takePending();
    // `program | head -1` ends quietly.
    if (Text(message).view().ends_with(platform::Status{EPIPE}.message())) {
        platform::exitIfReaderHasGone();
    }
    reportError(std::string(Text(message).view()) + hint, currentTrace());
    return 1;
}

} // namespace prim
} // namespace farrier::rt::cloverfield
