#include "codegen/analysis/loop_constants.h"

#include "codegen/analysis/forms.h"

#include <unordered_set>

namespace farrier::codegen {

using namespace core;

namespace {

class ConstantFinder {
public:
    ConstantFinder(const Instance& instance, const Storage& storage) : instance_(instance), storage_(storage) {}

    std::vector<ConstantOperand> find(const Node& loop) {
        visit(loop);
        std::erase_if(operands_, [&](const ConstantOperand& operand) { return changed_.contains(operand.variable); });
        return std::move(operands_);
    }

private:
    void visit(const Node& node) {
        if (!instance_.reaches(node)) {
            return;
        }
        for (const Node* operand : node.operands) {
            visit(*operand);
        }
        if (node.kind == NodeKind::Block) {
            changed_.insert(node.as<Block>().scope->variables.begin(), node.as<Block>().scope->variables.end());
        } else if (node.kind == NodeKind::Apply) {
            noteOperands(node, *node.as<Apply>().primitive, 0);
        } else if (node.kind == NodeKind::Access && !onlyReads(node.as<Access>())) {
            for (const Candidate& candidate : node.as<Access>().reference.candidates) {
                changed_.insert(candidate.variable);
            }
            if (node.as<Access>().access == AccessKind::Update) {
                noteOperands(node, *node.as<Access>().primitive, 1);
            }
        }
    }

    void noteOperands(const Node& node, const Primitive& primitive, size_t first) {
        for (size_t index = 0; index < node.operands.size(); ++index) {
            const Variable* variable = doubtfulRegisterReadBy(*node.operands[index]);
            if (variable != nullptr && wantsNumber(primitive, first + node.operands.size(), first + index)) {
                operands_.push_back({node.operands[index], variable, &primitive});
            }
        }
    }

    const Variable* doubtfulRegisterReadBy(const Node& node) const {
        if (node.kind != NodeKind::Access || !onlyReads(node.as<Access>()) || !instance_.reaches(node)) {
            return nullptr;
        }
        const NodeFacts& facts = instance_[node];
        const Variable* variable = facts.places.size() == 1 ? facts.places[0].variable : nullptr;
        const bool isPlain = variable != nullptr && variable->kind != VariableKind::Temporary &&
                             storage_.of(*variable) == StorageKind::Register &&
                             !facts.places[0].slot.may.overlaps(tags::link);
        const bool isProved = facts.type.may.isSingle() && facts.type.may != Tag::String;
        return isPlain && !isProved ? variable : nullptr;
    }

    const Instance& instance_;
    const Storage& storage_;
    std::vector<ConstantOperand> operands_;
    std::unordered_set<const Variable*> changed_;
};

} // namespace

std::vector<ConstantOperand> constantOperandsOf(const Node& loop, const Instance& instance, const Storage& storage) {
    return ConstantFinder(instance, storage).find(loop);
}

} // namespace farrier::codegen
