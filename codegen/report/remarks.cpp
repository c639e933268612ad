// Walks each instance with the heat of its nodes, and notes the causes of slow code.
#include "codegen/report/remarks.h"

#include "codegen/analysis/analysis.h"
#include "codegen/analysis/effort.h"
#include "codegen/analysis/heat.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace farrier::codegen {
namespace {

/// From here up, code is in a loop or is called from one.
constexpr double leastHeatOfLoop = 5;
/// Below this, code only runs after a failure or a wrong guess.
constexpr double leastExpectedShare = 0.01;

bool storesOperand(const core::Access& access) {
    using enum core::AccessKind;
    return (access.access == Declare || access.access == Assign || access.access == Set) && !access.operands.empty();
}

/// One type, and not one that only stands for "nothing yet".
bool isPlain(TagSet type) {
    return type.isSingle() && type != Tag::Undefined && type != Tag::Null;
}

bool exposesScope(const core::Node& node) {
    return (node.kind == core::NodeKind::Apply && node.as<core::Apply>().exposesScope) ||
           (node.kind == core::NodeKind::Call && node.as<core::Call>().exposesScope);
}

class RemarkFinder {
public:
    RemarkFinder(const Inference& inference, unsigned optimisationLevel)
        : inference_(inference), heat_(inference), efforts_(inference, optimisationLevel),
          hasBudget_(optimisationLevel == 1 || optimisationLevel == 2) {}

    std::vector<Remark> run() {
        for (const Instance* instance : inference_.liveInstances()) {
            if (!instance->isFallback) {
                instance_ = instance;
                variables_.clear();
                exposures_.clear();
                walk(*instance->function->body, 1, /*isExpected=*/true, instance->function->location);
                noteVariables();
            }
        }
        std::ranges::sort(remarks_, {}, [](const Remark& remark) {
            return std::tuple(-remark.heat, remark.kind, remark.location.offset, std::string_view(remark.subject));
        });
        return std::move(remarks_);
    }

private:
    struct Store {
        Location location;
        TagSet type;
    };

    struct VariableUses {
        const core::Variable* variable = nullptr;
        double heat = 0;
        std::vector<Store> stores;
    };

    /// There is one for each kind, line and subject, whatever the number of instances.
    Remark& note(Remark::Kind kind, Location location, std::string_view subject, double heat) {
        const auto [entry, isNew] = indices_.try_emplace(
            {kind, location.file->name(), location.position().line, std::string(subject)}, remarks_.size());
        if (isNew) {
            remarks_.push_back({kind, location, std::string(subject), instance_->function->name});
        }
        Remark& remark = remarks_[entry->second];
        remark.heat = std::max(remark.heat, heat);
        return remark;
    }

    Remark& noteExposure(const core::Node& node, Location location, double heat) {
        if (node.kind == core::NodeKind::Apply) {
            return note(Remark::Kind::Operation, location, node.as<core::Apply>().primitive->name, heat);
        }
        const std::vector<CallTarget>& targets = (*instance_)[node].plan.targets;
        return note(Remark::Kind::Call, location, targets.size() == 1 ? targets[0].function->name : "", heat);
    }

    /// `share` is how often the node runs for each call, if what is unexpected does happen. `place` is that of the
    /// nearest node around it that has one.
    void walk(const core::Node& node, double share, bool isExpected, Location place) {
        if (!instance_->reaches(node)) {
            return;
        }
        place = node.location.file != nullptr ? node.location : place;
        for (size_t index = 0; index < node.operands.size(); ++index) {
            const double factor = Heat::factorOf(*instance_, node, index);
            const bool isLikely = factor >= leastExpectedShare;
            walk(*node.operands[index], isLikely ? share * factor : share, isExpected && isLikely, place);
        }
        const double heat = share * heat_.of(*instance_);
        if (exposesScope(node) && node.location.file != nullptr && !isFunctionItself(node)) {
            Remark& remark = noteExposure(node, place, heat);
            remark.isExpected |= isExpected;
            exposures_.push_back(&node);
        } else if (place.file != nullptr && isExpected) {
            visit(node, place, heat);
        }
    }

    /// It only sets up the function's frame, for the sake of some other node.
    bool isFunctionItself(const core::Node& node) const {
        const Location function = instance_->function->location;
        const bool yieldsNothing =
            node.kind == core::NodeKind::Apply && node.as<core::Apply>().primitive->result == Result::Void;
        return yieldsNothing && instance_->function->index != 0 && node.location.file == function.file &&
               node.location.offset == function.offset;
    }

    void visit(const core::Node& node, Location place, double heat) {
        if (node.kind == core::NodeKind::Access) {
            visitAccess(node.as<core::Access>(), place, heat);
        } else if (heat >= leastHeatOfLoop && callsUnknownVariable(node)) {
            note(Remark::Kind::UnknownCallee, place, node.operands[0]->as<core::Access>().reference.name, heat);
        } else if (node.kind == core::NodeKind::Loop && heat >= leastHeatOfLoop && hasBudget_ &&
                   efforts_.of(*instance_) == Effort::Compact && !isOptimisedAlone(node)) {
            note(Remark::Kind::PlainLoop, place, "", heat);
        }
    }

