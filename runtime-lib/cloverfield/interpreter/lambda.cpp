// `apply`, and the values that it runs.
#include "runtime-lib/cloverfield/interpreter/lambda.h"

#include "frontend/cloverfield/text/names.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/foresight/bodies.h"
#include "runtime-lib/cloverfield/interpreter/builtin_commands.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/values/datum.h"

#include <algorithm>

namespace farrier::rt::cloverfield {
namespace {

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
    const std::string space = syntax::fullNamespaceName("", fields.size() == 3 ? Text(fields[2]).view() : "");
    lambda->lambdaSpace = newString("::" + space);
    takeForeseenBody(*lambda, space);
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
    if (value.is(Tag::List)) {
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

Ref applyLambdaSlowly(Values words, Dialect dialect) {
    FARRIER_NEED(lambda, toLambda(words[1], dialect));
    const std::string_view spaceName = lambda->lambdaSpace->view();
    Namespace* space = spaceName == "::" ? &globalNamespace() : findNamespace(globalNamespace(), spaceName);
    if (space == nullptr) [[unlikely]] {
        return fail({"namespace \"", spaceName, "\" not found"}, "TCL LOOKUP NAMESPACE", spaceName);
    }
    if (!lambda->signature.accepts(words.size() - 2)) [[unlikely]] {
        return failUsage(lambda->signature.usage("apply lambdaExpr"));
    }
    // With a home it gets the shortcut of a command, which the namespace's deletion must then end.
    space->isAssumed = true;
    lambda->home = space;
    lambda->epoch = 0;
    Ref result = lambda->callIn(*space, words, words.subspan(2));
    return result.isFailed() ? finishFailedLambda(words, dialect) : std::move(result);
}

Ref finishFailedLambda(Values words, Dialect dialect) {
    if (pendingKind() == Unwind::Thrown && !carriesAnything(words[1])) {
        addFailedCall(words, {"lambda term ", quoteForError(Text(words[1]))});
    }
    return runTailCalls(dialect);
}

Ref commands::applyCommand(Arguments arguments) {
    static constinit Name name{"apply"};
    if (arguments.empty()) {
        return failUsage("apply lambdaExpr ?arg ...?");
    }
    WordList words;
    words.add(Value(name));
    words.add(arguments);
    return applyLambda(words, arguments.dialect());
}

} // namespace farrier::rt::cloverfield
