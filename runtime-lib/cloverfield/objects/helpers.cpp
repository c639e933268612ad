// The commands of `oo::Helpers`: `self`, `next` and `nextto`.
#include "runtime-lib/cloverfield/interpreter/command_support.h"
#include "runtime-lib/cloverfield/objects/core_methods.h"
#include "runtime-lib/cloverfield/objects/foundation.h"

namespace farrier::rt::cloverfield::oo {
namespace {

const MethodCall* methodOf(const Frame* frame) {
    return frame != nullptr && frame->method != nullptr && frame->method->link != nullptr ? frame->method : nullptr;
}

/// The method that is running, for the command of this name.
const MethodCall* requireMethod(std::string_view command) {
    const MethodCall* call = methodOf(running.frame);
    if (call == nullptr) {
        fail({command, " may only be called from inside a method"}, "TCL OO CONTEXT_REQUIRED");
    }
    return call;
}

Ref declarerAndName(const Link& link) {
    return listOf({nameOf(*link.method->declarer), *link.method->name});
}

Ref positionInChain(const Link& link) {
    int64_t position = 0;
    for (const Link* each = link.first; each != &link; each = each->next.get()) {
        ++position;
    }
    return Value::integer(position);
}

Ref describeCaller() {
    const MethodCall* caller = running.frame->seesCaller ? methodOf(running.frame->caller) : nullptr;
    if (caller == nullptr) {
        return fail({"caller is not an object"}, "TCL OO CONTEXT_REQUIRED");
    }
    const Method& method = *caller->link->method;
    return listOf({nameOf(*method.declarer), nameOf(*caller->object), *method.name});
}

Ref describeFiltering(const MethodCall& call, bool wantsTarget) {
    const Link* link = call.link;
    if (!link->isFilter) {
        return fail({"not inside a filtering context"}, "TCL OO UNMATCHED_CONTEXT");
    }
    if (!wantsTarget) {
        return listOf({nameOf(link->filterDeclarer ? *link->filterDeclarer : *call.object),
                       intern(link->filterDeclarer ? "class" : "object"), *link->method->name});
    }
    while (link->isFilter) {
        link = link->next.get();
    }
    return declarerAndName(*link);
}

Ref selfCommand(Command& /*self*/, Values words, Dialect /*dialect*/) {
    FARRIER_NEED(call, requireMethod("self"));
    if (words.size() > 2) {
        return failUsage("self subcommand");
    }
    return words.size() == 1 ? nameOf(*call->object) : describeCall(*call, words[1]);
}

Ref nextCommand(Command& /*self*/, Values words, Dialect dialect) {
    FARRIER_NEED(call, requireMethod("next"));
    return callOnwards(*call, call->link->next.get(), words, 1, dialect);
}

/// The first method of the class, from `link` on, that does not act as a filter.
Link* implementationBy(const Class& type, Link* link) {
    while (link != nullptr &&
           (link->isFilter || !link->method->isOfClass || link->method->declarer.get() != type.object.get())) {
        link = link->next.get();
    }
    return link;
}

Ref nexttoCommand(Command& /*self*/, Values words, Dialect dialect) {
    FARRIER_NEED(call, requireMethod("nextto"));
    if (words.size() < 2) {
        return failUsage("nextto class ?arg...?");
    }
    FARRIER_NEED(named, requireObject(words[1]));
    const Text name(words[1]);
    if (named->asClass() == nullptr) {
        return fail({"\"", name, "\" is not a class"}, "TCL OO CLASS_REQUIRED");
    }
    const Link& link = *call->link;
    if (Link* next = implementationBy(*named->asClass(), link.next.get())) {
        return callOnwards(*call, next, words, 2, dialect);
    }
    return implementationBy(*named->asClass(), link.first) != nullptr
               ? fail({kindOfChain(link), " implementation by \"", name, "\" not reachable from here"},
                      "TCL OO CLASS_NOT_REACHABLE")
               : fail({kindOfChain(link), " has no non-filter implementation by \"", name, "\""},
                      "TCL OO CLASS_NOT_THERE");
}

} // namespace

Ref describeCall(const MethodCall& call, Value subcommand) {
    enum class Asked : uint8_t { Call, Caller, Class, Filter, Method, Namespace, Next, Object, Target };
    static constexpr std::string_view names[] = {"call",      "caller", "class",  "filter", "method",
                                                 "namespace", "next",   "object", "target"};
    FARRIER_NEED(asked, commands::choose<Asked>(names, subcommand, "subcommand"));
    const Link& link = *call.link;
    switch (*asked) {
    case Asked::Call: return listOf({describeChain(*link.first), positionInChain(link)});
    case Asked::Caller: return describeCaller();
    case Asked::Class:
        return link.method->isOfClass ? nameOf(*link.method->declarer)
                                      : fail({"method not defined by a class"}, "TCL OO UNMATCHED_CONTEXT");
    case Asked::Filter: return describeFiltering(call, false);
    case Asked::Method: return *link.method->name;
    case Asked::Namespace: return newString(namespaceOf(*call.object).absoluteName());
    case Asked::Next: return link.next ? declarerAndName(*link.next) : emptyText();
    case Asked::Object: break;
    case Asked::Target: return describeFiltering(call, true);
    }
    return nameOf(*call.object);
}

void defineHelpers(Namespace& helpers) {
    defineNative(helpers, "next", nextCommand);
    defineNative(helpers, "nextto", nexttoCommand);
    defineNative(helpers, "self", selfCommand);
}

} // namespace farrier::rt::cloverfield::oo
