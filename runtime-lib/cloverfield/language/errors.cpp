// `return`, `error` and `throw`; and `catch` and `try`, for calls whose scripts are computed.
#include "frontend/cloverfield/text/number_syntax.h"
#include "runtime-lib/cloverfield/completion.h"
#include "runtime-lib/cloverfield/number.h"
#include "runtime-lib/cloverfield/scripts.h"
#include "runtime-lib/cloverfield/variables.h"

namespace farrier::rt::cloverfield::commands {
namespace {

namespace codes = syntax::codes;

std::optional<int64_t> toReturnCode(Value word) {
    const std::optional<int64_t> code = syntax::parseReturnCode(Text(word));
    if (!code) {
        fail({"bad completion code \"", Text(word), "\": must be ok, error, return, break, continue, or an integer"},
             "TCL RESULT ILLEGAL_CODE");
    }
    return code;
}

Ref applyOptions(Completion& completion, Values pairs);

Ref applyOption(Completion& completion, std::string_view name, Value value) {
    if (name == "-code") {
        FARRIER_NEED(code, toReturnCode(value));
        completion.code = *code;
    } else if (name == "-level") {
        const std::optional<int64_t> level = toInt(value);
        if (level.value_or(-1) < 0) {
            return fail({"bad -level value: expected non-negative integer but got \"", Text(value), "\""},
                        "TCL RESULT ILLEGAL_LEVEL");
        }
        completion.level = *level;
    } else if (name == "-errorcode") {
        if (!toList(value)) {
            return fail({"bad -errorcode value: expected a list but got \"", Text(value), "\""},
                        "TCL RESULT NONLIST_ERRORCODE");
        }
        completion.errorCode = value;
    } else if (name == "-errorinfo") {
        completion.errorInfo = Text(value) == "" ? Value() : value;
    } else if (name == "-options") {
        const Handle<List> pairs = toList(value);
        if (!pairs || pairs->elements.size() % 2 != 0 || stackIsExhausted()) {
            return fail({"bad -options value: expected dictionary but got \"", Text(value), "\""},
                        "TCL RESULT ILLEGAL_OPTIONS");
        }
        return applyOptions(completion, valuesOf(*pairs));
    } else if (name != "-errorline") {
        if (!completion.otherOptions.is(Tag::Dict)) {
            completion.otherOptions = newDict();
        }
        completion.otherOptions.as<Dict>().put(*newString(name), value);
    }
    return {};
}

Ref applyOptions(Completion& completion, Values pairs) {
    for (size_t i = 0; i + 1 < pairs.size(); i += 2) {
        FARRIER_NEED(name, toText(pairs[i]));
        FARRIER_CHECK(applyOption(completion, name->view(), pairs[i + 1]));
    }
    return {};
}

/// Sets the variables for the result and the options, as far as there are any.
Ref assignOutcome(Values names, Value outcome) {
    if (!names.empty()) {
        FARRIER_CHECK(writeVariable(names[0], prim::outcomeResult(outcome)));
    }
    return names.size() > 1 ? writeVariable(names[1], prim::outcomeOptions(outcome)) : Ref();
}

struct Handler {
    int64_t code;
    /// For `trap`.
    Handle<List> pattern;
    Handle<List> names;
    Value script;

    bool fallsThrough() const { return script.is(Tag::String) && Text(script) == "-"; }
    bool applies(Value outcome) const {
        return pattern ? prim::outcomeIsTrapped(outcome, *pattern) : prim::outcomeCode(outcome) == code;
    }
};

class Try {
public:
    explicit Try(Dialect dialect) : dialect_(dialect) {}

    Ref readClauses(Arguments clauses) {
        static constexpr std::string_view kinds[] = {"finally", "on", "trap"};
        for (; !clauses.empty(); clauses = clauses.from(4)) {
            FARRIER_NEED(kind, chooseFrom(kinds, clauses[0], "handler type"));
            if (*kind == 0) {
                FARRIER_CHECK(readFinally(clauses));
                break;
            }
            FARRIER_CHECK(readHandler(*kind == 2, clauses));
        }
        if (!handlers_.empty() && handlers_.back().fallsThrough()) {
            return fail({"last non-finally clause must not have a body of \"-\""}, "TCL OPERATION TRY BADFALLTHROUGH");
        }
        return {};
    }

