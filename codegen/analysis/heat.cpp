#include "codegen/analysis/heat.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/SCCIterator.h>
#include <llvm/ADT/STLExtras.h>

#include <algorithm>
#include <queue>

// NOLINTBEGIN(readability-identifier-naming): LLVM chose these names.
template <>
struct llvm::GraphTraits<farrier::codegen::Heat::Caller*> {
    using NodeRef = farrier::codegen::Heat::Caller*;
    using ChildIteratorType = std::vector<NodeRef>::iterator;
    static NodeRef getEntryNode(NodeRef caller) { return caller; }
    static ChildIteratorType child_begin(NodeRef caller) { return caller->callees.begin(); }
    static ChildIteratorType child_end(NodeRef caller) { return caller->callees.end(); }
};
// NOLINTEND(readability-identifier-naming)

namespace farrier::codegen {

using namespace core;

namespace {

constexpr double passesOfLoop = 10;
constexpr double callsOfRecursion = 30;
constexpr double oddsOfBranch = 0.7;
/// Of a handler, an unexpected branch, a wrong guess, or a call by value of a function that has direct calls.
constexpr double oddsOfSurprise = 0.0005;
/// For a function that is only ever called through its value, most likely as a callback or a method. It is the same
/// whatever else the program holds, so that a package is compiled alike for all its users.
constexpr double callsByUnknownCode = 1000;
/// The library may still call it, as it does an overloaded operator.
constexpr double callsOfIdleMethod = 1;
/// Beyond this, more nesting says no more.
constexpr double greatestHeat = 1e7;

using Group = llvm::DenseSet<const Heat::Caller*>;

/// Each member gets the heat of the hottest way in, less what unlikely calls take off on the way to it.
void shareWithinRecursion(const std::vector<Heat::Caller*>& members, const Group& group) {
    std::priority_queue<std::pair<double, Heat::Caller*>> hottest;
    for (Heat::Caller* member : members) {
        member->heat = std::min(greatestHeat, member->heat * callsOfRecursion);
        hottest.emplace(member->heat, member);
    }
    while (!hottest.empty()) {
        const auto [heat, caller] = hottest.top();
        hottest.pop();
        for (size_t index = 0; heat == caller->heat && index < caller->callees.size(); ++index) {
            Heat::Caller* callee = caller->callees[index];
            if (const double passed = heat * std::min(1.0, caller->factors[index]);
                group.contains(callee) && passed > callee->heat) {
                callee->heat = passed;
                hottest.emplace(passed, callee);
            }
        }
    }
}

} // namespace

void Heat::Caller::add(Caller& callee, double factor) {
    callees.push_back(&callee);
    factors.push_back(factor);
}

Heat::Heat(const Inference& inference) {
    for (const Instance* instance : inference.liveInstances()) {
        addCalls(*instance, *instance->function->body, 1);
    }
    Caller& top = callers_[&inference.main()];
    markCalledFrom(top);
    Caller start{.heat = 1};
    start.add(top, 1);
    for (const Function& function : inference.program().functions) {
        if (const FunctionFacts& facts = inference.factsOf(function); facts.escapes) {
            const double calls = facts.isIdleMethod ? callsOfIdleMethod : callsByUnknownCode;
            addCall(start, facts.entry, facts.isCalledDirectly ? oddsOfSurprise : calls);
        }
    }
    spreadFrom(start);
}

double Heat::factorOf(const Instance& instance, const Node& node, size_t operand) {
    if (node.kind == NodeKind::Loop) {
        return passesOfLoop;
    }
    if (node.kind == NodeKind::Try && operand == 1) {
        return oddsOfSurprise;
    }
    if (node.kind != NodeKind::If || operand == 0 || instance[*node.operands[0]].truth) {
        return 1;
    }
    const Expect expect = instance[node].expect;
    return expect == Expect::Either ? oddsOfBranch : (expect == Expect::True) == (operand == 1) ? 1 : oddsOfSurprise;
}

void Heat::addCalls(const Instance& instance, const Node& node, double factor) {
    if (!instance.reaches(node)) {
        return;
    }
    Caller& caller = callers_[&instance];
    caller.peakFactor = std::max(caller.peakFactor, factor);
    for (size_t index = 0; index < node.operands.size(); ++index) {
        addCalls(instance, *node.operands[index], std::min(greatestHeat, factor * factorOf(instance, node, index)));
    }
    for (const CallTarget& target : instance[node].plan.targets) {
        addCall(caller, target, factor);
    }
    for (const CallTarget* entry : instance[node].plan.entries) {
        addCall(caller, *entry, factor);
    }
}

void Heat::addCall(Caller& caller, const CallTarget& target, double factor) {
    if (target.guessed != nullptr) {
        caller.add(callers_[target.guessed], factor);
    }
    caller.add(callers_[target.general], target.guessed != nullptr ? factor * oddsOfSurprise : factor);
}

void Heat::markCalledFrom(Caller& top) {
    for (std::vector<Caller*> work{&top}; !work.empty();) {
        Caller& caller = *work.back();
        work.pop_back();
        if (!std::exchange(caller.isCalledFromTop, true)) {
            work.insert(work.end(), caller.callees.begin(), caller.callees.end());
        }
    }
}

void Heat::spreadFrom(Caller& top) {
    // Functions that call each other in a circle make one group. Callees come before their callers.
    std::vector<std::pair<std::vector<Caller*>, bool>> groups;
    for (auto group = llvm::scc_begin(&top); !group.isAtEnd(); ++group) {
        groups.emplace_back(*group, group.hasCycle());
    }
    for (const auto& [members, isRecursive] : llvm::reverse(groups)) {
        const Group own(members.begin(), members.end());
        if (isRecursive) {
            shareWithinRecursion(members, own);
        }
        for (const Caller* caller : members) {
            for (const auto [callee, factor] : llvm::zip(caller->callees, caller->factors)) {
                callee->heat =
                    own.contains(callee) ? callee->heat : std::min(greatestHeat, callee->heat + caller->heat * factor);
            }
        }
    }
}

} // namespace farrier::codegen
