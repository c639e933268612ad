#include "codegen/escape/seekers.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

/// Null unless the node may find a variable that one of the compiled callers has.
const std::string* localNameSoughtBy(const Instance& instance, const Node& node) {
    const auto mayBeLocal = [](const Place& place) {
        return place.kind == Place::Kind::Callers && place.global == nullptr;
    };
    const bool seeksOne = instance.reaches(node) && std::ranges::any_of(instance[node].places, mayBeLocal);
    return seeksOne ? &node.as<Access>().reference.name : nullptr;
}

} // namespace

Seekers::Seekers(const Inference& inference) : inference_(inference), seeks_(inference.program().functions.size()) {
    spread();
    findHolders();
}

bool Seekers::mayRunText(const Instance& instance, const Node& node) const {
    return seeksAt(instance, node) == Seeks::AnyName;
}

Seekers::Seeks Seekers::seeksAt(const Instance& instance, const Node& node) const {
    if (!instance.reaches(node)) {
        return Seeks::Nothing;
    }
    Seeks seeks = exposesScope(node)                             ? Seeks::AnyName
                  : localNameSoughtBy(instance, node) != nullptr ? Seeks::LocalNames
                                                                 : Seeks::Nothing;
    for (const CallTarget& target : instance[node].plan.targets) {
        seeks = std::max(seeks, seeks_[target.function->index]);
    }
    return seeks;
}

void Seekers::spread() {
    for (bool grew = true; std::exchange(grew, false);) {
        // Callees come after their callers.
        for (const Instance* instance : llvm::reverse(inference_.liveInstances())) {
            Seeks& known = seeks_[instance->function->index];
            for (const auto& node : instance->function->nodes) {
                const Seeks seeks = seeksAt(*instance, *node);
                grew |= seeks > known;
                known = std::max(known, seeks);
            }
        }
    }
}

void Seekers::findHolders() {
    std::set<std::string> localHolders;
    for (const Function& function : inference_.program().functions) {
        const FunctionFacts& facts = inference_.factsOf(function);
        if (seeks_[function.index] == Seeks::Nothing) {
            continue;
        }
        holders_.insert(facts.globalHolders.begin(), facts.globalHolders.end());
        // Otherwise, the names that it spells out are published wherever unknown code runs.
        if (seeks_[function.index] == Seeks::AnyName) {
            isAnyAtLarge_ |= facts.isLoose;
            localHolders.insert(facts.localHolders.begin(), facts.localHolders.end());
        }
    }
    holders_.insert(localHolders.begin(), localHolders.end());
    // What compiled code finds in a caller's variable is of unknown origin to the analysis.
    for (const Instance* instance : inference_.liveInstances()) {
        for (const auto& node : instance->function->nodes) {
            const std::string* name = localNameSoughtBy(*instance, *node);
            isAnyAtLarge_ |= name != nullptr && localHolders.contains(*name);
        }
    }
}

} // namespace farrier::codegen
