// What a script can read of an outcome: its options, `errorInfo` and `errorCode`, and `info errorstack`.
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/control/introspection.h"
#include "runtime-lib/cloverfield/control/outcome.h"
#include "runtime-lib/cloverfield/control/primitives.h"
#include "runtime-lib/cloverfield/interpreter/interp.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/variables/variable.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield {
namespace {

namespace option {
constinit Name code{"-code"};
constinit Name level{"-level"};
constinit Name errorCode{"-errorcode"};
constinit Name errorInfo{"-errorinfo"};
constinit Name errorLine{"-errorline"};
constinit Name errorStack{"-errorstack"};
constinit Name during{"-during"};
} // namespace option

constexpr size_t usualOptionCount = 6;

/// Of the error that was told of last. One that brings its own `errorInfo`, and no line, is taken to lie there too.
constinit uint32_t lastErrorLine = 1;

struct LastError : InterpPart {
    Handle<Outcome> outcome;
    bool isBeingPublished = false;
};

Value givenOption(const Completion& completion, Name& name) {
    const Slot* slot = completion.otherOptions.is(Tag::Dict) ? completion.otherOptions.as<Dict>().find(name) : nullptr;
    return slot != nullptr && !carriesAnything(slot->value()) ? slot->value() : Value();
}

Account accountOf(const Outcome& outcome, Telling wanted) {
    const Ref& trail = outcome.completion.trail;
    Account account =
        (trail.is(Tag::Datum) ? trail.as<Trail>() : *newTrail(outcome.completion)).tell(outcome.result, wanted);
    lastErrorLine = account.line;
    return account;
}

/// The options are new, and so have nothing cached.
void put(Dict& options, Name& name, Ref value) {
    options.table.insert(name).assign(std::move(value));
}

void putErrorOptions(Dict& options, const Outcome& outcome) {
    const Account account = accountOf(outcome, Telling::InfoAndStack);
    put(options, option::errorStack, account.stack);
    put(options, option::errorCode, errorCodeOf(outcome.completion));
    put(options, option::errorInfo, account.info);
    put(options, option::errorLine, Value::integer(account.line));
}

/// For a `return` whose code is yet to take effect.
void putComingErrorOptions(Dict& options, const Completion& completion) {
    if (completion.code == syntax::codes::error) {
        put(options, option::errorCode, errorCodeOf(completion));
    }
    if (!completion.errorInfo.is(Tag::Undefined) && options.find(option::errorLine) == nullptr) {
        put(options, option::errorLine, Value::integer(lastErrorLine));
    }
}

Ref setGlobal(String& name, Value value) {
    const Slot* known = variablesOf(globalNamespace()).find(name);
    Slot* slot = known != nullptr ? &throughCell(known->value().as<Variable>().slot) : nullptr;
    if (slot != nullptr && slot->value().isIn(Tag::String | Tag::List)) {
        slot->assign(value);
        return {};
    }
    // Nobody hears of it if a trace objects, or if the variable has been made an array.
    return writeVariable(*newString(concat("::", name.view())), value).isFailed() ? prim::takeOutcome() : Ref();
}

Ref setErrorVariables(const Outcome& outcome) {
    static constinit Name errorCode{"errorCode"};
    static constinit Name errorInfo{"errorInfo"};
    FARRIER_CHECK(setGlobal(errorInfo, *accountOf(outcome, Telling::Info).info));
    return setGlobal(errorCode, errorCodeOf(outcome.completion));
}

/// Fails only if a trace exits.
Ref publish(Outcome& outcome) {
    if (!outcome.completion.isError() || currentInterp().isDeleted) {
        return {};
    }
    const Handle<Interp> interp = currentInterp();
    auto& last = interp->part<LastError>();
    // A trace on one of the variables may itself catch an error.
    if (std::exchange(last.isBeingPublished, true)) {
        return {};
    }
    last.outcome = outcome;
    Ref status = setErrorVariables(outcome);
    last.isBeingPublished = false;
    return status;
}

} // namespace

Handle<Trail> newTrail(const Completion& completion) {
    Handle<Trail> trail = makeExtension<Trail>(Tag::Datum);
    Account& given = trail->earlier;
    given.skipsPlace = completion.raised == Raised::ByReturn;
    given.left = completion.raised == Raised::AtBodyEnd ? Account::Left::Procedure : Account::Left::Nothing;
    given.line = lastErrorLine;
    if (!completion.errorInfo.is(Tag::Undefined)) {
        given.info = completion.errorInfo.as<String>();
        given.skipsCommand = completion.raised == Raised::Here;
        if (const Ref line = valueOfText(Text(givenOption(completion, option::errorLine))); line.is(Tag::Int)) {
            given.line = static_cast<uint32_t>(line.asInt());
        }
    }
    if (List* stack = knownList(givenOption(completion, option::errorStack))) {
        given.stack = *stack;
    }
    return trail;
}

Ref publishError() {
    if (pendingKind() != Unwind::Thrown) {
        return Ref::failed();
    }
    FARRIER_TRY(outcome, prim::publishOutcome());
    return prim::resumeOutcome(outcome);
}

Ref outcomeOfResult(Ref result) {
    return result.isFailed() ? prim::publishOutcome() : prim::outcomeOf(result);
}

Ref errorStackOf(Interp& interp) {
    const Handle<Outcome> last = interp.part<LastError>().outcome;
    return last ? Ref(accountOf(*last, Telling::InfoAndStack).stack) : emptyText();
}

namespace prim {

Ref publishOutcome() {
    FARRIER_TRY(outcome, takeOutcome());
    FARRIER_CHECK(publish(outcome.as<Outcome>()));
    return outcome;
}

// An option keeps the place at which it is first put, so this follows tclsh's order.
Ref outcomeOptions(Value value) {
    const auto& outcome = value.as<Outcome>();
    const Completion& completion = outcome.completion;
    Handle<Dict> options = completion.otherOptions.is(Tag::Dict)
                               ? makeCollection<Dict>(Tag::Dict, completion.otherOptions.as<Dict>().table)
                               : newDict();
    options->table.reserve(options->table.size() + usualOptionCount);
    const bool isRethrown = completion.isError() && completion.order == OptionOrder::Rethrown;
    if (isRethrown) {
        putErrorOptions(*options, outcome);
    } else if (completion.order == OptionOrder::GivenFirst) {
        if (!completion.errorInfo.is(Tag::Undefined)) {
            put(*options, option::errorInfo, completion.errorInfo);
        }
        if (!completion.errorCode.is(Tag::Undefined)) {
            put(*options, option::errorCode, completion.errorCode);
        }
    }
    if (!completion.during.is(Tag::Undefined) && !stackIsExhausted()) {
        put(*options, option::during, outcomeOptions(completion.during));
    }
    put(*options, option::code, Value::integer(completion.code));
    put(*options, option::level, Value::integer(completion.level));
    if (!completion.isError()) {
        putComingErrorOptions(*options, completion);
    } else if (!isRethrown) {
        putErrorOptions(*options, outcome);
    }
    return options;
}

} // namespace prim
} // namespace farrier::rt::cloverfield
