#include "codegen/analysis/trace_readers.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

bool readsCalls(const Node& node) {
    return node.kind == NodeKind::Apply && node.as<Apply>().primitive->has(effects::readsCalls);
}

/// Whether running unknown code is the node's usual job, rather than what it does when a guess has failed.
bool expectsUnknownCode(const Instance& instance, const Node& node) {
    if (node.kind == NodeKind::Apply) {
        const Primitive& row = *node.as<Apply>().primitive;
        return row.has(effects::reenters) && row.forms.empty();
    }
    return node.kind == NodeKind::Call && instance[node].plan.targets.empty();
}

} // namespace

TraceReaders::TraceReaders(const Inference& inference) {
    const auto hasReader = [](const Function& function) {
        return std::ranges::any_of(function.nodes, [](const auto& node) { return readsCalls(*node); });
    };
    if (std::ranges::none_of(inference.program().functions, hasReader)) {
        return;
    }
    spread(inference);
    mayEvaluate_ = inference.program().unseen.usesGlobals;
    if (mayEvaluate_) {
        spread(inference);
    }
}

void TraceReaders::spread(const Inference& inference) {
    for (bool grew = true; std::exchange(grew, false);) {
        // Callees come after their callers.
        for (const Instance* instance : llvm::reverse(inference.liveInstances())) {
            if (!readers_.contains(instance) && leadsToReader(*instance, *instance->function->body, true)) {
                readers_.insert(instance);
                anyEscapes_ |= instance->returnsToUnknownCode && !mayEvaluate_;
                grew = true;
            }
        }
    }
}

bool TraceReaders::has(const CallTarget& target) const {
    return readers_.contains(target.general) || readers_.contains(target.guessed);
}

bool TraceReaders::mayRunReader(const Instance& instance, const Node& node) const {
    const bool mayRunText = mayEvaluate_ && (node.kind == NodeKind::Call || expectsUnknownCode(instance, node));
    return readsCalls(node) || (instance[node].runsUnknownCode && (anyEscapes_ || mayRunText));
}

bool TraceReaders::leadsToReader(const Instance& instance, const Node& node, bool isExpected) const {
    if (!instance.reaches(node)) {
        return false;
    }
    const NodeFacts& facts = instance[node];
    const bool runsText = mayEvaluate_ && isExpected && expectsUnknownCode(instance, node);
    if (readsCalls(node) || (facts.runsUnknownCode && (anyEscapes_ || runsText)) ||
        std::ranges::any_of(facts.plan.targets, [&](const CallTarget& target) { return has(target); })) {
        return true;
    }
    for (size_t index = 0; index < node.operands.size(); ++index) {
        const bool isSurprise = index > 0 && facts.expect == (index == 1 ? Expect::False : Expect::True);
        if (leadsToReader(instance, *node.operands[index], isExpected && !isSurprise)) {
            return true;
        }
    }
    return false;
}

} // namespace farrier::codegen
