// `after` and `fileevent`, whose literal scripts are compiled as code of the global frame.
#include "frontend/cloverfield/forms/events.h"

#include "frontend/cloverfield/events/primitives.h"
#include "frontend/cloverfield/lowering/lenience.h"
#include "frontend/cloverfield/text/list_syntax.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

const core::Function& lowerHandler(Lowering& lowering, Location source) {
    const Lenience lenience(lowering.warnings, true);
    const auto body = [&] { return lowering.script(source, Use::Effect); };
    if (lowering.context.isPortable) {
        return lowering.borrowing(source, std::nullopt, body);
    }
    const BodyKey key = BodyKey::at(source, "::");
    Frame frame{lowering.survey.bodies[key], lowering.plannedFor(key)};
    frame.facts.kind = BodyKind::Namespace;
    const Override own(lowering.context, {lowering.context.dialect, "", &frame});
    lowering.build.beginFunction("", source, core::Beyond::Nothing);
    return lowering.build.endFunction(body());
}

/// The script that the words make together, with its code. Null unless they are literal.
Node* compiledHandler(Lowering& lowering, const CallSite& words) {
    if (!std::ranges::all_of(words.arguments, [](const Word* word) { return word->literal().has_value(); })) {
        return nullptr;
    }
    std::string text(words.size() == 1 ? words.literal(0).value_or("") : "");
    for (size_t i = 0; words.size() > 1 && i < words.size(); ++i) {
        appendConcatenated(text, words.literal(i).value_or(""));
    }
    // The empty script removes a handler.
    if (text.empty()) {
        return nullptr;
    }
    const Location source =
        words.size() == 1 ? lowering.sources.textOf(words[0]) : lowering.sources.synthesise(text, words[0].location);
    Node* code = lowering.build.closure(source, lowerHandler(lowering, source));
    return lowering.apply(source, prim::compiledHandler, {code}, {std::move(text)});
}

/// To leave a script with the event loop runs nothing yet, so the caller keeps its variables to itself.
Node* leaveHandler(Lowering& lowering, const CallSite& call, Nodes arguments, size_t scriptStart) {
    lowering.survey.isOpen = true;
    arguments = prepended(std::move(arguments), lowering.values(call.arguments.first(scriptStart)));
    Node* compiled = compiledHandler(lowering, call.from(scriptStart));
    const Nodes script = compiled != nullptr ? Nodes{compiled} : lowering.values(call.arguments.subspan(scriptStart));
    return lowering.callBuiltin(call.location, call.name, prepended(std::move(arguments), script), Touches::Arguments);
}

} // namespace

Node* lowerAfter(Lowering& lowering, const CallSite& call) {
    if (call.size() == 1) {
        return lowering.plan.needsTable
                   ? nullptr
                   : lowering.apply(call.location, prim::afterWithoutEvents, {lowering.value(call[0])});
    }
    // A computed first word is nearly always a time. If it is not, the script is still its text.
    const std::optional<std::string_view> when = call.literal(0);
    const bool schedules = !when || when->starts_with("id") || when->find_first_of("0123456789+-") == 0;
    return schedules && !lowering.isAtRunTime() ? leaveHandler(lowering, call, {}, 1) : nullptr;
}

Node* lowerFileEvent(Lowering& lowering, const CallSite& call) {
    return lowering.isAtRunTime() ? nullptr : leaveHandler(lowering, call, {}, 2);
}

Node* lowerChanEvent(Lowering& lowering, const CallSite& call) {
    return lowering.isAtRunTime() ? nullptr : leaveHandler(lowering, call, {lowering.build.string("event")}, 2);
}

} // namespace farrier::cloverfield
