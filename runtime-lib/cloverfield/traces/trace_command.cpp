// `trace`: reads its words, and leaves the rest to the traces of commands and of variables.
#include "frontend/cloverfield/text/choices.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/traces/command_traces.h"

#include <algorithm>
#include <ranges>

namespace farrier::rt::cloverfield::commands {
namespace {

enum class Verb : uint8_t { Add, Info, Remove, OldAdd, OldRemove, OldInfo };
constexpr std::string_view verbs[] = {"add", "info", "remove", "variable", "vdelete", "vinfo"};

enum class Subject : uint8_t { Execution, Command, Variable };
constexpr std::string_view subjects[] = {"execution", "command", "variable"};

struct Operation {
    std::string_view name;
    uint8_t bit;
};

using Operations = std::span<const Operation>;

// These are in the order in which an error lists them.
constexpr Operation executionOperations[] = {{"enter", CommandTrace::Enter},
                                             {"leave", CommandTrace::Leave},
                                             {"enterstep", CommandTrace::EnterStep},
                                             {"leavestep", CommandTrace::LeaveStep}};
constexpr Operation commandOperations[] = {{"delete", CommandTrace::Delete}, {"rename", CommandTrace::Rename}};

std::string listNames(Operations operations) {
    std::vector<std::string_view> names;
    std::ranges::transform(operations, std::back_inserter(names), &Operation::name);
    return syntax::listChoices(names);
}

/// The bits of a list of names, which may not be cut short.
std::optional<uint8_t> readOperations(Operations known, Value word) {
    const Ref plainWord = plain(word);
    const Handle<List> names = plainWord.isFailed() ? Handle<List>() : toList(plainWord);
    if (!names) {
        return std::nullopt;
    }
    if (names->elements.empty()) {
        fail({"bad operation list \"\": must be one or more of ", listNames(known)}, "TCL OPERATION TRACE NOOPS");
        return std::nullopt;
    }
    uint8_t bits = 0;
    for (const Value name : names->elements) {
        const auto found = std::ranges::find(known, Text(name).view(), &Operation::name);
        if (found == known.end()) {
            fail({"bad operation \"", Text(name), "\": must be ", listNames(known)}, "TCL LOOKUP INDEX operation",
                 Text(name));
            return std::nullopt;
        }
        bits |= found->bit;
    }
    return bits;
}

/// From the lowest bit.
Handle<List> namesOfBits(Operations known, uint8_t bits) {
    Handle<List> names = newList();
    for (unsigned bit = 1; bit <= bits; bit <<= 1) {
        if (const auto found = std::ranges::find(known, bit & bits, &Operation::bit); found != known.end()) {
            names->elements.push(intern(found->name));
        }
    }
    return names;
}

Handle<Command> findTraced(Value name) {
    const Handle<String> text = toText(name);
    Command* command = text ? findCommand(currentNamespace(), text->view()) : nullptr;
    if (text && command == nullptr) {
        fail({"unknown command \"", text->view(), "\""}, "TCL LOOKUP COMMAND", text->view());
    }
    return command != nullptr ? *command : Handle<Command>();
}

Ref listCommandTraces(Operations known, Value name) {
    FARRIER_NEED(command, findTraced(name));
    const CommandTraceList traces = tracesOf(*command);
    Handle<List> described = newList();
    for (const std::shared_ptr<CommandTrace>& trace : traces | std::views::reverse) {
        if (const Handle<List> names = namesOfBits(known, trace->operations); !names->elements.empty()) {
            described->elements.push(listOf({*names, trace->script}));
        }
    }
    return described;
}

Ref removeCommandTrace(Command& command, uint8_t operations, Value script) {
    FARRIER_NEED(wanted, toText(script));
    const CommandTraceList traces = tracesOf(command);
    for (const std::shared_ptr<CommandTrace>& trace : traces | std::views::reverse) {
        FARRIER_NEED(text, toText(trace->script));
        if (trace->operations == operations && text->view() == wanted->view()) {
            removeTrace(command, *trace);
            break;
        }
    }
    return {};
}

/// The arguments start with the command's name.
Ref traceOfCommand(Verb verb, Operations known, Arguments arguments) {
    if (verb == Verb::Info) {
        return listCommandTraces(known, arguments[0]);
    }
    FARRIER_NEED(operations, readOperations(known, arguments[1]));
    FARRIER_NEED(command, findTraced(arguments[0]));
    if (verb == Verb::Remove) {
        return removeCommandTrace(*command, *operations, arguments[2]);
    }
    addTrace(*command, {*operations, arguments[2], arguments.dialect()});
    return {};
}

} // namespace

Ref traceCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("trace option ?arg ...?");
    }
    FARRIER_NEED(verb, choose<Verb>(verbs, arguments[0]));
    const std::string_view verbName = verbs[static_cast<size_t>(*verb)];
    if (*verb > Verb::Remove) {
        return fail({"traces on variables are not available"});
    }
    if (arguments.size() < 2) {
        return failUsage(concat("trace ", verbName, *verb == Verb::Info ? " type name" : " type ?arg ...?"));
    }
    FARRIER_NEED(subject, choose<Subject>(subjects, arguments[1]));
    if (arguments.size() != (*verb == Verb::Info ? 3 : 5)) {
        return failUsage(concat("trace ", verbName, ' ', subjects[static_cast<size_t>(*subject)],
                                *verb == Verb::Info ? " name" : " name opList command"));
    }
    switch (*subject) {
    case Subject::Execution: return traceOfCommand(*verb, executionOperations, arguments.from(2));
    case Subject::Command: return traceOfCommand(*verb, commandOperations, arguments.from(2));
    case Subject::Variable: break;
    }
    return fail({"traces on variables are not available"});
}

} // namespace farrier::rt::cloverfield::commands
