#include "codegen/analysis/effort.h"

#include "codegen/analysis/heat.h"

#include <algorithm>
#include <unordered_set>

namespace farrier::codegen {

using namespace core;

namespace {

// Costs are in units of about the time that it takes to optimise one node.

/// What any program may spend.
constexpr double fixedAllowance = 2200;
/// What a file may spend for each node that it has.
constexpr double allowanceOfNode = 0.15;
/// LLVM's time grows faster than a function's length, so a longer one costs more than its parts.
constexpr double longestLinearCost = 2000;
/// Code that runs once is optimised along with its loops if there is no more of it than this.
constexpr double mostRunOnce = 300;
/// Code that is not expected to run is optimised only while a program has spent less than this.
constexpr double allowanceOfSurprises = 1000;

/// What a piece seldom runs gets neither a quick copy nor fast paths, and so costs less.
constexpr double shareOfRareCode = 0.25;
/// Ordinary branches alone seldom bring the heat down this far.
constexpr double leastExpectedHeat = 0.1;

/// A loop, or a function, without the loops within it.
struct Piece {
    const Instance* instance;
    /// Null for the function.
    const Node* loop;
    /// Settles ties.
    size_t number;
    std::vector<Piece*> inner;
    double cost = 0;
    /// How many operations would get quicker, each counted as often as it runs.
    double gain = 0;
    double heat = 0;
    bool isChosen = false;

    bool isExpected() const { return heat >= leastExpectedHeat; }

    /// With the pieces within it: of all, or of those that are not yet paid for.
    double totalCost(bool onlyUnpaid) const {
        double total = onlyUnpaid && isChosen ? 0 : cost;
        for (const Piece* piece : inner) {
            total += piece->totalCost(onlyUnpaid);
        }
        return total;
    }

    void choose() {
        isChosen = true;
        std::ranges::for_each(inner, &Piece::choose);
    }
};

bool mayFindLink(const NodeFacts& facts) {
    return facts.places.size() > 1 ||
           std::ranges::any_of(facts.places, [](const Place& place) { return place.slot.may.overlaps(tags::link); });
}

const Primitive* primitiveOf(const Node& node) {
    return node.kind == NodeKind::Apply    ? node.as<Apply>().primitive
           : node.kind == NodeKind::Access ? node.as<Access>().primitive
                                           : nullptr;
}

double costOf(const Instance& instance, const Node& node) {
    const Primitive* primitive = primitiveOf(node);
    const double access = node.kind != NodeKind::Access ? 0 : mayFindLink(instance[node]) ? 4 : 0.7;
    const double operation = primitive == nullptr                          ? 0
                             : primitive->instruction != Instruction::None ? 0.5
                             : primitive->forms.empty()                    ? 2
                                                                           : 3;
    return 0.1 + access + operation + (node.kind == NodeKind::Call ? 3 : 0);
}

/// A command of the library takes as long whoever calls it.
bool getsQuicker(const Node& node) {
    const Primitive* primitive = primitiveOf(node);
    return node.kind == NodeKind::Access || node.kind == NodeKind::Call ||
           (primitive != nullptr && (!primitive->forms.empty() || primitive->flow != Flow::None ||
                                     primitive->instruction != Instruction::None));
}

/// In nodes, without the copies of inlined functions.
uint32_t writtenSize(const Node& node) {
    uint32_t size = 1;
    for (const Node* operand : node.operands) {
        size += node.kind == NodeKind::Inlined ? 0 : writtenSize(*operand);
    }
    return size;
}

class Budget {
public:
    explicit Budget(const Inference& inference) : inference_(inference), heat_(inference) {
        std::unordered_set<const Function*> counted;
        for (const Instance* instance : inference.liveInstances()) {
            const Function& function = *instance->function;
            Piece& whole = pieces_.emplace_back(
                Piece{.instance = instance, .number = pieces_.size(), .heat = heat_.of(*instance)});
            measure(*function.body, whole, whole.heat);
            if (counted.insert(&function).second) {
                allowances_[fileOf(function)] += allowanceOfNode * writtenSize(*function.body);
            }
        }
    }

