// `if` and the loops, for calls whose scripts are computed or whose words are wrong.
#include "frontend/cloverfield/grammar/control.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/evaluation/scripts.h"
#include "runtime-lib/cloverfield/interpreter/value_words.h"
#include "runtime-lib/cloverfield/numbers/number.h"
#include "runtime-lib/cloverfield/variables/variables.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

Ref runLoop(std::string_view command, Arguments arguments, grammar::LoopCall (*read)(grammar::CallWords&)) {
    ValueWords words(arguments);
    const grammar::LoopCall parts = read(words);
    FARRIER_CHECK(words.check());
    const Dialect dialect = arguments.dialect();
    if (parts.start && runScript(arguments[*parts.start], dialect).isFailed()) {
        return addErrorContext({"\"for\" initial command"});
    }
    while (true) {
        FARRIER_NEED(holds, evaluateCondition(arguments[parts.test], dialect));
        Ref result;
        const Turn turn = *holds ? runLoopBody(arguments[parts.body], dialect, result) : Turn::Broken;
        if (turn == Turn::Failed || turn == Turn::Broken) {
            return turn == Turn::Failed ? addErrorBody({syntax::bodyLabel(command)}) : Ref();
        }
        // A `continue` in the step is meant for the loop around this one.
        if (parts.step && runScript(arguments[*parts.step], dialect).isFailed()) {
            if (pendingKind() != Unwind::Break) {
                return addErrorContext({"\"for\" loop-end command"});
            }
            takePending();
            return {};
        }
    }
}

struct Iteration {
    Handle<List> names;
    Handle<List> values;

    uint32_t rounds() const {
        // A delayed list of values may have emptied the variable that the names are a reference to.
        const uint32_t width = std::max(names->elements.size(), 1U);
        return (values->elements.size() + width - 1) / width;
    }

    Ref assign(std::string_view command, uint32_t round) const {
        size_t index = size_t{round} * names->elements.size();
        for (const Value name : names->elements) {
            if (writeVariable(name, index < values->elements.size() ? Ref(values->elements[index]) : emptyText())
                    .isFailed()) {
                return name.is(Tag::String)
                           ? addErrorContext({"setting ", command, " loop variable \"", Text(name), "\""})
                           : Ref::failed();
            }
            ++index;
        }
        return {};
    }
};

/// `results` is null for `foreach`.
Ref iterate(std::string_view command, Arguments arguments, List* results) {
    ValueWords words(arguments);
    const std::vector<grammar::Iteration> parts = grammar::readForeach(words, command);
    FARRIER_CHECK(words.check());
    std::vector<Iteration> iterations;
    uint32_t rounds = 0;
    for (const grammar::Iteration part : parts) {
        FARRIER_NEED(names, toList(arguments[part.variables]));
        FARRIER_NEED(values, toList(arguments[part.values]));
        rounds = std::max(rounds, iterations.emplace_back(Iteration{names, values}).rounds());
    }
    Turn turn = Turn::Completed;
    for (uint32_t round = 0; round < rounds && turn != Turn::Broken && turn != Turn::Failed; ++round) {
        for (const Iteration& iteration : iterations) {
            FARRIER_CHECK(iteration.assign(command, round));
        }
        Ref result;
        turn = runLoopBody(arguments.back(), arguments.dialect(), result);
        if (turn == Turn::Completed && results != nullptr) {
            results->elements.push(std::move(result));
        }
    }
    return turn == Turn::Failed ? addErrorBody({syntax::bodyLabel(command)}) : Ref();
}

} // namespace

Ref ifCommand(Arguments arguments) {
    ValueWords words(arguments);
    const grammar::IfCall parts = grammar::readIf(words);
    // Tcl runs the tests that come before a misplaced word.
    FARRIER_CHECK(words.fault() ? Ref() : words.check());
    std::optional<size_t> chosen = parts.otherwise;
    for (const auto [test, body] : parts.clauses) {
        FARRIER_NEED(holds, evaluateCondition(arguments[test], arguments.dialect()));
        if (*holds) {
            chosen = body;
            break;
        }
    }
    FARRIER_CHECK(words.check());
    return chosen ? runScript(arguments[*chosen], arguments.dialect()) : Ref();
}

Ref whileCommand(Arguments arguments) {
    return runLoop("while", arguments, grammar::readWhile);
}

Ref forCommand(Arguments arguments) {
    return runLoop("for", arguments, grammar::readFor);
}

Ref foreachCommand(Arguments arguments) {
    return iterate("foreach", arguments, nullptr);
}

Ref lmapCommand(Arguments arguments) {
    Handle<List> results = newList();
    FARRIER_CHECK(iterate("lmap", arguments, results.get()));
    return results;
}

Ref breakCommand(Arguments arguments) {
    return arguments.empty() ? beginUnwind(Unwind::Break, emptyText()) : failUsage("break");
}

Ref continueCommand(Arguments arguments) {
    return arguments.empty() ? beginUnwind(Unwind::Continue, emptyText()) : failUsage("continue");
}

Ref exitCommand(Arguments arguments) {
    if (arguments.size() > 1) {
        return failUsage("exit ?returnCode?");
    }
    FARRIER_NEED(status, arguments.empty() ? std::optional<int64_t>(0) : toInt(arguments[0]));
    return beginUnwind(Unwind::Exit, Value::integer(*status & 0xFF));
}

} // namespace farrier::rt::cloverfield::commands
