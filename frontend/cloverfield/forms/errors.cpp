// `error`, `catch` and `try`.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/grammar/completions.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

using core::Variable;
using Handler = grammar::TryCall::Handler;

Node* lowerError(Lowering& lowering, const CallSite& call) {
    return lowering.apply(call.location, prim::throwError, {lowering.value(call[0])});
}

Node* outcomeOfScript(Lowering& lowering, const Word& script) {
    return lowering.outcome([&] { return lowering.script(script, Use::Value); });
}

/// Sets the variables for the result and the options, as far as there are any.
Nodes assignOutcome(Lowering& lowering, std::span<const VariableName> variables, Variable* outcome) {
    Nodes nodes;
    for (const VariableName& place : variables.first(std::min<size_t>(variables.size(), 2))) {
        const Primitive& part = nodes.empty() ? prim::outcomeResult : prim::outcomeOptions;
        nodes.push_back(lowering.assign(place, lowering.apply({}, part, {lowering.build.use(outcome)})));
    }
    return nodes;
}

Node* lowerCatch(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments);
    grammar::readCatch(words);
    if (!words.isSound() || !call.literal(0)) {
        return nullptr;
    }
    return withPlaces(lowering, call, 1, [&](const CallSite&, std::span<const VariableName> variables) {
        return lowering.build.let(outcomeOfScript(lowering, call[0]), [&](Variable* outcome) {
            Nodes nodes = assignOutcome(lowering, variables, outcome);
            nodes.push_back(lowering.apply({}, prim::outcomeCode, {lowering.build.use(outcome)}));
            return lowering.build.sequence(std::move(nodes));
        });
    });
}

Node* applies(Lowering& lowering, const CallSite& call, const Handler& handler, Variable* outcome) {
    core::Builder& build = lowering.build;
    if (handler.pattern) {
        const Word& pattern = call[*handler.pattern];
        return lowering.apply(
            {}, prim::outcomeIsTrapped,
            {build.use(outcome), lowering.apply(pattern.location, prim::asList, {lowering.value(pattern)})});
    }
    Node* code = lowering.apply({}, prim::outcomeCode, {build.use(outcome)});
    return lowering.apply({}, prim::core::intEqual, {code, build.integer(handler.code)});
}

/// Runs the first handler that applies, or else goes on as the outcome says.
Node* handle(Lowering& lowering, const CallSite& call, std::span<const Handler> handlers, Variable* outcome) {
    core::Builder& build = lowering.build;
    std::vector<Arm> arms;
    std::vector<Arm> alternatives;
    for (const Handler& handler : handlers) {
        alternatives.push_back({applies(lowering, call, handler, outcome), build.boolean(true)});
        if (handler.script) {
            Nodes nodes = assignOutcome(
                lowering, placesListed(call[handler.variables]).value_or(std::vector<VariableName>{}), outcome);
            nodes.push_back(lowering.script(call[*handler.script], Use::Value));
            arms.push_back(
                {lowering.choose(std::exchange(alternatives, {}), build.boolean(false)), build.sequence(nodes)});
        }
    }
    lowering.expectCodes();
    return lowering.choose(arms, lowering.apply(call.location, prim::resumeOutcome, {build.use(outcome)}));
}

Node* lowerTry(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments);
    const grammar::TryCall parts = grammar::readTry(words);
    const auto isKnown = [&](const Handler& handler) { return !handler.script || call.literal(*handler.script); };
    if (!words.isSound() || !call.literal(0) || !call.last().literal() ||
        !std::ranges::all_of(parts.handlers, isKnown)) {
        return nullptr;
    }
    core::Builder& build = lowering.build;
    const auto handled = [&] {
        if (parts.handlers.empty()) {
            return lowering.script(call[0], Use::Value);
        }
        return build.let(outcomeOfScript(lowering, call[0]),
                         [&](Variable* outcome) { return handle(lowering, call, parts.handlers, outcome); });
    };
    if (!parts.finally) {
        return handled();
    }
    return build.let(lowering.outcome(handled), [&](Variable* outcome) {
        return build.sequence(
            {lowering.script(call[*parts.finally], Use::Effect), handle(lowering, call, {}, outcome)});
    });
}

constexpr CompiledForm forms[] = {
    {"error", "", 1, 1, lowerError},
    {"catch", "", 0, CompiledForm::many, lowerCatch},
    {"try", "", 0, CompiledForm::many, lowerTry},
};

} // namespace

std::span<const CompiledForm> errorForms() {
    return forms;
}

} // namespace farrier::cloverfield
