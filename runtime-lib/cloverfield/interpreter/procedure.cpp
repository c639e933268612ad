// Defines procedures, and calls them as commands.
#include "runtime-lib/cloverfield/interpreter/procedure.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/evaluation/joined_scripts.h"
#include "runtime-lib/cloverfield/foresight/bodies.h"
#include "runtime-lib/cloverfield/interpreter/assumptions.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/primitives/commands.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

[[gnu::cold]] Ref failArgumentCount(const Procedure& procedure, Value name) {
    std::string command;
    syntax::appendListElement(command, Text(name), true);
    return failUsage(procedure.signature.usage(command));
}

Ref callWithDefaults(Value function, const Procedure& procedure, Values arguments) {
    static const Value noArguments = keepForever(newList());
    const size_t fixed = procedure.signature.fixedCount();
    const size_t given = std::min(fixed, arguments.size());
    const Ref rest = given < arguments.size() ? Ref(newList(arguments.subspan(given))) : Ref(noArguments);
    WordList all;
    all.add(arguments.first(given));
    for (size_t index = given; index < fixed; ++index) {
        all.add(procedure.fallbacks[index]);
    }
    all.add(rest);
    return call(function, {}, Values(all));
}

[[gnu::noinline]] Ref callWithKeptWords(Value function, const Procedure& procedure, Values arguments) {
    KeptWords kept;
    kept.keep(*toList(procedure.body));
    return callWithDefaults(function, procedure, arguments);
}

Ref callOnce(Procedure& procedure, Values words) {
    if (!procedure.signature.accepts(words.size() - 1)) [[unlikely]] {
        return failArgumentCount(procedure, words[0]);
    }
    // `proc debug args {}` is how scripts switch something off, since tclsh makes no call of it.
    if (procedure.signature.isVariadic && procedure.body.is(Tag::String) && procedure.body.as<String>().size == 0) {
        return emptyText();
    }
    // A hidden command runs in the global namespace.
    Ref result =
        procedure.callIn(procedure.home != nullptr ? *procedure.home : globalNamespace(), words, words.subspan(1));
    return result.isFailed() ? addFailedCall(words) : std::move(result);
}

Ref runProcedure(Command& self, Values words, Dialect dialect) {
    Ref result = callOnce(static_cast<Procedure&>(self), words);
    return result.isFailed() ? runTailCalls(dialect) : std::move(result);
}

bool canRunIn(CompiledBody& body, Namespace& space) {
    const bool fits = body.space == nullptr || (space.interp->isRoot() && body.space->view() == space.name);
    return body.function && fits && (!body.isSealed || assumptionsHold(body.assumptions, space, body.check));
}

/// The parameter list with an empty default for each that is more than its text. Those are put in `carried`, by
/// position.
Ref withoutCarriedDefaults(Value parameters, Dict& carried) {
    FARRIER_NEED(specifiers, toList(parameters));
    const Handle<List> bare = newList(specifiers->elements);
    for (uint32_t i = 0; i < specifiers->elements.size(); ++i) {
        FARRIER_NEED(fields, toList(specifiers->elements[i]));
        if (fields->elements.size() == 2 && fields->elements[1].isIn(Tag::Null | Tag::Datum | Tag::List | Tag::Dict)) {
            carried.put(Value::integer(i), fields->elements[1]);
            bare->elements.set(i, listOf({fields->elements[0], emptyText()}));
        }
    }
    return bare;
}

/// `start` is where a relative name starts from.
Handle<Procedure> define(Namespace& start, std::string_view name, Value parameters, Value body, Dialect dialect) {
    const auto [space, tail] = findHome(start, name);
    if (space == nullptr || space->state == Namespace::State::Dead) {
        fail({"can't create procedure \"", name, "\": unknown namespace"}, "TCL VALUE COMMAND");
        return {};
    }
    const Handle<Namespace> home = *space;
    Handle<Procedure> procedure = newProcedure(parameters, body, dialect);
    if (procedure) {
        defineCommand(*home, tail, *procedure);
    } else {
        addErrorContext({"creating proc \"", tail, "\""});
    }
    return procedure;
}

} // namespace