    void spend(bool isUnlimited) {
        std::vector<Piece*> wanted;
        for (Piece& piece : pieces_) {
            if (piece.loop != nullptr || piece.instance->isHot) {
                wanted.push_back(&piece);
            }
        }
        std::ranges::sort(wanted, {},
                          [](const Piece* piece) { return std::pair(-piece->gain / piece->cost, piece->number); });
        if (isUnlimited) {
            std::ranges::for_each(wanted, &Piece::choose);
        }
        const std::string_view script = fileOf(*inference_.main().function);
        allowances_[script] = std::max(allowances_[script], fixedAllowance);
        double& common = allowances_[script];
        const double keptBack = common - allowanceOfSurprises;
        for (Piece* piece : wanted) {
            if (piece->isExpected() && fileOf(*piece->instance->function) != script) {
                buy(*piece, allowances_[fileOf(*piece->instance->function)]);
            }
        }
        for (Piece* piece : wanted) {
            if (piece->isExpected() && isLikelyUsed(*piece->instance)) {
                buy(*piece, common);
            }
        }
        common -= keptBack;
        for (Piece* piece : wanted) {
            if (fileOf(*piece->instance->function) == script) {
                buy(*piece, common);
            }
        }
    }

    const std::deque<Piece>& pieces() const { return pieces_; }

private:
    void measure(const Node& node, Piece& outer, double heat) {
        const Instance& instance = *outer.instance;
        if (!instance.reaches(node)) {
            return;
        }
        Piece* piece = &outer;
        if (node.kind == NodeKind::Loop) {
            piece = &pieces_.emplace_back(Piece{&instance, &node, pieces_.size()});
            piece->heat = heat * Heat::factorOf(instance, node, 0);
            outer.inner.push_back(piece);
        }
        const double share = heat < piece->heat / 100 ? shareOfRareCode : 1;
        piece->cost += share * costOf(instance, node);
        piece->gain += getsQuicker(node) ? heat : 0;
        for (size_t index = 0; index < node.operands.size(); ++index) {
            measure(*node.operands[index], *piece, heat * Heat::factorOf(instance, node, index));
        }
    }

    /// Most of what a package offers is never called.
    bool isLikelyUsed(const Instance& instance) const {
        return heat_.isCalledFromTop(instance) || fileOf(*instance.function) == fileOf(*inference_.main().function);
    }

    static void buy(Piece& piece, double& allowance) {
        const double price = piece.totalCost(true) * std::max(1.0, piece.totalCost(false) / longestLinearCost);
        if (price <= allowance) {
            allowance -= price;
            piece.choose();
        }
    }

    const Inference& inference_;
    const Heat heat_;
    std::deque<Piece> pieces_;
    std::map<std::string_view, double> allowances_;
};

/// Whether every call of `special` could go to `general` instead.
bool covers(const Instance& general, const Instance& special, const Inference& inference) {
    const auto escapes = [&](uint32_t function) {
        return inference.factsOf(inference.program().functions[function]).escapes;
    };
    const auto takes = [&](const Type& wide, const Type& narrow) {
        const bool knowsCallees = narrow.callees == nullptr || narrow.callees == wide.callees ||
                                  (wide.callees != nullptr && wide.callees->others &&
                                   std::ranges::all_of(narrow.callees->functions, escapes));
        return narrow.may.within(wide.may) && knowsCallees;
    };
    return general.fails == special.fails && special.result.type.may.within(general.result.type.may) &&
           std::ranges::equal(general.inputs, special.inputs, takes);
}

} // namespace

std::string_view fileOf(const Function& function) {
    return function.location.file != nullptr ? std::string_view(function.location.file->name()) : "";
}

EffortPlan::EffortPlan(const Inference& inference, unsigned optimisationLevel) {
    Budget budget(inference);
    if (optimisationLevel > 0) {
        budget.spend(optimisationLevel >= 3);
    }
    for (const Piece& piece : budget.pieces()) {
        if (piece.loop != nullptr) {
            if (piece.isChosen) {
                loops_.emplace(piece.instance, piece.loop);
            }
        } else if (piece.isChosen) {
            efforts_[piece.instance] = piece.instance->isFallback ? Effort::FastLoops : Effort::Fast;
        } else if (optimisationLevel > 0 && piece.cost <= mostRunOnce && piece.totalCost(true) == piece.cost &&
                   (piece.instance == &inference.main() || !piece.inner.empty())) {
            efforts_[piece.instance] = Effort::FastLoops;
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
