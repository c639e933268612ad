#include "codegen/analysis/demands.h"

namespace farrier::codegen {

using namespace core;
using Demand = Storage::Demand;

namespace {

/// A point at which other code runs.
struct Exposure {
    const Function* function;
    const Scope* scope;
    const Node* node;
    /// What that code asks of the scopes around it.
    const Demand* demand;
    /// A test has shown that no text is after the variables here, so only the names that compiled code asks for count.
    bool isUnsought;
};

/// A function's free names are demands on its callers. They pass on through callers that see their own callers, and
/// stop at the first that does not.
class DemandAnalysis {
public:
    explicit DemandAnalysis(const Inference& inference)
        : inference_(inference), program_(inference.program()), demands_(program_.functions.size()) {}

    void run(Storage& storage) {
        for (const Instance* instance : inference_.liveInstances()) {
            collect(*instance, *instance->function->body, nullptr, false);
        }
        while (passUpwards()) {
        }
        for (const Exposure& exposure : exposures_) {
            const Demand& demand = *exposure.demand;
            if (exposure.isUnsought) {
                storage.expose(*exposure.function, *exposure.scope, {demand.exists, false, demand.names},
                               *exposure.node);
            } else {
                storage.expose(*exposure.function, *exposure.scope, demand, *exposure.node);
            }
        }
    }

private:
    void collect(const Instance& instance, const Node& node, const Scope* scope, bool isUnsought) {
        if (!instance.reaches(node)) {
            return;
        }
        scope = node.kind == NodeKind::Block ? node.as<Block>().scope : scope;
        const Node* unsought = unsoughtTestIn(node, program_.unseen) != nullptr ? node.operands[1] : nullptr;
        for (const Node* operand : node.operands) {
            collect(instance, *operand, scope, isUnsought || operand == unsought);
        }
        const Function& function = *instance.function;
        const auto expose = [&](const Demand& demand) {
            if (seen_.emplace(scope, &demand).second) {
                exposures_.push_back({&function, scope, &node, &demand, isUnsought});
            }
        };
        const NodeFacts& facts = instance[node];
        for (const CallTarget& target : facts.plan.targets) {
            expose(demands_[target.function->index]);
        }
        if (facts.runsUnknownCode) {
            const bool mayCallEvaluated = program_.unseen.usesGlobals && program_.unseen.seesCallers;
            expose(exposesScope(node) || mayCallEvaluated ? everything_ : ofEscapedFunctions_);
            // Their names count even where the rest is unsought.
            if (mayCallEvaluated && program_.unseen.areUnsought != nullptr) {
                expose(ofLooseFunctions_);
            }
        }
        if (facts.searchesCallers) {
            demands_[function.index].merge({true, false, {node.as<Access>().reference.name}});
        }
    }

    bool passUpwards() {
        bool changed = false;
        for (const Function& function : program_.functions) {
            const FunctionFacts& facts = inference_.factsOf(function);
            changed |= facts.escapes && ofEscapedFunctions_.merge(demands_[function.index]);
            // What compiled code finds in a caller's variable is of unknown origin to it.
            const bool isLoose = facts.isLoose || !facts.localHolders.empty();
            changed |= isLoose && ofLooseFunctions_.merge(demands_[function.index]);
        }
        // Callers were collected before their callees.
        for (size_t index = exposures_.size(); index-- > 0;) {
            const Exposure& exposure = exposures_[index];
            if (exposure.function->beyond == Beyond::Callers && exposure.function->index != 0) {
                changed |= demands_[exposure.function->index].merge(*exposure.demand);
            }
        }
        return changed;
    }

    const Inference& inference_;
    const Program& program_;
    std::vector<Demand> demands_;
    Demand ofEscapedFunctions_;
    Demand ofLooseFunctions_;
    const Demand everything_{.exists = true, .anyName = true};
    std::vector<Exposure> exposures_;
    std::set<std::pair<const Scope*, const Demand*>> seen_;
};

} // namespace

void exposeDemands(const Inference& inference, Storage& storage) {
    DemandAnalysis(inference).run(storage);
}

} // namespace farrier::codegen
