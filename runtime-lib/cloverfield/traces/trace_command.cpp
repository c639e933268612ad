// `trace`: reads its words, and leaves the rest to the traces of commands and of variables.
#include "frontend/cloverfield/text/choices.h"
#include "frontend/source/concat.h"
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/traces/command_traces.h"
#include "runtime-lib/cloverfield/variables/traces.h"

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

constexpr Operation variableOperations[] = {
    {"array", on::array}, {"read", on::read}, {"unset", on::unset}, {"write", on::write}};
/// The old forms of `trace` have a letter for each.
constexpr Operation variableLetters[] = {{"r", on::read}, {"w", on::write}, {"u", on::unset}, {"a", on::array}};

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

std::optional<uint8_t> readLetters(Value word) {
    const Handle<String> letters = toText(word);
    if (!letters) {
        return std::nullopt;
    }
    if (letters->view().empty() || letters->view().find_first_not_of("rwua") != std::string_view::npos) {
        fail({"bad operations \"", letters->view(), "\": should be one or more of rwua"}, "TCL OPERATION TRACE BADOPS");
        return std::nullopt;
    }
    uint8_t bits = 0;
    for (const Operation& operation : variableLetters) {
        bits |= letters->view().find(operation.name) != std::string_view::npos ? operation.bit : 0;
    }
    return bits;
}

Ref lettersOfBits(uint8_t bits) {
    std::string letters;
    for (const Operation& operation : variableLetters) {
        letters += (bits & operation.bit) != 0 ? operation.name : "";
    }
    return newString(letters);
}

/// The arguments start with the variable's name.
Ref traceOfVariable(Verb verb, Arguments arguments) {
    const bool isOldStyle = verb > Verb::Remove;
    if (verb == Verb::Info || verb == Verb::OldInfo) {
        Handle<List> described = newList();
        for (const Handle<VariableTrace>& trace : scriptTracesOf(arguments[0])) {
            const Ref operations =
                isOldStyle ? lettersOfBits(trace->operations) : namesOfBits(variableOperations, trace->operations);
            described->elements.push(listOf({operations, trace->command}));
        }
        return described;
    }
    FARRIER_NEED(operations, isOldStyle ? readLetters(arguments[1]) : readOperations(variableOperations, arguments[1]));
    return verb == Verb::Add || verb == Verb::OldAdd
               ? addScriptTrace(arguments[0], *operations, arguments[2], arguments.dialect(), isOldStyle)
               : removeScriptTrace(arguments[0], *operations, arguments[2]);
}

} // namespace

Ref traceCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("trace option ?arg ...?");
    }
    FARRIER_NEED(verb, choose<Verb>(verbs, arguments[0]));
    const std::string_view verbName = verbs[static_cast<size_t>(*verb)];
    if (*verb > Verb::Remove) {
        if (arguments.size() != (*verb == Verb::OldInfo ? 2 : 4)) {
            return failUsage(concat("trace ", verbName, *verb == Verb::OldInfo ? " name" : " name ops command"));
        }
        return traceOfVariable(*verb, arguments.from(1));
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
    return traceOfVariable(*verb, arguments.from(2));
}

} // namespace farrier::rt::cloverfield::commands
