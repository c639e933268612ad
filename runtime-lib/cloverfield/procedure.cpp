// Defines procedures and lambdas, and calls them from the command table.
#include "runtime-lib/cloverfield/procedure.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "runtime-lib/cloverfield/completion.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/words.h"
#include "runtime-lib/core/function.h"

namespace farrier::rt::cloverfield {
namespace {

Ref evaluatedFunctionOf(Procedure& procedure) {
    if (procedure.generation != evaluatedGeneration) {
        CodeRequest request{CodeKind::Procedure, procedure.dialect, procedure.space, procedure.origin};
        request.procedure = &procedure;
        FARRIER_TRY(function, compileText(procedure.body->view(), request));
        procedure.evaluated = std::move(function);
        procedure.generation = evaluatedGeneration;
    }
    return procedure.evaluated;
}

[[gnu::cold]] Ref failArgumentCount(const Procedure& procedure, Value name) {
    std::string command;
    syntax::appendListElement(command, Text(name), true);
    return failUsage(procedure.signature.usage(procedure.isLambda ? "apply lambdaExpr" : command));
}

Ref callWithDefaults(Value function, const Procedure& procedure, Values arguments) {
    const size_t fixed = procedure.signature.fixedCount();
    const size_t given = std::min(fixed, arguments.size());
    const Ref rest = procedure.signature.isVariadic ? Ref(newList(arguments.subspan(given))) : Ref();
    WordList all;
    all.add(arguments.first(given));
    for (size_t index = given; index < fixed; ++index) {
        all.add(procedure.fallbacks[index]);
    }
    all.add(rest);
    return call(function, {}, Values(all));
}

Ref callOnce(Procedure& procedure, Values words) {
    const Values arguments = words.subspan(procedure.isLambda ? 2 : 1);
    const syntax::Signature& signature = procedure.signature;
    if (!signature.accepts(arguments.size())) [[unlikely]] {
        return failArgumentCount(procedure, words[0]);
    }
    FARRIER_TRY(function,
                procedure.isCompiled() && compiledBindingsHold ? procedure.compiled : evaluatedFunctionOf(procedure));
    pendingWords = words;
    const bool isComplete = !signature.isVariadic && arguments.size() == signature.parameters.size();
    return isComplete ? call(function, {}, arguments) : callWithDefaults(function, procedure, arguments);
}

Ref runProcedure(Command& self, Values words, Dialect dialect) {
    Ref result = callOnce(static_cast<Procedure&>(self), words);
    return result.isFailed() ? runTailCalls(dialect) : std::move(result);
}

/// The namespace that a new command of this full name goes into.
Namespace* homeOf(std::string_view fullName) {
    Namespace& space = namespaceNamed(syntax::qualifiersOf(fullName));
    if (!space.exists) {
        fail({"can't create procedure \"", fullName, "\": unknown namespace"}, "TCL VALUE COMMAND");
        return nullptr;
    }
    return &space;
}

/// The functions of the lambdas that were compiled, by dialect and text.
Dict& compiledLambdas(Dialect dialect) {
    static Dict* const tables[] = {&keepForever(newDict()).as<Dict>(), &keepForever(newDict()).as<Dict>()};
    return *tables[static_cast<size_t>(dialect)];
}

Handle<Procedure> parseLambda(String& text, Dialect dialect) {
    std::vector<std::string> fields;
    syntax::ListReader reader(text.view(), dialect);
    while (const std::optional<syntax::ListElement> field = reader.next()) {
        fields.push_back(field->value());
    }
    if (!reader.error().empty() || fields.size() < 2 || fields.size() > 3) {
        fail({"can't interpret \"", text.view(), "\" as a lambda expression"}, "TCL VALUE LAMBDA");
        return {};
    }
    Namespace& space = namespaceNamed(syntax::fullNamespaceName("", fields.size() == 3 ? fields[2] : ""));
    if (!space.exists) {
        fail({"namespace \"::", space.name, "\" not found"}, "TCL LOOKUP NAMESPACE");
        return {};
    }
    Handle<Procedure> lambda = newProcedure(*newString(fields[0]), *newString(fields[1]), dialect, space);
    if (lambda) {
        lambda->name = "apply";
        lambda->isLambda = true;
        const Slot* function = compiledLambdas(dialect).find(text);
        lambda->compiled = function != nullptr ? function->value() : Value();
    }
    return lambda;
}

Handle<Procedure> toLambda(Value value, Dialect dialect) {
    const Handle<String> text = value.is(Tag::String) ? value.as<String>() : toText(value);
    if (!text) {
        return {};
    }
    if (auto* known = formAs<Procedure>(*text); known != nullptr && known->dialect == dialect) {
        return *known;
    }
    Handle<Procedure> lambda = parseLambda(*text, dialect);
    if (lambda) {
        cacheForm(*text, *lambda);
    }
    return lambda;
}

} // namespace

Ref runTailCalls(Dialect dialect) {
    Ref result = Ref::failed();
    while (const Handle<List> next = result.isFailed() ? takeTailCall() : Handle<List>()) {
        const WordList held(*next, {});
        const Values words = held;
        Command* command = findCommand(*currentFrame->space, Text(words[0]));
        auto* procedure = command != nullptr ? extensionAs<Procedure>(originOf(*command)) : nullptr;
        if (procedure == nullptr) {
            return invoke(words, dialect);
        }
        result = callOnce(*Handle<Procedure>(*procedure), words);
    }
    return result;
}

Procedure::Procedure(syntax::Signature signature, String& body, Dialect dialect, Namespace& space)
    : Command(runProcedure), signature(std::move(signature)), body(body), dialect(dialect), space(&space) {
    for (const syntax::Parameter& parameter : this->signature.parameters) {
        fallbacks.push_back(valueOfText(parameter.fallback.value_or("")));
    }
}

Handle<Procedure> newProcedure(Value parameters, Value body, Dialect dialect, Namespace& space) {
    syntax::Signature signature{Text(parameters)};
    if (!signature.error.empty()) {
        fail({signature.error}, "TCL OPERATION PROC FORMALARGUMENTFORMAT");
        return {};
    }
    return makeExtension<Procedure>(Tag::Datum, std::move(signature), *textOf(body), dialect, space);
}

namespace prim {

Ref defineProcedure(const Site& site, int64_t number, int64_t dialect, String& name, String& parameters, String& body,
                    Value function) {
    const std::string fullName(name.view());
    FARRIER_NEED(space, homeOf(fullName));
    FARRIER_NEED(procedure, newProcedure(parameters, body, static_cast<Dialect>(dialect), *space));
    procedure->name = fullName;
    procedure->origin = {site.file, site.line, site.column};
    procedure->compiled = function.isAbsent() ? Value() : function;
    procedure->number = std::min(number, syntax::maxDirectProcedures);
    if (procedure->isCompiled() && !procedure->signature.isVariadic) {
        procedure->function = &function.as<Function>();
        procedure->wordCount = procedure->signature.parameters.size() + 1;
    }
    defineCommand(fullName, *procedure);
    directProcedures[procedure->number] = compiledBindingsHold;
    return {};
}

void registerLambda(int64_t dialect, String& text, Value function) {
    compiledLambdas(static_cast<Dialect>(dialect)).put(text, function);
}

} // namespace prim

namespace commands {

Ref procCommand(Arguments arguments) {
    if (arguments.size() != 3) {
        return failUsage("proc name args body");
    }
    const std::string name = syntax::fullName(currentFrame->space->name, Text(arguments[0]));
    FARRIER_NEED(space, homeOf(name));
    FARRIER_NEED(procedure, newProcedure(arguments[1], arguments[2], arguments.dialect(), *space));
    defineCommand(name, *procedure);
    return {};
}

Ref applyCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("apply lambdaExpr ?arg ...?");
    }
    FARRIER_NEED(lambda, toLambda(arguments[0], arguments.dialect()));
    static constinit Name apply{"apply"};
    WordList words;
    words.add(Value(apply));
    words.add(arguments);
    return runProcedure(*lambda, words, arguments.dialect());
}

