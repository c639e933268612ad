// Keeps compiled code true to commands that may be replaced while it runs.
//
// A *sealed* body runs no unknown code, so nothing can change under it, and all that it assumes is checked before it
// starts. Any other is cut into *stretches*, each of which ends with a command that may run unknown code. A stretch
// whose own assumptions fail is evaluated, and compiled code goes on after it.
#include "frontend/cloverfield/lowering/lowering.h"

#include "frontend/cloverfield/lower.h"

namespace farrier::cloverfield {
namespace {

struct Stretch {
    Location source;
    bool needsGuard;
    /// Definitions are kept apart from other commands, so that a procedure stays compiled whatever those assume.
    bool defines;
    /// So are loops, where `BodyFacts::keepsLoopsApart` says so.
    bool loops;
    Nodes statements;
    Assumptions assumptions;
};

} // namespace

Assumptions& Lowering::currentAssumptions() const {
    return context.assumptions != nullptr ? *context.assumptions : context.frame->assumptions;
}

void Lowering::assumeAllOf(const BodyKey& key) {
    currentAssumptions().add(entryAssumptions_[functions_.at(key)]);
}

std::string Lowering::entryAssumptions(const core::Function& function) const {
    const auto found = entryAssumptions_.find(&function);
    return textToCheck(found != entryAssumptions_.end() ? found->second : Assumptions{});
}

void Lowering::assume(Assumption assumption) {
    if (plan.isOpen) {
        currentAssumptions().add(assumption);
    }
}

void Lowering::expectUnknownCode() {
    facts().isDynamic = true;
    ++context.unknownCalls;
}

std::string Lowering::textToCheck(Assumptions assumptions) const {
    if (plan.isOpen && !plan.hasDelays) {
        assumptions.add({Assumption::NoDelays});
    }
    if (isAtRunTime() && commands_->isSupervised()) {
        assumptions.add({Assumption::Supervised});
    }
    return assumptions.text();
}

Node* Lowering::evaluated(Location source) {
    expectCodes();
    return applyExposing(source, prim::evaluateText, {dialect(), build.string(std::string(source.text()))});
}

Node* Lowering::guardedCommands(const std::vector<WrittenCommand>& commands, Use use) {
    const Override deeper(depth_, depth_ + 1);
    const Override<core::Variable**> ownIds(context.referenceIds, nullptr);
    // A guard in here says nothing about the other branch of an `if`.
    const Override ownChecks(context.checkedCalls, context.checkedCalls);
    const size_t callsAtStart = context.unknownCalls;

    std::vector<Stretch> stretches;
    for (const WrittenCommand& each : commands) {
        const bool mayBeStale = std::exchange(context.checkedCalls, context.unknownCalls) != context.unknownCalls;
        const size_t definitionsBefore = definitionCount;
        const uint32_t loopsBefore = facts().loopCount;
        Assumptions assumed;
        const Override own(context.assumptions, &assumed);
        Node* statement = build.statement(each.location, command(each, &each == &commands.back() ? use : Use::Effect));

        const bool defines = definitionCount != definitionsBefore;
        const bool loops =
            facts().loopCount != loopsBefore && !context.isInLoop && context.frame->planned.keepsLoopsApart();
        if (stretches.empty() || mayBeStale || defines != stretches.back().defines || loops != stretches.back().loops) {
            stretches.push_back({each.location, mayBeStale || defines || !stretches.empty(), defines, loops});
        }
        Stretch& stretch = stretches.back();
        stretch.source.length = each.location.offset + each.location.length - stretch.source.offset;
        stretch.statements.push_back(statement);
        stretch.assumptions.add(std::move(assumed));
    }
    if (stretches.empty()) {
        return empty();
    }
    stretches.front().needsGuard |= context.isInLoop && context.unknownCalls != callsAtStart;

    Nodes nodes;
    for (Stretch& stretch : stretches) {
        if (!stretch.needsGuard || stretch.assumptions.empty()) {
            currentAssumptions().add(std::move(stretch.assumptions));
            nodes.insert(nodes.end(), stretch.statements.begin(), stretch.statements.end());
            continue;
        }
        // Code that knows its namespace need not find it through the frame.
        const std::string assumed = textToCheck(std::move(stretch.assumptions));
        Node* holds = context.space && !isAtRunTime()
                          ? apply({}, prim::holdsIn, {build.string(*context.space)}, {assumed})
                          : apply({}, prim::holdsHere, {}, {assumed});
        nodes.push_back(build.ifElse(holds, build.sequence(std::move(stretch.statements)), evaluated(stretch.source),
                                     core::Expect::True));
    }
    return build.sequence(std::move(nodes));
}

} // namespace farrier::cloverfield