Ref Procedure::functionIn(Namespace& space) {
    if (epoch == bindingEpoch && home == &space) [[likely]] {
        return *function;
    }
    const bool isCompiled = canRunIn(compiled, space);
    if (!isCompiled && (!evaluated || !evaluated->holdsIn(space))) {
        const CodeRequest request{.kind = CodeKind::Procedure, .dialect = dialect, .origin = origin, .procedure = this};
        FARRIER_NEED(code, compileText(keepsWords ? KeptWords::latest : body.as<String>().view(), request, space));
        evaluated = std::move(code);
        epoch = 0;
    }
    Function& chosen = isCompiled ? *compiled.function : evaluated->function.as<Function>();
    if (home == &space && !isWatched && space.interp->nestingLimit == 0) {
        function = &chosen;
        // No call has no words, so none then takes the shortcut.
        wordCount = signature.isVariadic || keepsWords ? 0 : static_cast<uint32_t>(signature.parameters.size() + 1);
        epoch = bindingEpoch;
    }
    return chosen;
}

Ref Procedure::callIn(Namespace& space, Values words, Values arguments) {
    FARRIER_TRY(code, functionIn(space));
    running.calleeWords = words;
    running.calleeSpace = &space;
    return runNested(*space.interp, [&] { return callFunction(code, arguments); });
}

Ref Procedure::callFunction(Value code, Values arguments) const {
    if (keepsWords) [[unlikely]] {
        return callWithKeptWords(code, *this, arguments);
    }
    const bool isComplete = !signature.isVariadic && arguments.size() == signature.parameters.size();
    return isComplete ? call(code, {}, arguments) : callWithDefaults(code, *this, arguments);
}

Ref finishFailedCall(Values words, Dialect dialect) {
    addFailedCall(words);
    return runTailCalls(dialect);
}

Ref runTailCalls(Dialect dialect) {
    Ref result = Ref::failed();
    while (const Handle<List> next = result.isFailed() ? takeTailCall() : Handle<List>()) {
        const WordList held(*next, {});
        const Values words = held;
        Command* command = findCommand(searchedNamespace(), Text(words[0]));
        auto* procedure = command != nullptr ? extensionAs<Procedure>(originOf(*command)) : nullptr;
        if (procedure == nullptr || command->isWatched || !currentInterp().runsFreely()) {
            result = invoke(words, dialect);
            return result.isFailed() ? addFailedCommand(words) : std::move(result);
        }
        result = callOnce(*Handle<Procedure>(*procedure), words);
        if (result.isFailed()) {
            addFailedCommand(words);
        }
    }
    return result;
}

Procedure::Procedure(syntax::Signature signature, Value body, Dialect dialect)
    : Command(runProcedure), signature(std::move(signature)), body(body), dialect(dialect) {
    for (const syntax::Parameter& parameter : this->signature.parameters) {
        fallbacks.push_back(valueOfText(parameter.fallback.value_or("")));
    }
}

void Procedure::trace(Tracer& tracer) const {
    tracer(body);
    for (const Ref& fallback : fallbacks) {
        tracer(fallback);
    }
}

Handle<Procedure> newProcedure(Value parameters, Value body, Dialect dialect) {
    const Handle<Dict> carried = newDict();
    const Ref bare = parameters.is(Tag::String) ? Ref(parameters) : withoutCarriedDefaults(parameters, *carried);
    const Handle<String> names = bare.isFailed() ? Handle<String>() : toText(bare);
    const Ref script = names ? resolved(body) : Ref::failed();
    if (script.isFailed()) {
        return {};
    }
    syntax::Signature signature{names->view()};
    if (signature.fault) {
        fail({signature.fault->message}, signature.fault->errorCode);
        return {};
    }
    const bool keepsWords = static_cast<bool>(wordsToKeep(script, dialect));
    Handle<Procedure> procedure =
        makeExtension<Procedure>(Tag::Datum, std::move(signature), keepsWords ? script : Ref(textOf(script)), dialect);
    procedure->keepsWords = keepsWords;
    carried->forEach([&](Value position, Value value) { procedure->fallbacks[position.bits] = value; });
    return procedure;
}

