#include "codegen/analysis/budget.h"

#include "codegen/analysis/heat.h"

#include <algorithm>
#include <unordered_set>

namespace farrier::codegen {

using namespace core;

namespace {

// Costs are in units of about the time that it takes to optimise one node.

/// What the script may spend, however short it is.
constexpr double leastAllowanceOfScript = 2200;
/// The part of that which goes first to code that is seen to be called. Functions that are merely callable would
/// otherwise crowd it out.
constexpr double allowanceOfCalledCode = 1300;
/// Code that runs once or not at all is optimised only while the script has spent less than this.
constexpr double allowanceOfColdCode = 1000;
/// Shared by the loops of the files that hold one function, as generated code does. A share of such a file's size would
/// never pay for the loop that makes up most of it.
constexpr double allowanceOfLoneFunctions = 8000;
/// A function that runs once is optimised along with its loops only if it is no longer than this.
constexpr double mostRunOnce = 300;
/// LLVM's time grows faster than a function's length, so a longer one costs more than its parts.
constexpr double longestLinearCost = 2000;
/// What a piece seldom runs gets neither a quick copy nor fast paths, and so costs less.
constexpr double shareOfRareCode = 0.25;
constexpr double shareOfScalarCode = 0.3;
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

    bool repeats() const { return loop != nullptr || instance->isHot; }
    bool isHot() const { return repeats() && heat >= leastExpectedHeat; }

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

/// An alias alone takes only a test of the tag, and so does a cell in place of the function that is expected.
bool needsSearch(const NodeFacts& facts) {
    const auto mayBeInCell = [](const Place& place) {
        return place.slot.may.overlaps(Tag::Cell) && place.slot.likely != Tag::Function;
    };
    return facts.places.size() > 1 || std::ranges::any_of(facts.places, mayBeInCell);
}

const Primitive* primitiveOf(const Node& node) {
    return node.kind == NodeKind::Apply    ? node.as<Apply>().primitive
           : node.kind == NodeKind::Access ? node.as<Access>().primitive
                                           : nullptr;
}

/// Whether it is proved to be one kind of number or boolean, and so takes no tests and no counts.
bool isScalar(const Instance& instance, const Node& node) {
    const TagSet tags = instance[node].type.may;
    return tags.isSingle() && !tags.overlaps(tags::counted);
}

double costOf(const Instance& instance, const Node& node) {
    const Primitive* primitive = primitiveOf(node);
    const double access = node.kind != NodeKind::Access ? 0 : needsSearch(instance[node]) ? 4 : 0.7;
    const double operation = primitive == nullptr                          ? 0
                             : primitive->instruction != Instruction::None ? 0.5
                             : primitive->forms.empty()                    ? 2
                                                                           : 3;
    const double cost = access + operation + (node.kind == NodeKind::Call ? 3 : 0);
    const auto isScalarOperand = [&](const Node* operand) { return isScalar(instance, *operand); };
    const bool isOnScalars = isScalar(instance, node) && std::ranges::all_of(node.operands, isScalarOperand);
    return 0.1 + (isOnScalars ? cost * shareOfScalarCode : cost);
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

/// What a file of this many nodes may spend. The longer it is, the smaller is the share of it that is hot.
double allowanceOfFile(double size) {
    return std::min(0.21 * size, 2500 + 0.05 * size);
}

class Budget {
public:
    explicit Budget(const Inference& inference)
        : inference_(inference), heat_(inference), script_(fileOf(*inference.main().function)) {
        std::unordered_set<const Function*> counted;
        for (const Instance* instance : inference.liveInstances()) {
            const Function& function = *instance->function;
            if (isServedByEntry(*instance)) {
                continue;
            }
            Piece& whole = pieces_.emplace_back(
                Piece{.instance = instance, .number = pieces_.size(), .heat = heat_.of(*instance)});
            measure(*function.body, whole, whole.heat);
            if (counted.insert(&function).second) {
                allowances_[fileOf(function)] += writtenSize(*function.body);
                ++functionCounts_[fileOf(function)];
            }
        }
        for (auto& [file, allowance] : allowances_) {
            allowance = allowanceOfFile(allowance);
        }
    }

    void spend(bool isUnlimited) {
        const std::vector<Piece*> wanted = candidates();
        if (isUnlimited) {
            std::ranges::for_each(wanted, &Piece::choose);
            return;
        }
        double shared = allowanceOfLoneFunctions;
        for (Piece* piece : wanted) {
            const std::string_view file = fileOf(*piece->instance->function);
            if (piece->isHot() && !isInScript(*piece)) {
                buy(*piece, piece->loop != nullptr && functionCounts_[file] == 1 ? shared : allowances_[file]);
            }
        }

        double spent = 0;
        const auto spendUpTo = [&](double limit, const auto& qualifies) {
            double left = limit - spent;
            for (Piece* piece : wanted) {
                if (qualifies(*piece)) {
                    buy(*piece, left);
                }
            }
            spent = limit - left;
        };
        // Most of what a package offers is never called.
        const auto isCalled = [&](const Piece& piece) { return heat_.isCalledFromTop(*piece.instance); };
        spendUpTo(allowanceOfCalledCode, [&](const Piece& piece) { return piece.isHot() && isCalled(piece); });
        spendUpTo(std::max(leastAllowanceOfScript, allowances_[script_]),
                  [&](const Piece& piece) { return piece.isHot() && (isCalled(piece) || isInScript(piece)); });
        spendUpTo(allowanceOfColdCode, [&](const Piece& piece) { return isInScript(piece); });
    }

    const std::deque<Piece>& pieces() const { return pieces_; }

private:
    /// The copy for calls through the function's value is just as good, unless this one gets a number unboxed.
    bool isServedByEntry(const Instance& instance) const {
        const FunctionFacts& facts = inference_.factsOf(*instance.function);
        const Instance* entry = facts.escapes && facts.entry.guessed == nullptr ? facts.entry.general : nullptr;
        const auto isNumber = [](const Type& input) { return input.may.within(tags::number); };
        return entry != nullptr && entry != &instance && !entry->isFallback &&
               heat_.of(*entry) >= heat_.of(instance) / 10 && std::ranges::none_of(instance.inputs, isNumber) &&
               covers(*entry, instance, inference_);
    }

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

    /// The best first.
    std::vector<Piece*> candidates() {
        std::vector<Piece*> wanted;
        for (Piece& piece : pieces_) {
            const bool holdsLoops = !piece.inner.empty() || piece.instance == &inference_.main();
            if (piece.repeats() || (holdsLoops && piece.cost <= mostRunOnce)) {
                wanted.push_back(&piece);
            }
        }
        std::ranges::sort(wanted, {},
                          [](const Piece* piece) { return std::pair(-piece->gain / piece->cost, piece->number); });
        return wanted;
    }

    bool isInScript(const Piece& piece) const { return fileOf(*piece.instance->function) == script_; }

    static void buy(Piece& piece, double& allowance) {
        const double price = piece.totalCost(true) * std::max(1.0, piece.totalCost(false) / longestLinearCost);
        if (price <= allowance) {
            allowance -= price;
            piece.choose();
        }
    }

    const Inference& inference_;
    const Heat heat_;
    std::string_view script_;
    std::deque<Piece> pieces_;
    std::map<std::string_view, double> allowances_;
    std::map<std::string_view, size_t> functionCounts_;
};

} // namespace

std::vector<ChosenPiece> choosePieces(const Inference& inference, bool isUnlimited) {
    Budget budget(inference);
    budget.spend(isUnlimited);
    std::vector<ChosenPiece> chosen;
    for (const Piece& piece : budget.pieces()) {
        if (piece.isChosen) {
            chosen.push_back({piece.instance, piece.loop});
        }
    }
    return chosen;
}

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
    return general.isUnsought <= special.isUnsought && general.fails == special.fails &&
           special.result.type.may.within(general.result.type.may) &&
           std::ranges::equal(general.inputs, special.inputs, takes);
}

std::string_view fileOf(const Function& function) {
    return function.location.file != nullptr ? std::string_view(function.location.file->name()) : "";
}

} // namespace farrier::codegen
