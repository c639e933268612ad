// `return`, `error` and `throw`; and `catch` and `try`, for calls whose scripts are computed.
#include "frontend/cloverfield/grammar/completions.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/control/outcome.h"
#include "runtime-lib/cloverfield/control/primitives.h"
#include "runtime-lib/cloverfield/control/trail.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/cloverfield/interpreter/value_words.h"
#include "runtime-lib/cloverfield/variables/variables.h"

namespace farrier::rt::cloverfield::commands {
namespace {

namespace codes = syntax::codes;

/// Adds the options to `merged`, with the entries of each `-options` in its place.
Ref mergeOptions(Values pairs, Value outermost, Elements& merged) {
    for (size_t i = 0; i + 1 < pairs.size(); i += 2) {
        FARRIER_NEED(name, toText(pairs[i]));
        if (name->view() != "-options") {
            merged.push(std::move(name));
            merged.push(pairs[i + 1]);
            continue;
        }
        const Value given = outermost.isAbsent() ? pairs[i + 1] : outermost;
        const Handle<List> entries = toList(pairs[i + 1]);
        if (!entries || entries->elements.size() % 2 != 0 || stackIsExhausted()) {
            return fail({"bad -options value: expected dictionary but got \"", Text(given), "\""},
                        "TCL RESULT ILLEGAL_OPTIONS");
        }
        FARRIER_CHECK(mergeOptions(valuesOf(*entries), given, merged));
    }
    return {};
}

Ref errorInfoFrom(Value given) {
    const Handle<String> text = textOf(given);
    return text->size == 0 ? Ref() : Ref(text);
}

Ref takeOptions(Completion& completion, const Handle<Dict>& options) {
    if (const Slot* code = options->find(intern("-errorcode"))) {
        if (!toList(code->value())) {
            return fail({"bad -errorcode value: expected a list but got \"", Text(code->value()), "\""},
                        "TCL RESULT ILLEGAL_ERRORCODE");
        }
        completion.errorCode = code->value();
    }
    if (const Slot* stack = options->find(intern("-errorstack"))) {
        const Handle<List> entries = toList(stack->value());
        if (!entries) {
            return fail({"bad -errorstack value: expected a list but got \"", Text(stack->value()), "\""},
                        "TCL RESULT NONLIST_ERRORSTACK");
        }
        if (entries->elements.size() % 2 != 0) {
            return fail({"forbidden odd-sized list for -errorstack: \"", Text(stack->value()), "\""},
                        "TCL RESULT ODDSIZEDLIST_ERRORSTACK");
        }
        options->put(intern("-errorstack"), entries);
    }
    if (const Slot* info = options->find(intern("-errorinfo"))) {
        completion.errorInfo = errorInfoFrom(info->value());
    }
    completion.otherOptions = options;
    return {};
}

/// `options` are whole pairs.
Ref returnWith(Values options, Value result) {
    ValueWords words(options);
    const grammar::ReturnCall parts = grammar::readReturn(words);
    FARRIER_CHECK(words.check());
    if (parts.mergesOptions) {
        const Handle<List> merged = newList();
        FARRIER_CHECK(mergeOptions(options, Value::absent(), merged->elements));
        return returnWith(valuesOf(*merged), result);
    }
    Completion completion{parts.code, parts.level};
    if (!parts.otherOptions.empty()) {
        const Handle<Dict> others = newDict();
        for (const size_t name : parts.otherOptions) {
            others->put(options[name], options[name + 1]);
        }
        FARRIER_CHECK(takeOptions(completion, others));
    }
    return complete(std::move(completion), result);
}

/// Sets the variables for the result and the options, as far as there are any.
Ref assignOutcome(Values names, Value outcome) {
    if (!names.empty()) {
        FARRIER_CHECK(writeVariable(names[0], prim::outcomeResult(outcome)));
    }
    return names.size() > 1 ? writeVariable(names[1], prim::outcomeOptions(outcome)) : Ref();
}

/// How a script of `try` ends. An error there has happened during `earlier`, unless that is undefined.
Ref outcomeOfClause(Ref result, std::string_view label, Value earlier = {}) {
    if (result.isFailed()) {
        addErrorBody({label});
        if (!earlier.is(Tag::Undefined)) {
            prim::failDuring(earlier);
        }
    }
    return outcomeOfResult(std::move(result));
}

/// Runs the first handler that applies, and gives how that ends; or else gives `outcome` itself.
Ref handle(Arguments arguments, std::span<const grammar::TryCall::Handler> handlers, Value outcome) {
    bool isChosen = false;
    for (const grammar::TryCall::Handler& handler : handlers) {
        if (!isChosen && handler.pattern) {
            FARRIER_NEED(pattern, toList(arguments[*handler.pattern]));
            isChosen = prim::outcomeIsTrapped(outcome, *pattern);
        } else if (!isChosen) {
            isChosen = prim::outcomeCode(outcome) == handler.code;
        }
        if (isChosen && handler.script) {
            FARRIER_NEED(names, toList(arguments[handler.variables]));
            const Ref assigned = assignOutcome(valuesOf(*names), outcome);
            return outcomeOfClause(assigned.isFailed() ? assigned
                                                       : runScript(arguments[*handler.script], arguments.dialect()),
                                   syntax::handlerLabel(handler.pattern.has_value()), outcome);
        }
    }
    return outcome;
}

} // namespace

Ref returnCommand(Arguments arguments) {
    const bool hasResult = arguments.size() % 2 == 1;
    return returnWith(arguments.first(arguments.size() - (hasResult ? 1 : 0)),
                      hasResult ? Ref(arguments.back()) : emptyText());
}

Ref errorCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 3) {
        return failUsage("error message ?errorInfo? ?errorCode?");
    }
    return complete({.code = codes::error,
                     .errorCode = arguments.size() > 2 ? arguments[2] : Value(),
                     .errorInfo = arguments.size() > 1 ? errorInfoFrom(arguments[1]) : Ref(),
                     .order = OptionOrder::GivenFirst},
                    arguments[0]);
}

