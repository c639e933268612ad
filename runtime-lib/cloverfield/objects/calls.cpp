// Runs a link of a chain, whatever kind of method it has.
#include "runtime-lib/cloverfield/objects/calls.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "runtime-lib/cloverfield/control/error_info.h"
#include "runtime-lib/cloverfield/interpreter/calls.h"
#include "runtime-lib/cloverfield/interpreter/forwarded_usage.h"
#include "runtime-lib/cloverfield/interpreter/words.h"
#include "runtime-lib/cloverfield/objects/compiled_code.h"

namespace farrier::rt::cloverfield {

std::string MethodCall::leadingWords() const {
    std::string text;
    for (const Value word : words().first(skipped)) {
        syntax::appendListElement(text.append(text.empty() ? "" : " "), Text(word), text.empty());
    }
    return text;
}

namespace oo {
namespace {

Ref callScript(MethodCall& record, Values arguments, Dialect dialect) {
    Link& link = *record.link;
    const Handle<Procedure> procedure = link.method->procedure;
    if (!procedure->signature.accepts(arguments.size())) [[unlikely]] {
        return failUsage(procedure->signature.usage(record.leadingWords()));
    }
    // Another link may have had it lowered again, for other variables.
    if (link.function == nullptr && link.fields.size() != procedure->methodFields->size()) [[unlikely]] {
        prepare(link, *record.object);
    }
    FARRIER_TRY(function,
                link.function != nullptr ? Ref(*link.function) : procedure->functionIn(*record.object->space));
    startingCall = &record;
    Ref result = runNested(*record.object->space->interp, [&] { return procedure->callFunction(function, arguments); });
    return result.isFailed() ? finishFailedMethod(record, dialect) : std::move(result);
}

/// The target is looked up in the object's namespace, and runs in the caller's frame.
Ref callForward(const MethodCall& record, Values arguments, Dialect dialect) {
    Object& object = *record.object;
    const Handle<List> prefix = record.link->method->prefix;
    const WordList words(*prefix, arguments);
    if (stackIsExhausted()) {
        return failTooDeep();
    }
    FARRIER_NEED(name, toText(prefix->elements[0]));
    Command* target = findCommand(*object.space, name->view());
    const bool isMy = target != nullptr && target->home->makeReal != nullptr;
    Ref result = isMy ? callMethod(object, words, Private, dialect) : runFound(target, words, dialect);
    return result.isFailed() ? rewordUsage(*prefix, record.words().first(record.skipped)) : std::move(result);
}

Ref callCore(MethodCall& record, Values arguments, Dialect dialect) {
    Ref result = stackIsExhausted() ? failTooDeep() : record.link->method->core(record, {arguments, dialect});
    return result.is(Tag::Undefined) ? emptyText() : std::move(result);
}

/// `callLink`, but for the care of filters.
Ref runLink(Object& object, Link& link, Values words, size_t skipped, Dialect dialect) {
    const Handle<Link> keepAlive = link;
    MethodCall record(object, &link, words, skipped);
    const Values arguments = words.subspan(skipped);
    const Method& method = *link.method;
    return method.procedure ? callScript(record, arguments, dialect)
           : method.prefix  ? callForward(record, arguments, dialect)
                            : callCore(record, arguments, dialect);
}

} // namespace

constinit MethodCall* startingCall = nullptr;

void leaveFrameSlowly(MethodCall& call) {
    Frame& frame = call.frame;
    if (frame.onLeave != nullptr) {
        frame.onLeave(frame);
    }
    running.frame = frame.caller;
    if (call.object->calls == &call) {
        call.object->calls = call.earlier;
        return;
    }
    // Coroutines may end their calls in any order. An object that has its namespace need keep no list.
    if (Namespace& space = namespaceOf(*call.object); --space.uses == 0) {
        buryNamespace(space);
    }
}

Ref finishFailedMethod(const MethodCall& call, Dialect dialect) {
    if (pendingKind() == Unwind::Thrown) {
        const Method& method = *call.link->method;
        const std::string_view kind = kindOfChain(*call.link);
        addFailedCall(call.words(),
                      {method.isOfClass ? "class " : "object ", quoteForError(Text(nameOf(*method.declarer))), " ",
                       kind, kind == "method" ? " " + quoteForError(method.name->view()) : ""});
    }
    return runTailCalls(dialect);
}

Ref callLink(Object& object, Link& link, Values words, size_t skipped, Dialect dialect) {
    if (!isPrepared(link, object)) [[unlikely]] {
        prepare(link, object);
    }
    if (link.argumentCount == words.size() - skipped) {
        return callCompiled(object, link, words, skipped, dialect);
    }
    if (!link.involvesFilters) {
        return runLink(object, link, words, skipped, dialect);
    }
    const bool wasFiltering = std::exchange(object.isFiltering, link.isFilter || (link.request & Unfiltered) != 0);
    Ref result = runLink(object, link, words, skipped, dialect);
    object.isFiltering = wasFiltering;
    return result;
}

Ref callMethod(Object& object, Values words, Request request, Dialect dialect) {
    static constinit Name nameless{""};
    if (object.isDead()) [[unlikely]] {
        return runFound(nullptr, words, dialect);
    }
    String* name = nullptr;
    if (words.size() > 1 && words[1].is(Tag::String) && words[1].as<String>().isInterned()) [[likely]] {
        name = &words[1].as<String>();
    } else if (words.size() > 1) {
        FARRIER_NEED(text, toText(words[1]));
        name = findInterned(*text);
    }
    // What has been found for other objects does not hold for one whose commands hide theirs.
    if (object.space->hidesBuiltins && object.own() == nullptr) [[unlikely]] {
        editOwn(object);
    }
    const auto asked = static_cast<Request>(request + (object.isFiltering ? Unfiltered : 0));
    Link& chain = findChain(object, name != nullptr ? *name : nameless.get(),
                            name != nullptr ? asked : static_cast<Request>(asked + Nameless));
    if (!chain.method) [[unlikely]] {
        const Text text(words.size() > 1 ? words[1] : Value(nameless));
        return fail({"impossible to invoke method \"", text, "\": no defined method or unknown method"},
                    "TCL LOOKUP METHOD", text);
    }
    return callLink(object, chain, words, chain.isForUnknown ? 1 : 2, dialect);
}

Ref callOnwards(const MethodCall& current, Link* next, Values words, size_t skipped, Dialect dialect) {
    if (next == nullptr || current.object->isDead()) [[unlikely]] {
        return fail({"no next ", kindOfChain(*current.link), " implementation"}, "TCL OO NOTHING_NEXT");
    }
    // The next method sees the caller that it would have seen had it not been overridden.
    const FrameVisit visit(running.frame->method == &current ? *running.frame->caller : *running.frame);
    return callLink(*current.object, *next, words, skipped, dialect);
}

Ref failUnknownMethod(Object& object, Value name, bool includesPrivate) {
    const std::vector<std::string_view> names = methodNames(&object, *object.type, includesPrivate);
    const Text text(name);
    if (names.empty()) {
        return fail(
            {"object \"", Text(nameOf(object)), includesPrivate ? "\" has no methods" : "\" has no visible methods"},
            "TCL LOOKUP METHOD", text);
    }
    std::string choices;
    for (size_t i = 0; i < names.size(); ++i) {
        choices.append(i == 0 ? "" : i + 1 < names.size() ? ", " : " or ").append(names[i]);
    }
    return fail({"unknown method \"", text, "\": must be ", choices}, "TCL LOOKUP METHOD", text);
}

Ref failMethodUsage(const MethodCall& call, std::string_view usage) {
    return failUsage(call.leadingWords().append(usage.empty() ? "" : " ").append(usage));
}

} // namespace oo
} // namespace farrier::rt::cloverfield