CompiledBody compiledBodyOf(std::string_view assumptions, Values operands) {
    if (operands[0].isAbsent()) {
        return {};
    }
    return {operands[0].as<Function>(), operands[1].isAbsent() ? nullptr : &intern(operands[1].as<String>().view()),
            operands[2].asBool(), assumptions};
}

Ref prim::defineProcedure(const Site& site, std::string_view assumptions, int64_t number, int64_t dialect,
                          Values parts) {
    FARRIER_NEED(name, toText(parts[0]));
    CompiledBody compiled = compiledBodyOf(assumptions, parts.subspan(3));
    // Code that knows the namespace may have no frame, and gives a full name.
    Namespace& start = compiled.space != nullptr ? *rootInterp->global : currentNamespace();
    const Handle<Procedure> procedure = define(start, name->view(), parts[1], parts[2], static_cast<Dialect>(dialect));
    if (!procedure) {
        return addFailedDefinition();
    }
    procedure->origin = {site.file, site.line, site.column};
    procedure->number = number;
    procedure->compiled = std::move(compiled);
    if (!procedure->compiled.function && procedure->home != nullptr) {
        takeForeseenBody(*procedure, procedure->home->name);
    }
    return {};
}

namespace commands {

Ref procCommand(Arguments arguments) {
    if (arguments.size() != 3) {
        return failUsage("proc name args body");
    }
    FARRIER_NEED(name, toText(arguments[0]));
    FARRIER_NEED(procedure, define(currentNamespace(), name->view(), arguments[1], arguments[2], arguments.dialect()));
    if (procedure->home != nullptr) {
        takeForeseenBody(*procedure, procedure->home->name);
    }
    return {};
}

Ref renameCommand(Arguments arguments) {
    if (arguments.size() != 2) {
        return failUsage("rename oldName newName");
    }
    const Text from(arguments[0]);
    const Text to(arguments[1]);
    Command* command = findCommand(currentNamespace(), from);
    if (command == nullptr) {
        return fail({"can't ", to == "" ? "delete" : "rename", " \"", from, "\": command doesn't exist"},
                    "TCL LOOKUP COMMAND", from);
    }
    if (to == "") {
        deleteCommand(*command);
        return {};
    }
    const auto [space, tail] = makeHome(currentNamespace(), to);
    if (commandIn(*space, tail) != nullptr) {
        return fail({"can't rename to \"", to, "\": command already exists"}, "TCL OPERATION RENAME TARGET_EXISTS");
    }
    if (command->extras && command->extras->checkNewName != nullptr) {
        FARRIER_CHECK(command->extras->checkNewName(*command, *space, tail));
    }
    if (auto* procedure = extensionAs<Procedure>(*command)) {
        procedure->wasRenamed = true;
    }
    moveCommand(*command, *space, tail);
    return {};
}

Ref tailcallCommand(Arguments arguments) {
    if (running.frame->scope == nullptr) {
        return fail({"tailcall can only be called from a proc, lambda or method"}, "TCL TAILCALL ILLEGAL");
    }
    running.frame->hasCaughtTailCall = false;
    if (arguments.empty()) {
        return prim::beginReturn(emptyText());
    }
    FARRIER_NEED(name, toText(arguments[0]));
    const Handle<List> words = newList(arguments);
    // The name is this namespace's, and the call will be made from the caller's.
    const Command* command = findCommand(currentNamespace(), name->view());
    if (command != nullptr && command != findCommand(*running.frame->caller->space, name->view())) {
        words->elements.set(0, newString(command->absoluteName()));
    }
    return complete({.code = syntax::codes::ok, .level = 1, .isTailCall = true}, *words);
}

} // namespace commands
} // namespace farrier::rt::cloverfield
