// `tailcall`. A procedure's call of itself is a loop; any other is handed back to whoever called the procedure.
#include "frontend/cloverfield/forms/forms.h"

#include "frontend/cloverfield/text/names.h"

#include <algorithm>

namespace farrier::cloverfield {
namespace {

/// Without a frame, nothing can tell one call of the procedure from the next.
bool isCallOfItself(const Lowering& lowering, const CallSite& call) {
    const Frame& frame = *lowering.context.frame;
    const std::optional<std::string_view> name = call.literal(0);
    if (!name || !lowering.context.space || frame.planned.needsFrame || frame.exit == nullptr ||
        frame.exit != lowering.context.exit || hasExpansion(call.arguments)) {
        return false;
    }
    const auto definitions = lowering.plan.procedures.find(frame.name);
    const bool hasOne = definitions == lowering.plan.procedures.end() || definitions->second.size() == 1;
    return hasOne && fullName(*lowering.context.space, *name) == frame.name &&
           !lowering.plan.isAltered(lowering.context.space, *name) && frame.signature->accepts(call.size() - 1) &&
           !frame.signature->hasComputedDefaults;
}

Node* startAgain(Lowering& lowering, const CallSite& call) {
    core::Builder& build = lowering.build;
    const Frame& frame = *lowering.context.frame;
    const std::string_view name = call.literal(0).value_or("");
    lowering.facts().startsAgain = true;
    return lowering.letAll(lowering.values(call.arguments.subspan(1)), [&](std::span<core::Variable* const> values) {
        // The next pass will have the loop.
        if (frame.again == nullptr) {
            return lowering.empty();
        }
        const Nodes arguments = lowering.completedArguments(call.location, *frame.signature, lowering.useAll(values));
        Nodes steps;
        for (const Parameter& parameter : frame.signature->parameters) {
            steps.push_back(lowering.write(call.location, parameter.name, arguments[steps.size()]));
        }
        steps.push_back(build.jump({}, frame.again));
        if (!lowering.plan.needsTable) {
            return build.sequence(std::move(steps));
        }
        return build.ifElse(
            lowering.isDefined(name, lowering.plan.procedures.at(frame.name).front()), build.sequence(std::move(steps)),
            build.jump({}, frame.exit->label, lowering.call(call.location, name, lowering.useAll(values))),
            core::Expect::True);
    });
}

} // namespace

Node* lowerTailcall(Lowering& lowering, const CallSite& call) {
    if (isCallOfItself(lowering, call)) {
        return startAgain(lowering, call);
    }
    BodyFacts& facts = lowering.facts();
    facts.hasTailCall = true;
    lowering.expectCodes();
    const std::optional<std::string_view> name = call.literal(0);
    const bool isKnown = name && lowering.context.space && !lowering.plan.isAltered(lowering.context.space, *name) &&
                         !hasExpansion(call.arguments);
    const Builtin* builtin = isKnown ? findBuiltin(fullName("", *name)) : nullptr;
    const bool staysInside = builtin != nullptr ? builtin->touches == Touches::Arguments
                                                : isKnown && lowering.plan.procedureTails.contains(tailOf(*name));
    if (!staysInside) {
        // The command runs in the caller's frame.
        facts.reach.levels = std::max(facts.reach.levels, 1U);
        facts.reach.variables.isTotal = true;
        return nullptr;
    }
    if (!lowering.context.frame->planned.reach.isUnbounded) {
        lowering.assume({Assumption::Sealed, *name});
    }
    lowering.noteCall(tailOf(*name), call.arguments.subspan(1), true);
    return lowering.callBuiltin(call.location, "tailcall", lowering.values(call.arguments), Touches::Table);
}

} // namespace farrier::cloverfield
