// `error`, `catch` and `try`.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/text/list_syntax.h"
#include "frontend/cloverfield/text/number_syntax.h"

namespace farrier::cloverfield {
namespace {

using core::Variable;

Node* lowerError(Lowering& lowering, const Invocation& call) {
    return lowering.apply(call.location, prim::throwError, {lowering.value(call[0])});
}

Node* outcomeOfScript(Lowering& lowering, const Word& script) {
    return lowering.outcome([&] { return lowering.script(script, Use::Value); });
}

/// Sets the variables for the result and the options, as far as there are any.
Nodes assignOutcome(Lowering& lowering, std::span<const Place> variables, Variable* outcome) {
    Nodes nodes;
    for (const Place& place : variables) {
        const Primitive& part = nodes.empty() ? prim::outcomeResult : prim::outcomeOptions;
        nodes.push_back(lowering.assign(place, lowering.apply({}, part, {lowering.build.use(outcome)})));
    }
    return nodes;
}

Node* lowerCatch(Lowering& lowering, const Invocation& call) {
    const std::optional<std::vector<Place>> variables = placesOf(call.arguments.subspan(1));
    if (!call.literal(0) || !variables) {
        return nullptr;
    }
    return lowering.build.let(outcomeOfScript(lowering, call[0]), [&](Variable* outcome) {
        Nodes nodes = assignOutcome(lowering, *variables, outcome);
        nodes.push_back(lowering.apply({}, prim::outcomeCode, {lowering.build.use(outcome)}));
        return lowering.build.sequence(std::move(nodes));
    });
}

struct Handler {
    int64_t code;
    /// For `trap`.
    const Word* pattern;
    std::vector<Place> variables;
    const Word* script;
};

std::optional<Handler> readHandler(const Invocation& clause) {
    if (!clause.literal(1) || !clause.literal(3)) {
        return std::nullopt;
    }
    const bool isTrap = clause.literal(0) == "trap" && splitList(*clause.literal(1));
    const auto code = clause.literal(0) == "on" ? parseReturnCode(*clause.literal(1)) : std::nullopt;
    std::optional<std::vector<Place>> variables = placesListed(clause[2]);
    if ((!isTrap && !code) || !variables || variables->size() > 2) {
        return std::nullopt;
    }
    return Handler{code.value_or(codes::error), isTrap ? &clause[1] : nullptr, std::move(*variables), &clause[3]};
}

Node* applies(Lowering& lowering, const Handler& handler, Variable* outcome) {
    core::Builder& build = lowering.build;
    if (handler.pattern != nullptr) {
        Node* pattern = lowering.apply(handler.pattern->location, prim::asList, {lowering.value(*handler.pattern)});
        return lowering.apply({}, prim::outcomeIsTrapped, {build.use(outcome), pattern});
    }
    Node* code = lowering.apply({}, prim::outcomeCode, {build.use(outcome)});
    return lowering.apply({}, prim::core::intEqual, {code, build.integer(handler.code)});
}

/// Runs the first handler that applies, or else goes on as the outcome says.
Node* handle(Lowering& lowering, Location location, const std::vector<Handler>& handlers, Variable* outcome) {
    core::Builder& build = lowering.build;
    std::vector<Arm> arms;
    std::vector<Arm> alternatives;
    for (const Handler& handler : handlers) {
        alternatives.push_back({applies(lowering, handler, outcome), build.boolean(true)});
        if (handler.script->literal() != "-") {
            Nodes nodes = assignOutcome(lowering, handler.variables, outcome);
            nodes.push_back(lowering.script(*handler.script, Use::Value));
            arms.push_back(
                {lowering.choose(std::exchange(alternatives, {}), build.boolean(false)), build.sequence(nodes)});
        }
    }
    lowering.expectCodes();
    return lowering.choose(arms, lowering.apply(location, prim::resumeOutcome, {build.use(outcome)}));
}

Node* lowerTry(Lowering& lowering, const Invocation& call) {
    std::vector<Handler> handlers;
    Invocation rest = call.from(1);
    while (std::optional<Handler> handler = readHandler(rest)) {
        handlers.push_back(std::move(*handler));
        rest = rest.from(4);
    }
    const bool hasFinally = rest.size() == 2 && rest.literal(0) == "finally" && rest.literal(1);
    const bool endsOpen = !handlers.empty() && handlers.back().script->literal() == "-";
    if (!call.literal(0) || (rest.size() > 0 && !hasFinally) || endsOpen) {
        return nullptr;
    }
    core::Builder& build = lowering.build;
    const auto handled = [&] {
        if (handlers.empty()) {
            return lowering.script(call[0], Use::Value);
        }
        return build.let(outcomeOfScript(lowering, call[0]),
                         [&](Variable* outcome) { return handle(lowering, call.location, handlers, outcome); });
    };
    if (!hasFinally) {
        return handled();
    }
    return build.let(lowering.outcome(handled), [&](Variable* outcome) {
        return build.sequence({lowering.script(rest[1], Use::Effect), handle(lowering, call.location, {}, outcome)});
    });
}

constexpr Form forms[] = {
    {"error", "", 1, 1, lowerError},
    {"catch", "", 1, 3, lowerCatch},
    {"try", "", 1, Form::many, lowerTry},
};

} // namespace

std::span<const Form> errorForms() {
    return forms;
}

} // namespace farrier::cloverfield