    Ref run(Value body) const {
        FARRIER_TRY(first, outcomeOfResult(runScript(body, dialect_)));
        FARRIER_TRY(outcome, handle(first));
        if (finally_) {
            FARRIER_CHECK(runScript(*finally_, dialect_));
        }
        return prim::resumeOutcome(outcome);
    }

private:
    Ref readFinally(Arguments clause) {
        if (clause.size() != 2) {
            return fail({clause.size() < 2 ? "wrong # args to finally clause: must be \"... finally script\""
                                           : "finally clause must be last"},
                        "TCL OPERATION TRY FINALLY");
        }
        finally_ = clause[1];
        return {};
    }

    Ref readHandler(bool isTrap, Arguments clause) {
        if (clause.size() < 4) {
            const std::string_view kind = isTrap ? "trap" : "on";
            return fail({"wrong # args to ", kind, " clause: must be \"... ", kind, isTrap ? " pattern" : " code",
                         " variableList script\""},
                        "TCL OPERATION TRY ARGUMENT");
        }
        FARRIER_NEED(code, isTrap ? std::optional(codes::error) : toReturnCode(clause[1]));
        FARRIER_NEED(pattern, isTrap ? toList(clause[1]) : newList());
        FARRIER_NEED(names, toList(clause[2]));
        handlers_.push_back({*code, isTrap ? pattern : Handle<List>(), names, clause[3]});
        return {};
    }

    Ref handle(Value outcome) const {
        bool isChosen = false;
        for (const Handler& handler : handlers_) {
            isChosen = isChosen || handler.applies(outcome);
            if (isChosen && !handler.fallsThrough()) {
                const Ref assigned = assignOutcome(valuesOf(*handler.names), outcome);
                return outcomeOfResult(assigned.isFailed() ? assigned : runScript(handler.script, dialect_));
            }
        }
        return outcome;
    }

    Dialect dialect_;
    std::vector<Handler> handlers_;
    std::optional<Value> finally_;
};

} // namespace

Ref returnCommand(Arguments arguments) {
    Completion completion{codes::ok, 1};
    FARRIER_CHECK(applyOptions(completion, arguments));
    return complete(std::move(completion), arguments.size() % 2 == 1 ? Ref(arguments.back()) : emptyText());
}

Ref errorCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 3) {
        return failUsage("error message ?errorInfo? ?errorCode?");
    }
    Completion completion{codes::error};
    FARRIER_CHECK(arguments.size() > 1 ? applyOption(completion, "-errorinfo", arguments[1]) : Ref());
    FARRIER_CHECK(arguments.size() > 2 ? applyOption(completion, "-errorcode", arguments[2]) : Ref());
    return complete(std::move(completion), arguments[0]);
}

Ref throwCommand(Arguments arguments) {
    if (arguments.size() != 2) {
        return failUsage("throw type message");
    }
    FARRIER_NEED(type, toList(arguments[0]));
    if (type->elements.empty()) {
        return fail({"type must be non-empty list"}, "TCL OPERATION THROW BADEXCEPTION");
    }
    return complete({.code = codes::error, .errorCode = arguments[0]}, arguments[1]);
}

Ref catchCommand(Arguments arguments) {
    if (arguments.empty() || arguments.size() > 3) {
        return failUsage("catch script ?resultVarName? ?optionVarName?");
    }
    FARRIER_TRY(outcome, outcomeOfResult(runScript(arguments[0], arguments.dialect())));
    FARRIER_CHECK(assignOutcome(arguments.subspan(1), outcome));
    return Value::integer(prim::outcomeCode(outcome));
}

Ref tryCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("try body ?handler ...? ?finally script?");
    }
    Try command(arguments.dialect());
    FARRIER_CHECK(command.readClauses(arguments.from(1)));
    return command.run(arguments[0]);
}

} // namespace farrier::rt::cloverfield::commands
