// How much effort each piece of code gets. Optimised code takes some ten times as long to build, so it draws on a
// budget. All the rest is compact: calls of the runtime, which LLVM only translates.
#pragma once

#include "codegen/analysis/inference.h"

#include <set>
#include <unordered_map>

namespace farrier::codegen {

enum class Effort : uint8_t {
    /// But for the loops that are optimised on their own.
    Compact,
    /// It is optimised, but only its loops get likely forms and fast paths.
    FastLoops,
    Fast,
};

class EffortPlan {
public:
    EffortPlan(const Inference& inference, unsigned optimisationLevel);

    Effort of(const Instance& instance) const;
    /// Whether a loop of a compact instance becomes an optimised function of its own.
    bool optimises(const Instance& instance, const core::Node& loop) const {
        return loops_.contains({&instance, &loop});
    }
    /// The instance whose code is called for this one. Compact copies of a function would all be much the same, so one
    /// that takes more kinds of arguments stands in for the others.
    const Instance& standInFor(const Instance& instance) const;

private:
    void chooseStandIns(const Inference& inference);

    std::unordered_map<const Instance*, Effort> efforts_;
    std::set<std::pair<const Instance*, const core::Node*>> loops_;
    std::unordered_map<const Instance*, const Instance*> standIns_;
};

} // namespace farrier::codegen