Ref renameCommand(Arguments arguments) {
    if (arguments.size() != 2) {
        return failUsage("rename oldName newName");
    }
    const Text from(arguments[0]);
    const Text to(arguments[1]);
    Command* command = findCommand(*currentFrame->space, from);
    if (command == nullptr) {
        return fail({"can't ", to == "" ? "delete" : "rename", " \"", from, "\": command doesn't exist"},
                    "TCL LOOKUP COMMAND");
    }
    if (to == "") {
        deleteCommand(*command);
        return {};
    }
    const std::string name = syntax::fullName(currentFrame->space->name, to);
    if (commandNamed(name) != nullptr) {
        return fail({"can't rename to \"", to, "\": command already exists"}, "TCL OPERATION RENAME TARGET_EXISTS");
    }
    Namespace& space = createNamespace(syntax::qualifiersOf(name));
    // A procedure runs in the namespace that holds it, and its code was made for the other.
    if (auto* procedure = extensionAs<Procedure>(*command); procedure != nullptr && procedure->space != &space) {
        procedure->space = &space;
        procedure->compiled = {};
        procedure->wordCount = 0;
        procedure->generation = 0;
    }
    moveCommand(*command, name);
    return {};
}

Ref tailcallCommand(Arguments arguments) {
    if (currentFrame->scope == nullptr) {
        return fail({"tailcall can only be called from a proc, lambda or method"}, "TCL TAILCALL ILLEGAL");
    }
    if (arguments.empty()) {
        return prim::beginReturn(emptyText());
    }
    FARRIER_NEED(name, toText(arguments[0]));
    const Handle<List> words = newList(arguments);
    const Command* command =
        currentFrame->space->isGlobal() ? nullptr : findCommand(*currentFrame->space, name->view());
    if (command != nullptr) {
        words->elements.set(0, newString("::" + command->name));
    }
    return complete({.code = syntax::codes::ok, .level = 1, .isTailCall = true}, *words);
}

} // namespace commands
} // namespace farrier::rt::cloverfield
