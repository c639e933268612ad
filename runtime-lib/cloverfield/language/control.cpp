// `if` and the loops, for calls whose scripts are computed or whose words are wrong.
#include "runtime-lib/cloverfield/completion.h"
#include "runtime-lib/cloverfield/number.h"
#include "runtime-lib/cloverfield/scripts.h"
#include "runtime-lib/cloverfield/variables.h"

#include <algorithm>

namespace farrier::rt::cloverfield::commands {
namespace {

bool isKeyword(Arguments arguments, size_t index, std::string_view keyword) {
    return index < arguments.size() && arguments[index].is(Tag::String) && Text(arguments[index]) == keyword;
}

Ref failIncompleteIf(std::string_view missing, Arguments arguments) {
    const Text previous(arguments.empty() ? Value(intern("if")) : arguments.back());
    return fail({"wrong # args: no ", missing, " \"", previous, "\" argument"}, "TCL WRONGARGS");
}

/// Runs each script in turn while the condition holds.
Ref repeat(Value condition, std::initializer_list<Value> scripts, Dialect dialect) {
    while (true) {
        FARRIER_NEED(holds, evaluateCondition(condition, dialect));
        if (!*holds) {
            return {};
        }
        for (const Value script : scripts) {
            Ref result;
            const Turn turn = runLoopBody(script, dialect, result);
            if (turn == Turn::Failed || turn == Turn::Broken) {
                return turn == Turn::Failed ? Ref::failed() : Ref();
            }
        }
    }
}

struct Iteration {
    Handle<List> names;
    Handle<List> values;

    uint32_t rounds() const { return (values->elements.size() + names->elements.size() - 1) / names->elements.size(); }

    Ref assign(uint32_t round) const {
        size_t index = size_t{round} * names->elements.size();
        for (const Value name : names->elements) {
            FARRIER_CHECK(
                writeVariable(name, index < values->elements.size() ? Ref(values->elements[index]) : emptyText()));
            ++index;
        }
        return {};
    }
};

/// `results` is null for `foreach`.
Ref iterate(std::string_view command, Arguments arguments, List* results) {
    if (arguments.size() < 3 || arguments.size() % 2 == 0) {
        return failUsage(std::string(command) + " varList list ?varList list ...? command");
    }
    std::vector<Iteration> iterations;
    uint32_t rounds = 0;
    for (size_t i = 0; i + 1 < arguments.size(); i += 2) {
        FARRIER_NEED(names, toList(arguments[i]));
        if (names->elements.empty()) {
            return fail({command, " varlist is empty"}, "TCL OPERATION FOREACH NEEDVARS");
        }
        FARRIER_NEED(values, toList(arguments[i + 1]));
        rounds = std::max(rounds, iterations.emplace_back(Iteration{names, values}).rounds());
    }
    Turn turn = Turn::Completed;
    for (uint32_t round = 0; round < rounds && turn != Turn::Broken && turn != Turn::Failed; ++round) {
        for (const Iteration& iteration : iterations) {
            FARRIER_CHECK(iteration.assign(round));
        }
        Ref result;
        turn = runLoopBody(arguments.back(), arguments.dialect(), result);
        if (turn == Turn::Completed && results != nullptr) {
            results->elements.push(std::move(result));
        }
    }
    return turn == Turn::Failed ? Ref::failed() : Ref();
}

} // namespace

Ref ifCommand(Arguments arguments) {
    std::optional<Value> chosen;
    size_t next = 0;
    do {
        next += next > 0 ? 1 : 0;
        if (next >= arguments.size()) {
            return failIncompleteIf("expression after", arguments);
        }
        FARRIER_NEED(holds, chosen ? std::optional(false) : evaluateCondition(arguments[next], arguments.dialect()));
        next += isKeyword(arguments, next + 1, "then") ? 2 : 1;
        if (next >= arguments.size()) {
            return failIncompleteIf("script following", arguments);
        }
        chosen = *holds ? arguments[next] : chosen;
    } while (isKeyword(arguments, ++next, "elseif"));
    if (next < arguments.size()) {
        next += isKeyword(arguments, next, "else") ? 1 : 0;
        if (next + 1 != arguments.size()) {
            return next == arguments.size()
                       ? failIncompleteIf("script following", arguments)
                       : fail({"wrong # args: extra words after \"else\" clause in \"if\" command"}, "TCL WRONGARGS");
        }
        chosen = chosen.value_or(arguments[next]);
    }
    return chosen ? runScript(*chosen, arguments.dialect()) : Ref();
}

Ref whileCommand(Arguments arguments) {
    return arguments.size() == 2 ? repeat(arguments[0], {arguments[1]}, arguments.dialect())
                                 : failUsage("while test command");
}

Ref forCommand(Arguments arguments) {
    if (arguments.size() != 4) {
        return failUsage("for start test next command");
    }
    FARRIER_CHECK(runScript(arguments[0], arguments.dialect()));
    return repeat(arguments[1], {arguments[3], arguments[2]}, arguments.dialect());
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
