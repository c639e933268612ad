// Lowers runs of commands, and the ways in which control leaves them.
#include "frontend/cloverfield/lowering/lowering.h"

#include "frontend/cloverfield/errors/primitives.h"
#include "frontend/cloverfield/lower.h"
#include "frontend/cloverfield/parser.h"
#include "frontend/language.h"
#include "frontend/source/concat.h"

namespace farrier::cloverfield {

using core::Expect;

Lowering::Lowering(core::Program& program, ScriptSources& sources, const Survey& plan, CommandView* commands)
    : build(program), sources(sources), plan(plan), survey(plan.successor()), commands_(commands) {
    if (isAtRunTime()) {
        unplanned_ = {.needsFrame = true,
                      .needsWords = true,
                      .exposure = {.isTotal = true},
                      .reach = {.levels = Reach::everyLevel, .isUnbounded = true}};
    }
}

Node* Lowering::apply(Location location, const Primitive& primitive, Nodes operands, std::vector<std::string> names) {
    core::Apply* node = build.apply(location, primitive, std::move(operands), std::move(names));
    node->exposesScope = plan.hasDelays && primitive.has(effects::fails);
    return node;
}

Node* Lowering::applyExposing(Location location, const Primitive& primitive, Nodes operands,
                              std::vector<std::string> names) {
    core::Apply* node = build.apply(location, primitive, std::move(operands), std::move(names));
    node->exposesScope = true;
    return node;
}

Node* Lowering::when(Node* condition, Node* action, Expect expect) {
    return build.ifElse(condition, build.sequence({action, build.undefined()}), build.undefined(), expect);
}

Node* Lowering::choose(const std::vector<Arm>& arms, Node* otherwise) {
    constexpr size_t mostNested = 8;
    if (arms.size() <= mostNested) {
        for (size_t i = arms.size(); i-- > 0;) {
            otherwise = build.ifElse(arms[i].condition, arms[i].result, otherwise);
        }
        return otherwise;
    }
    core::Label* chosen = build.label("chosen");
    Nodes tests;
    for (const Arm& arm : arms) {
        tests.push_back(when(arm.condition, build.jump({}, chosen, arm.result)));
    }
    tests.push_back(otherwise);
    return build.labelled(chosen, build.sequence(std::move(tests)));
}

Node* Lowering::letAll(const Nodes& values, const std::function<Node*(std::span<core::Variable* const>)>& body) {
    std::vector<core::Variable*> temporaries;
    while (temporaries.size() < values.size()) {
        temporaries.push_back(build.temporary());
    }
    Node* result = body(temporaries);
    for (size_t i = values.size(); i-- > 0;) {
        result = build.let(temporaries[i], values[i], result);
    }
    return result;
}

Nodes Lowering::useAll(std::span<core::Variable* const> temporaries) {
    Nodes uses;
    for (core::Variable* temporary : temporaries) {
        uses.push_back(build.use(temporary));
    }
    return uses;
}

Node* Lowering::deferError(Location location, std::string message, std::string_view errorCode, std::string_view hint) {
    const WarningKind kind = errorCode == "TCL WRONGARGS" ? WarningKind::ArgumentCount : WarningKind::WillFail;
    warnings.push_back({Severity::Warning, location, concat(message.substr(0, message.find('\n')), hint), kind});
    return apply(location, prim::failWith, {}, {std::move(message), std::string(errorCode)});
}

Node* Lowering::deferError(const SyntaxError& error) {
    outliner.addFault(error);
    return deferError(error.location, error.message, error.errorCode, error.hint.empty() ? "" : "; " + error.hint);
}

void Lowering::expectCodes() const {
    if (context.loop != nullptr) {
        context.loop->catchesCodes = true;
    }
    if (context.exit != nullptr) {
        context.exit->catchesCodes = true;
    }
}

Node* Lowering::script(Location source, Use use) {
    if (depth_ >= maxNestingDepth) {
        return deferError(source, concat("nested more than ", maxNestingDepth, " levels deep"), "TCL LIMIT STACK");
    }
    const bool startsFile = source.offset == 0 && !sources.active.empty() && sources.active.back() == source.file;
    const Override inner(context.scriptDepth, startsFile ? 1 : context.scriptDepth + 1);
    const Script parsed = Parser(source, context.dialect, depth_).parseScript();
    Node* node = context.frame->planned.reach.isUnbounded ? guardedCommands(parsed.commands, use)
                                                          : commands(parsed.commands, use);
    return parsed.error ? build.sequence({node, deferError(*parsed.error)}) : node;
}

Node* Lowering::commands(const std::vector<WrittenCommand>& commands, Use use) {
    // An earlier word of the same command may have replaced what these call.
    if (context.frame->planned.reach.isUnbounded &&
        (context.checkedCalls != context.unknownCalls || commands.size() > 1)) {
        return guardedCommands(commands, use);
    }
    const Override deeper(depth_, depth_ + 1);
    const Override<core::Variable**> ownIds(context.referenceIds, nullptr);
    Nodes nodes;
    for (const WrittenCommand& each : commands) {
        nodes.push_back(build.statement(each.location, command(each, &each == &commands.back() ? use : Use::Effect)));
    }
    return nodes.empty() ? empty() : build.sequence(std::move(nodes));
}

Node* Lowering::loopBody(core::Label* done, const std::function<Node*()>& body) {
    LoopTargets targets{done, build.label("continue")};
    ++facts().loopCount;
    const Override loop(context.loop, &targets);
    const Override repeats(context.isInLoop, true);
    const Override noBranch(context.scriptDepth, std::max(context.scriptDepth, 1U) - 1);
    Node* turn = build.sequence({body(), build.undefined()});
    if (targets.catchesCodes) {
        const auto jumpTo = [&](core::Label* label) {
            return build.sequence({apply({}, prim::core::takePending), build.jump({}, label)});
        };
        turn = build.tryElse(turn, choose({{build.isPending(Unwind::Break), jumpTo(done)},
                                           {build.isPending(Unwind::Continue), jumpTo(targets.next)}},
                                          build.apply({}, prim::core::resumeUnwind)));
    }
    return build.labelled(targets.next, turn);
}

Node* Lowering::loopStep(core::Label* done, const Word& step) {
    LoopTargets targets{done, context.loop != nullptr ? context.loop->next : nullptr};
    Node* node = nullptr;
    {
        const Override loop(context.loop, &targets);
        node = build.sequence({script(step, Use::Effect), build.undefined()});
    }
    if (!targets.catchesCodes) {
        return node;
    }
    expectCodes();
    Node* leave = build.sequence({apply({}, prim::core::takePending), build.jump({}, done)});
    return build.tryElse(
        node, build.ifElse(build.isPending(Unwind::Break), leave, build.apply({}, prim::core::resumeUnwind)));
}

Node* Lowering::outcome(const std::function<Node*()>& body) {
    const Override<LoopTargets*> noLoop(context.loop, nullptr);
    const Override<ReturnTarget*> noExit(context.exit, nullptr);
    const Override caught(context.isCaught, true);
    survey.catchesErrors = true;
    // Taking an error sets the globals errorInfo and errorCode.
    Node* failure =
        plan.globalsAreOpen ? applyExposing({}, prim::publishOutcome, {}) : build.apply({}, prim::takeOutcome);
    return build.tryElse(apply({}, prim::outcomeOf, {body()}), failure);
}

Node* Lowering::returnable(BodyEnd end, const std::function<Node*()>& body) {
    ReturnTarget target{build.label("return")};
    Node* node = nullptr;
    {
        const Override exit(context.exit, &target);
        node = body();
    }
    if (target.catchesCodes) {
        expectCodes();
        node = build.tryElse(node, apply({}, prim::leaveBody, {build.integer(static_cast<int64_t>(end))}));
    }
    return build.labelled(target.label, node);
}

} // namespace farrier::cloverfield
