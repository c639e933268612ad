// Raises, catches and reports the ways in which a script can end.
#include "runtime-lib/cloverfield/control/completion.h"

#include "frontend/cloverfield/primitives.h"
#include "frontend/cloverfield/text/fault.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/variables/variable.h"
#include "runtime-lib/platform/output_failures.h"

namespace farrier::rt::cloverfield {
namespace {

namespace codes = syntax::codes;

/// The details of the pending failure, if it is of a kind that has them.
[[clang::no_destroy]] constinit Completion pending;

struct Outcome : Extension {
    static constexpr std::string_view className = "outcome";

    explicit Outcome(Ref result) : Extension{}, result(std::move(result)) {}

    Ref result;
    Completion completion;
    std::vector<Site> trace;
};

Completion takeCompletion() {
    switch (pendingKind()) {
    case Unwind::Thrown:
    case Unwind::Return: return std::exchange(pending, {});
    case Unwind::Break: return {codes::breakLoop};
    case Unwind::Continue: return {codes::continueLoop};
    default: return {codes::error};
    }
}

bool isError(const Completion& completion) {
    return completion.code == codes::error && completion.level == 0;
}

Ref errorCodeOf(const Outcome& outcome) {
    static constinit Name none{"NONE"};
    return outcome.completion.errorCode.is(Tag::Undefined) ? Ref(none.get()) : outcome.completion.errorCode;
}

Ref errorInfoOf(const Outcome& outcome) {
    const Value given = outcome.completion.errorInfo;
    std::string info(Text(given.is(Tag::Undefined) ? Value(outcome.result) : given).view());
    // A script that gives the information has described its own place, so only calls that were left since are added.
    const size_t untold = given.is(Tag::Undefined) || outcome.trace.empty() ? 0 : 1;
    for (const Site& site : std::span(outcome.trace).first(outcome.trace.size() - untold)) {
        const bool isProcedure = site.function != nullptr && *site.function != '\0';
        info += isProcedure ? std::string("\n    (procedure \"") + site.function + "\", " : "\n    (";
        info += std::string("file \"") + site.file + "\" line " + std::to_string(site.line) + ")";
    }
    return newString(info);
}

/// Unless no code could ever read them.
void setErrorVariables(const Outcome& outcome) {
    static constinit Name errorCode{"errorCode"};
    static constinit Name errorInfo{"errorInfo"};
    if (hasCommands || findGlobal(errorCode) != nullptr) {
        throughCell(makeVariable(globalNamespace(), "errorCode").slot).assign(errorCodeOf(outcome));
    }
    if (hasCommands || findGlobal(errorInfo) != nullptr) {
        throughCell(makeVariable(globalNamespace(), "errorInfo").slot).assign(errorInfoOf(outcome));
    }
}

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
    for (const Site& site : result.isFailed() ? std::span(trace) : std::span<const Site>()) {
        addToTrace(site);
    }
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
    const Unwind kind = isError(completion) ? Unwind::Thrown : Unwind::Return;
    pending = std::move(completion);
    return beginUnwind(kind, result);
}

Handle<List> takeTailCall() {
    if (pendingKind() != Unwind::Return || !pending.isTailCall) {
        return {};
    }
    pending = {};
    return takePending().as<List>();
}

Ref outcomeOfResult(Ref result) {
    return result.isFailed() ? prim::takeOutcome() : prim::outcomeOf(result);
}

void releaseCompletion() {
    pending = {};
}

namespace prim {

Ref throwError(Value message) {
    return complete({codes::error}, message);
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
        return keepingTrace(failOutsideLoop);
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
    const Ref result = takePending();
    return isError(completion) ? keepingTrace([&] { return complete(std::move(completion), result); })
                               : complete(std::move(completion), result);
}

Ref outcomeOf(Value result) {
    return makeExtension<Outcome>(Tag::Datum, result);
}

Ref takeOutcome() {
    if (pendingKind() == Unwind::Exit || pendingKind() == Unwind::Fatal) {
        return Ref::failed();
    }
    Handle<Outcome> outcome = makeExtension<Outcome>(Tag::Datum, takePending());
    outcome->completion = takeCompletion();
    if (isError(outcome->completion)) {
        const std::span<const Site> sites = currentTrace().innermost;
        outcome->trace.assign(sites.begin(), sites.end());
        setErrorVariables(*outcome);
    }
    return outcome;
}

int64_t outcomeCode(Value outcome) {
    const Completion& completion = outcome.as<Outcome>().completion;
    return completion.level > 0 ? codes::leave : completion.code;
}

Ref outcomeResult(Value outcome) {
    return outcome.as<Outcome>().result;
}

Ref outcomeOptions(Value value) {
    const auto& outcome = value.as<Outcome>();
    const Completion& completion = outcome.completion;
    Handle<Dict> options = completion.otherOptions.is(Tag::Dict)
                               ? makeCollection<Dict>(Tag::Dict, completion.otherOptions.as<Dict>().table)
                               : newDict();
    options->put(intern("-code"), Value::integer(completion.code));
    options->put(intern("-level"), Value::integer(completion.level));
    if (completion.code == codes::error) {
        options->put(intern("-errorcode"), errorCodeOf(outcome));
    }
    if (isError(completion) || !completion.errorInfo.is(Tag::Undefined)) {
        options->put(intern("-errorinfo"), errorInfoOf(outcome));
        if (options->find(intern("-errorline")) == nullptr) {
            options->put(intern("-errorline"), Value::integer(outcome.trace.empty() ? 1 : outcome.trace.front().line));
        }
    }
    return options;
}

bool outcomeIsTrapped(Value value, List& pattern) {
    const auto& outcome = value.as<Outcome>();
    const Handle<List> code = isError(outcome.completion) ? toList(errorCodeOf(outcome)) : Handle<List>();
    bool matches = code && code->elements.size() >= pattern.elements.size();
    for (uint32_t i = 0; matches && i < pattern.elements.size(); ++i) {
        matches = Text(code->elements[i]) == Text(pattern.elements[i]).view();
    }
    return matches;
}

Ref resumeOutcome(Value value) {
    const auto& outcome = value.as<Outcome>();
    Ref result = complete(outcome.completion, outcome.result);
    for (const Site& site : outcome.trace) {
        addToTrace(site);
    }
    return result;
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
