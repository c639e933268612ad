// `apply`, and the values that it runs.
#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/evaluation/joined_scripts.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/procedure.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/primitives/commands.h"
#include "runtime-lib/cloverfield/primitives/frames.h"
#include "runtime-lib/cloverfield/values/datum.h"
#include "runtime-lib/cloverfield/values/dict.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

struct CompiledLambda : Extension {
    static constexpr std::string_view className = "compiled lambda";

    CompiledLambda(CompiledBody body, Origin origin) : Extension{}, body(std::move(body)), origin(origin) {}

    CompiledBody body;
    Origin origin;
};

/// By dialect and text.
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
    Handle<Procedure> lambda = newProcedure(fields[0], fields[1], dialect);
    if (!lambda) {
        addErrorContext({"parsing lambda expression \"", Text(source), "\""});
        return {};
    }
    lambda->name = intern("apply");
    lambda->lambdaSpace =
        newString("::" + syntax::fullNamespaceName("", fields.size() == 3 ? Text(fields[2]).view() : ""));
    if (const Slot* known = source.is(Tag::String) ? compiledLambdas(dialect).find(source) : nullptr) {
        lambda->compiled = known->value().as<CompiledLambda>().body;
        lambda->origin = known->value().as<CompiledLambda>().origin;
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

} // namespace

void prim::registerLambda(const Site& site, std::string_view assumptions, int64_t dialect, String& text,
                          Values compiled) {
    compiledLambdas(static_cast<Dialect>(dialect))
        .put(text, makeExtension<CompiledLambda>(Tag::Datum, compiledBodyOf(assumptions, compiled),
                                                 Origin{site.file, site.line, site.column}));
}

namespace commands {

Ref applyCommand(Arguments arguments) {
    if (arguments.empty()) {
        return failUsage("apply lambdaExpr ?arg ...?");
    }
    FARRIER_NEED(lambda, toLambda(arguments[0], arguments.dialect()));
    const std::string_view spaceName = lambda->lambdaSpace->view();
    Namespace* space = spaceName == "::" ? &globalNamespace() : findNamespace(globalNamespace(), spaceName);
    if (space == nullptr) [[unlikely]] {
        return fail({"namespace \"", spaceName, "\" not found"}, "TCL LOOKUP NAMESPACE", spaceName);
    }
    if (!lambda->signature.accepts(arguments.size() - 1)) [[unlikely]] {
        return failUsage(lambda->signature.usage("apply lambdaExpr"));
    }
    WordList words;
    words.add(Value(*lambda->name));
    words.add(arguments);
    Ref result = lambda->callIn(*space, words, arguments.subspan(1));
    if (!result.isFailed()) {
        return result;
    }
    if (pendingKind() == Unwind::Thrown && !carriesAnything(arguments[0])) {
        addFailedCall(words, {"lambda term ", quoteForError(Text(arguments[0]))});
    }
    return runTailCalls(arguments.dialect());
}

} // namespace commands
} // namespace farrier::rt::cloverfield
