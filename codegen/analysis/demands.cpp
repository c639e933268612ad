#include "codegen/analysis/demands.h"

#include <algorithm>
#include <tuple>

namespace farrier::codegen {

using namespace core;
using Demand = Storage::Demand;

namespace {

const Demand everything{.exists = true, .anyName = true};

/// What a function asks of whoever calls it.
struct Demands {
    /// Its free names. They pass through callers that see their own callers, and stop at the first that does not.
    Demand free;
    /// What its primitives get at, which passes through any caller for as many levels as it has left.
    Demand reached;
    uint32_t levels = 0;

    bool mergeReached(const Demand& other, uint32_t otherLevels) {
        if (otherLevels == 0) {
            return false;
        }
        const bool goesFurther = otherLevels > levels;
        levels = std::max(levels, otherLevels);
        return reached.merge(other) || goesFurther;
    }
    bool merge(const Demands& other) {
        const bool freeGrows = free.merge(other.free);
        return mergeReached(other.reached, other.levels) || freeGrows;
    }
};

/// A point at which other code runs.
struct Exposure {
    const Function* function;
    const Scope* scope;
    const Node* node;
    /// Null for code that is not known.
    const Function* callee;
    /// What this call adds to the callee's own demands.
    Demands extra;
};

class DemandAnalysis {
public:
    explicit DemandAnalysis(const Inference& inference)
        : inference_(inference), program_(inference.program()), demands_(program_.functions.size()) {}

    void run(Storage& storage) {
        for (const Function& function : program_.functions) {
            const Reach& reach = function.reach;
            const Demand own{true, reach.anyName, {reach.names.begin(), reach.names.end()}};
            demands_[function.index].mergeReached(own, reach.levels);
        }
        for (const Instance* instance : inference_.liveInstances()) {
            collect(*instance, *instance->function->body, nullptr);
        }
        while (passUpwards()) {
        }
        for (const Exposure& exposure : exposures_) {
            for (const Demands* demands : {&demandsOfCallee(exposure), &exposure.extra}) {
                const bool isOpaque = demands->free.anyName;
                storage.expose(*exposure.function, *exposure.scope, demands->free, isOpaque, *exposure.node);
                storage.expose(*exposure.function, *exposure.scope, demands->reached, true, *exposure.node);
            }
        }
    }

private:
    void collect(const Instance& instance, const Node& node, const Scope* scope) {
        if (!instance.reaches(node)) {
            return;
        }
        scope = node.kind == NodeKind::Block ? node.as<Block>().scope : scope;
        for (const Node* operand : node.operands) {
            collect(instance, *operand, scope);
        }
        const Function& function = *instance.function;
        const NodeFacts& facts = instance[node];
        for (const CallTarget& target : facts.plan.targets) {
            add({&function, scope, &node, target.function, namedByArguments(node.as<Call>(), *target.function)});
        }
        if (facts.runsUnknownCode) {
            add({&function, scope, &node, nullptr, demandsOfUnknownText(function, node)});
        }
        if (node.kind == NodeKind::Access && facts.searchesCallers) {
            demands_[function.index].free.merge({true, false, {node.as<Access>().reference.name}});
        }
    }

    void add(Exposure exposure) {
        const bool addsNothing = !exposure.extra.free.exists && !exposure.extra.reached.exists;
        if (!addsNothing || seen_.emplace(exposure.scope, exposure.callee).second) {
            exposures_.push_back(std::move(exposure));
        }
    }

    static Demands namedByArguments(const Call& call, const Function& callee) {
        Demands demands;
        for (const uint32_t index : callee.reach.namingArguments) {
            const size_t operand = call.firstArgument() + index;
            const Node* argument = operand < call.operands.size() ? call.operands[operand] : nullptr;
            const bool isLiteral = argument != nullptr && argument->kind == NodeKind::Constant &&
                                   argument->as<Constant>().tag == Tag::String;
            const Demand named = isLiteral ? Demand{true, false, {argument->as<Constant>().text}} : everything;
            demands.mergeReached(named, callee.reach.levels);
        }
        return demands;
    }

    Demands demandsOfUnknownText(const Function& function, const Node& node) const {
        const bool isMarked = (node.kind == NodeKind::Apply && node.as<Apply>().exposesScope) ||
                              (node.kind == NodeKind::Call && node.as<Call>().exposesScope);
        // Where callees see their callers, so does a function that evaluated text has made.
        const bool mayCallEvaluated = program_.globalsAreOpen && function.beyond == Beyond::Callers;
        return isMarked || mayCallEvaluated ? Demands{.free = everything} : Demands{};
    }

    const Demands& demandsOfCallee(const Exposure& exposure) const {
        return exposure.callee != nullptr ? demands_[exposure.callee->index] : ofUnknownCode_;
    }

    bool passUpwards() {
        bool changed = false;
        for (const Function& function : program_.functions) {
            if (inference_.factsOf(function).escapes) {
                changed |= ofUnknownCode_.merge(demands_[function.index]);
                if (!function.reach.namingArguments.empty()) {
                    changed |= ofUnknownCode_.mergeReached(everything, function.reach.levels);
                }
            }
        }
        // Callers were collected before their callees.
        for (auto exposure = exposures_.rbegin(); exposure != exposures_.rend(); ++exposure) {
            Demands& caller = demands_[exposure->function->index];
            for (const Demands* callee : {&demandsOfCallee(*exposure), &std::as_const(exposure->extra)}) {
                if (exposure->function->beyond == Beyond::Callers) {
                    changed |= caller.free.merge(callee->free);
                }
                const uint32_t levels = callee->levels;
                const bool countsDown = levels != 0 && levels != Reach::everyLevel;
                changed |= caller.mergeReached(callee->reached, countsDown ? levels - 1 : levels);
            }
        }
        return changed;
    }

    const Inference& inference_;
    const Program& program_;
    std::vector<Demands> demands_;
    Demands ofUnknownCode_;
    std::vector<Exposure> exposures_;
    std::set<std::pair<const Scope*, const Function*>> seen_;
};

} // namespace

void exposeDemands(const Inference& inference, Storage& storage) {
    DemandAnalysis(inference).run(storage);
}

} // namespace farrier::codegen
