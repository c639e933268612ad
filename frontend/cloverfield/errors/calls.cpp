// Both cost nothing in code that has no use for them.
#include "frontend/cloverfield/errors/calls.h"

#include "frontend/cloverfield/errors/primitives.h"

#include <algorithm>

namespace farrier::cloverfield {

Node* trackCommand(Lowering& lowering, Node* call) {
    const bool isAsked = lowering.plan.asksForCommands || lowering.survey.asksForCommands;
    if (!isAsked || !lowering.context.frame->isEntered || call->location.file == nullptr) {
        return call;
    }
    core::Builder& build = lowering.build;
    return build.let(build.apply(call->location, prim::prepareCommand), [&](core::Variable* command) {
        Node* enter = build.apply({}, prim::enterCommand, {build.use(command)});
        // The commands in its words run before it, not within it.
        const auto last = std::find_if(call->operands.rbegin(), call->operands.rend(), [](const Node* operand) {
            return operand->kind != core::NodeKind::Constant && operand->kind != core::NodeKind::Closure;
        });
        const bool hasSubstitutions = last != call->operands.rend();
        if (hasSubstitutions) {
            *last = build.let(*last, [&](core::Variable* word) { return build.sequence({enter, build.use(word)}); });
        }
        return build.finally(hasSubstitutions ? call : build.sequence({enter, call}),
                             build.apply({}, prim::leaveCommand, {build.use(command)}));
    });
}

Node* withCaughtTailCall(Lowering& lowering, BodyEnd end, Node* body) {
    const BodyFacts& facts = lowering.facts();
    const Frame& frame = *lowering.context.frame;
    if (!frame.isEntered || !frame.mayCatch || (!facts.hasTailCall && !facts.isDynamic)) {
        return body;
    }
    core::Builder& build = lowering.build;
    return build.let(body, [&](core::Variable* result) {
        Node* tailCall =
            lowering.applyExposing({}, prim::runCaughtTailCall, {build.integer(static_cast<int64_t>(end))});
        return build.ifElse(build.apply({}, prim::hasCaughtTailCall), tailCall, build.use(result), core::Expect::False);
    });
}

} // namespace farrier::cloverfield
