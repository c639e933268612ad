// Defines procedures and lambdas, and calls them from the command table.
#include "runtime-lib/cloverfield/interpreter/procedure.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/names.h"
#include "frontend/cloverfield/text/number_syntax.h"
#include "runtime-lib/cloverfield/control/completion.h"
#include "runtime-lib/cloverfield/evaluation/joined_scripts.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/core/function.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

Ref evaluatedFunctionOf(Procedure& procedure) {
    if (procedure.generation != evaluatedGeneration) {
        CodeRequest request{CodeKind::Procedure, procedure.dialect, procedure.space, procedure.origin};
        request.procedure = &procedure;
        FARRIER_TRY(function, compileText(procedure.keepsWords ? KeptWords::latest : procedure.body.as<String>().view(),
                                          request));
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

[[gnu::noinline]] Ref callWithKeptWords(Value function, const Procedure& procedure, Values arguments) {
    KeptWords kept;
    kept.keep(*toList(procedure.body));
    return callWithDefaults(function, procedure, arguments);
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
    if (procedure.keepsWords) [[unlikely]] {
        return callWithKeptWords(function, procedure, arguments);
    }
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

/// `source` is a String or a List.
Handle<Procedure> parseLambda(Value source, Dialect dialect) {
    const Handle<List> list =
        source.is(Tag::List) ? source.as<List>() : parseList(Text(source), Reading::List, dialect);
    if (!list || list->elements.size() < 2 || list->elements.size() > 3) {
        fail({"can't interpret \"", Text(source), "\" as a lambda expression"}, "TCL VALUE LAMBDA");
        return {};
    }
    const Elements& fields = list->elements;
    Namespace& space = namespaceNamed(syntax::fullNamespaceName("", fields.size() == 3 ? Text(fields[2]).view() : ""));
    Handle<Procedure> lambda = newProcedure(fields[0], fields[1], dialect, space);
    if (lambda) {
        lambda->name = "apply";
        lambda->isLambda = true;
        const Slot* function = source.is(Tag::String) ? compiledLambdas(dialect).find(source) : nullptr;
        lambda->compiled = function != nullptr ? function->value() : Value();
    }
    return lambda;
}

/// A lambda that was built as a list is read by its elements, which its text might not do justice to.
Handle<Procedure> lambdaOfList(List& list, Dialect dialect) {
    if (auto* known = list.view ? extensionAs<Procedure>(*list.view) : nullptr;
        known != nullptr && known->dialect == dialect) {
        return *known;
    }
    Handle<Procedure> lambda = parseLambda(list, dialect);
    // A reference for the parameters or the body may stand for others next time.
    if (lambda && std::ranges::none_of(valuesOf(list), [](Value field) { return field.is(Tag::Datum); })) {
        list.cache(list.view, *lambda);
    }
    return lambda;
}

Handle<Procedure> toLambda(Value value, Dialect dialect) {
    if (value.is(Tag::Datum)) {
        const Ref target = resolveDatum(value);
        return target.isFailed() ? Handle<Procedure>() : toLambda(target, dialect);
    }
    if (value.is(Tag::List) && wordsToKeep(value, dialect)) {
        return lambdaOfList(value.as<List>(), dialect);
    }
    const Handle<String> text = textOf(value);
    if (auto* known = formAs<Procedure>(*text); known != nullptr && known->dialect == dialect) {
        return *known;
    }
    Handle<Procedure> lambda = parseLambda(*text, dialect);
    if (lambda) {
        cacheForm(*text, *lambda);
    }
    return lambda;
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

Procedure::Procedure(syntax::Signature signature, Value body, Dialect dialect, Namespace& space)
    : Command(runProcedure), signature(std::move(signature)), body(body), dialect(dialect), space(&space) {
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

Handle<Procedure> newProcedure(Value parameters, Value body, Dialect dialect, Namespace& space) {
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
    Handle<Procedure> procedure = makeExtension<Procedure>(Tag::Datum, std::move(signature),
                                                           keepsWords ? script : Ref(textOf(script)), dialect, space);
    procedure->keepsWords = keepsWords;
    carried->forEach([&](Value position, Value value) { procedure->fallbacks[position.bits] = value; });
    return procedure;
}

namespace prim {

Ref defineProcedure(const Site& site, int64_t number, int64_t dialect, String& name, Value parameters, String& body,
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
    FARRIER_NEED(written, toText(arguments[0]));
    const std::string name = syntax::fullName(currentFrame->space->name, written->view());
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
    if (!lambda->space->exists) [[unlikely]] {
        const std::string name = "::" + lambda->space->name;
        return fail({"namespace \"", name, "\" not found"}, "TCL LOOKUP NAMESPACE", name);
    }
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
                    "TCL LOOKUP COMMAND", from);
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
