// `error`, `catch` and `try`.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/errors/bodies.h"
#include "frontend/cloverfield/errors/calls.h"
#include "frontend/cloverfield/errors/primitives.h"
#include "frontend/cloverfield/grammar/completions.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

using core::Variable;
using Handler = grammar::TryCall::Handler;

Node* lowerError(Lowering& lowering, const CallSite& call) {
    return lowering.apply(call.location, prim::throwError, {lowering.value(call[0])});
}

Node* outcomeOfScript(Lowering& lowering, const Word& script, std::string label, Merging merging) {
    return lowering.outcome(
        [&] { return lowerBody(lowering, script, Use::Value, {label, merging, Span::Kind::Caught}); });
}

/// Sets the variables for the result and the options, as far as there are any.
Nodes assignOutcome(Lowering& lowering, std::span<const VariableName> variables, Variable* outcome) {
    lowering.survey.readsErrors |= variables.size() > 1;
    Nodes nodes;
    for (const VariableName& place : variables.first(std::min<size_t>(variables.size(), 2))) {
        const Primitive& part = nodes.empty() ? prim::outcomeResult : prim::outcomeOptions;
        nodes.push_back(lowering.assign(place, lowering.apply({}, part, {lowering.build.use(outcome)})));
    }
    return nodes;
}

Node* outcomeOfComputed(Lowering& lowering, const CallSite& call) {
    return lowering.build.let(lowering.value(call[0]), [&](Variable* script) {
        lowering.touch(Touches::Anything);
        return lowering.outcome([&] {
            return lowering.runCommands(call.location, prim::runCaughtScript,
                                        {lowering.dialect(), lowering.build.use(script)});
        });
    });
}

Node* lowerCatch(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments);
    grammar::readCatch(words);
    lowering.context.frame->mayCatch = true;
    const auto isLiteral = [](const Word* word) { return word->literal().has_value(); };
    const bool canBeComputed = lowering.facts().kind == BodyKind::Procedure && !hasExpansion(call.arguments);
    if (!words.isSound() ||
        (!call.literal(0) && !(canBeComputed && std::ranges::all_of(call.arguments.subspan(1), isLiteral)))) {
        return nullptr;
    }
    return withPlaces(lowering, call, 1, [&](const CallSite&, std::span<const VariableName> variables) {
        Node* ending = call.literal(0) ? outcomeOfScript(lowering, call[0], "", Merging::InProcedures)
                                       : outcomeOfComputed(lowering, call);
        return lowering.build.let(ending, [&](Variable* outcome) {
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

class TryLowering {
public:
    TryLowering(Lowering& lowering, const CallSite& call, const grammar::TryCall& parts)
        : lowering_(lowering), build_(lowering.build), call_(call), parts_(parts),
          merging_(parts.handlers.empty() ? Merging::Always : Merging::InProcedures) {}

    Node* lower() {
        if (!parts_.finally) {
            return parts_.handlers.empty() ? lowering_.script(call_[0], Use::Value) : handled();
        }
        Node* first = parts_.handlers.empty() ? outcomeOfBody() : lowering_.outcome([&] { return handled(); });
        return build_.let(first, [&](Variable* outcome) {
            const ScriptRole role{std::string(finallyLabel), merging_, Span::Kind::Handler};
            Node* last = during(outcome, lowerBody(lowering_, call_[*parts_.finally], Use::Effect, role));
            return build_.sequence({last, passOn(outcome, prim::rethrowOutcome)});
        });
    }

private:
    Node* outcomeOfBody() { return outcomeOfScript(lowering_, call_[0], bodyLabel("try"), merging_); }

    /// Runs the body and the first handler that applies, or else goes on as the body has ended.
    Node* handled() {
        return build_.let(outcomeOfBody(), [&](Variable* outcome) {
            std::vector<Arm> arms;
            std::vector<Arm> alternatives;
            for (const Handler& handler : parts_.handlers) {
                alternatives.push_back({applies(lowering_, call_, handler, outcome), build_.boolean(true)});
                if (handler.script) {
                    arms.push_back({lowering_.choose(std::exchange(alternatives, {}), build_.boolean(false)),
                                    run(handler, call_[*handler.script], outcome)});
                }
            }
            // Where `finally` is still to run, the error has not left the command yet.
            return lowering_.choose(arms, passOn(outcome, parts_.finally ? prim::resumeOutcome : prim::rethrowOutcome));
        });
    }

    Node* run(const Handler& handler, const Word& script, Variable* outcome) {
        Nodes nodes = assignOutcome(
            lowering_, placesListed(call_[handler.variables]).value_or(std::vector<VariableName>{}), outcome);
        const Span::Kind kind = parts_.finally ? Span::Kind::Caught : Span::Kind::Handler;
        nodes.push_back(
            lowerBody(lowering_, script, Use::Value, {handlerLabel(handler.pattern.has_value()), merging_, kind}));
        return during(outcome, build_.sequence(std::move(nodes)));
    }

    /// An error in `code` gets the outcome as its `-during`.
    Node* during(Variable* outcome, Node* code) {
        return lowering_.plan.describesErrors()
                   ? build_.tryElse(code, build_.apply({}, prim::failDuring, {build_.use(outcome)}))
                   : code;
    }

    Node* passOn(Variable* outcome, const Primitive& primitive) {
        lowering_.expectCodes();
        return lowering_.apply(call_.location, lowering_.plan.describesErrors() ? primitive : prim::resumeOutcome,
                               {build_.use(outcome)});
    }

    Lowering& lowering_;
    core::Builder& build_;
    const CallSite& call_;
    const grammar::TryCall& parts_;
    Merging merging_;
};

Node* lowerTry(Lowering& lowering, const CallSite& call) {
    WrittenWords words(call.arguments);
    const grammar::TryCall parts = grammar::readTry(words);
    lowering.context.frame->mayCatch = true;
    const auto isKnown = [&](const Handler& handler) { return !handler.script || call.literal(*handler.script); };
    if (!words.isSound() || !call.literal(0) || !call.last().literal() ||
        !std::ranges::all_of(parts.handlers, isKnown)) {
        return nullptr;
    }
    return TryLowering(lowering, call, parts).lower();
}

Node* callInfo(Lowering& lowering, const CallSite& call, std::string subcommand) {
    return lowering.callBuiltin(
        call.location, "info",
        prepended({lowering.build.string(std::move(subcommand))}, lowering.values(call.arguments)), Touches::Arguments);
}

/// Any caller, however far up, may be asked about.
Node* lowerInfoFrame(Lowering& lowering, const CallSite& call) {
    lowering.facts().reach.levels = Reach::everyLevel;
    lowering.survey.asksForCommands = lowering.survey.asksForWords = true;
    return trackCommand(lowering, callInfo(lowering, call, "frame"));
}

Node* lowerInfoErrorStack(Lowering& lowering, const CallSite& call) {
    lowering.survey.asksForErrorStack = lowering.survey.globalsAreOpen = true;
    return callInfo(lowering, call, "errorstack");
}

} // namespace

std::span<const CompiledForm> errorForms() {
    static constexpr CompiledForm forms[] = {
        {"error", "", 1, 1, lowerError},
        {"catch", "", 0, CompiledForm::many, lowerCatch},
        {"try", "", 0, CompiledForm::many, lowerTry},
        {"info", "frame", 0, 1, lowerInfoFrame},
        {"info", "errorstack", 0, 1, lowerInfoErrorStack},
    };
    return forms;
}

} // namespace farrier::cloverfield
