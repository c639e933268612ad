#include "codegen/analysis/effort.h"

#include "codegen/analysis/budget.h"

namespace farrier::codegen {

using namespace core;

EffortPlan::EffortPlan(const Inference& inference, unsigned optimisationLevel) {
    if (optimisationLevel > 0) {
        for (const auto& [instance, loop] : choosePieces(inference, optimisationLevel >= 3)) {
            if (loop != nullptr) {
                loops_.emplace(instance, loop);
            } else {
                efforts_[instance] = instance->isHot && !instance->isFallback ? Effort::Fast : Effort::FastLoops;
            }
        }
    }
    chooseStandIns(inference);
}

Effort EffortPlan::of(const Instance& instance) const {
    const auto found = efforts_.find(&instance);
    return found != efforts_.end() ? found->second : Effort::Compact;
}

const Instance& EffortPlan::standInFor(const Instance& instance) const {
    const auto found = standIns_.find(&instance);
    return found != standIns_.end() ? standInFor(*found->second) : instance;
}

void EffortPlan::chooseStandIns(const Inference& inference) {
    std::unordered_map<const Function*, std::vector<const Instance*>> copies;
    for (const Instance* instance : inference.liveInstances()) {
        copies[instance->function].push_back(instance);
    }
    for (const Instance* special : inference.liveInstances()) {
        const auto firstLoop = loops_.lower_bound({special, nullptr});
        if (of(*special) != Effort::Compact || (firstLoop != loops_.end() && firstLoop->first == special)) {
            continue;
        }
        for (const Instance* general : copies[special->function]) {
            if (&standInFor(*general) != special && covers(*general, *special, inference)) {
                standIns_[special] = general;
                break;
            }
        }
    }
}

} // namespace farrier::codegen