    /// The library's functions are unknown too, but nothing could be done about those.
    bool callsUnknownVariable(const core::Node& node) const {
        const CallPlan& plan = (*instance_)[node].plan;
        if (node.kind != core::NodeKind::Call || !plan.indirect || !plan.targets.empty() ||
            node.operands[0]->kind != core::NodeKind::Access) {
            return false;
        }
        const auto& candidates = node.operands[0]->as<core::Access>().reference.candidates;
        return (*instance_)[*node.operands[0]].type.usual() == Tag::Function && !candidates.empty() &&
               candidates[0].variable != nullptr && candidates[0].variable->kind == core::VariableKind::Named;
    }

    /// Whether it, or a loop around it, is a function of its own.
    bool isOptimisedAlone(const core::Node& loop) const {
        return std::ranges::any_of(instance_->function->nodes, [&](const auto& other) {
            return other->kind == core::NodeKind::Loop && efforts_.optimises(*instance_, *other) && holds(*other, loop);
        });
    }

    static bool holds(const core::Node& outer, const core::Node& inner) {
        return &outer == &inner || std::ranges::any_of(outer.operands, [&](auto* each) { return holds(*each, inner); });
    }

    void visitAccess(const core::Access& access, Location place, double heat) {
        for (const Place& found : (*instance_)[access].places) {
            const bool writes = storesOperand(access) || access.access == core::AccessKind::Update;
            if (found.variable != nullptr && found.variable->kind == core::VariableKind::Named) {
                VariableUses& uses = variables_[found.variable->index];
                uses.variable = found.variable;
                uses.heat = std::max(uses.heat, heat);
                if (storesOperand(access) && instance_->reaches(*access.operands.back())) {
                    uses.stores.push_back({place, (*instance_)[*access.operands.back()].type.usual()});
                }
            }
            if (heat >= leastHeatOfLoop && found.kind == Place::Kind::Callers && found.global == nullptr &&
                std::ranges::none_of(access.reference.candidates, &core::Candidate::variable)) {
                note(Remark::Kind::SearchedVariable, place, access.reference.name, heat);
            } else if (heat >= leastHeatOfLoop && writes && found.global != nullptr && found.global->use.isOpen &&
                       instance_->function->index == 0 && !std::exchange(hasNotedGlobal_, true)) {
                note(Remark::Kind::Global, place, access.reference.name, heat);
            }
        }
    }

    void noteVariables() {
        for (const auto& [index, uses] : variables_) {
            if (uses.heat < leastHeatOfLoop) {
                continue;
            }
            const core::Node* cause = inference_.storage().causeOf(*uses.variable);
            // If the frame as a whole is visible, any of the exposures may be what wants it so.
            const bool blamesAll = cause != nullptr && std::ranges::count(exposures_, cause) == 0;
            for (const core::Node* node : exposures_) {
                if (node == cause || blamesAll) {
                    Remark& remark = noteExposure(*node, node->location, node == cause ? uses.heat : 0);
                    if (std::ranges::count(remark.variables, uses.variable->name) == 0) {
                        remark.variables.push_back(uses.variable->name);
                    }
                }
            }
            noteChangedType(uses);
        }
    }

    /// Only numbers gain much from a single type.
    void noteChangedType(const VariableUses& uses) {
        if (uses.stores.empty() || !isPlain(uses.stores.front().type)) {
            return;
        }
        const Store& first = uses.stores.front();
        const auto other = std::ranges::find_if(uses.stores, [&](const Store& store) {
            return isPlain(store.type) && store.type != first.type && (store.type | first.type).overlaps(tags::number);
        });
        if (other != uses.stores.end()) {
            Remark& remark = note(Remark::Kind::ChangedType, other->location, uses.variable->name, uses.heat);
            remark.earlier = first.location;
            remark.earlierType = first.type;
            remark.type = other->type;
        }
    }

    const Inference& inference_;
    const Heat heat_;
    const EffortPlan efforts_;
    const bool hasBudget_;
    const Instance* instance_ = nullptr;
    /// Those of the instance, by index.
    std::map<uint32_t, VariableUses> variables_;
    std::vector<const core::Node*> exposures_;
    /// The advice is the same for all of them.
    bool hasNotedGlobal_ = false;
    std::vector<Remark> remarks_;
    std::map<std::tuple<Remark::Kind, std::string_view, uint32_t, std::string>, size_t> indices_;
};

} // namespace

std::vector<Remark> findRemarks(const core::Program& program, unsigned optimisationLevel) {
    const Analysis analysis(program);
    return RemarkFinder(analysis.inference(), optimisationLevel).run();
}

} // namespace farrier::codegen