Ref throwCommand(Arguments arguments) {
    if (arguments.size() != 2) {
        return failUsage("throw type message");
    }
    FARRIER_NEED(type, toList(arguments[0]));
    if (type->elements.empty()) {
        return fail({"type must be non-empty list"}, "TCL OPERATION THROW BADEXCEPTION");
    }
    return complete({.code = codes::error, .errorCode = arguments[0], .order = OptionOrder::GivenFirst}, arguments[1]);
}

Ref catchCommand(Arguments arguments) {
    ValueWords words(arguments);
    grammar::readCatch(words);
    FARRIER_CHECK(words.check());
    FARRIER_TRY(outcome, outcomeOfResult(runScript(arguments[0], arguments.dialect())));
    FARRIER_CHECK(assignOutcome(arguments.subspan(1), outcome));
    return Value::integer(prim::outcomeCode(outcome));
}

Ref tryCommand(Arguments arguments) {
    ValueWords words(arguments);
    const grammar::TryCall parts = grammar::readTry(words);
    FARRIER_CHECK(words.check());
    FARRIER_TRY(first, outcomeOfClause(runScript(arguments[0], arguments.dialect()), "\"try\" body"));
    FARRIER_TRY(outcome, handle(arguments, parts.handlers, first));
    if (parts.finally && runScript(arguments[*parts.finally], arguments.dialect()).isFailed()) {
        FARRIER_TRY(last, outcomeOfClause(Ref::failed(), syntax::finallyLabel, outcome));
        return rethrow(last);
    }
    return rethrow(outcome);
}

} // namespace farrier::rt::cloverfield::commands

namespace farrier::rt::cloverfield {

Ref prim::runCaughtScript(int64_t dialect, Value script) {
    Ref result = runScript(script, static_cast<Dialect>(dialect));
    return result.isFailed() ? addStep({TrailStep::Kind::Catch}) : std::move(result);
}

} // namespace farrier::rt::cloverfield
