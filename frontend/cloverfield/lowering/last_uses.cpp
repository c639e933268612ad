// Walks each function backwards, and knows at each node which variables may still be read: which are *live*.
//
// It looks only at those that an edit is given, and that no other code can name. Any node may fail, so what a handler
// reads is live throughout the code that it guards.
#include "frontend/cloverfield/lowering/last_uses.h"

#include "frontend/cloverfield/primitives.h"
#include "frontend/source/override.h"

#include <map>
#include <ranges>
#include <set>

namespace farrier::cloverfield {
namespace {

using core::Access;
using core::AccessKind;
using core::NodeKind;

/// A bit for each variable that is followed.
using LiveSet = uint64_t;

/// Null unless the node is an access to a variable that no script can name.
const core::Variable* hiddenVariableOf(const core::Node& node) {
    if (node.kind != NodeKind::Access || node.as<Access>().reference.candidates.size() != 1) {
        return nullptr;
    }
    const core::Variable* variable = node.as<Access>().reference.candidates[0].variable;
    return variable != nullptr && variable->kind == core::VariableKind::Hidden ? variable : nullptr;
}

/// The variable whose value the node edits, if it reads one.
const core::Variable* variableEditedBy(const core::Node& node) {
    const Primitive* primitive = node.kind == NodeKind::Apply ? node.as<core::Apply>().primitive : nullptr;
    if (primitive != &prim::listRange && primitive != &prim::editedList && primitive != &prim::edited) {
        return nullptr;
    }
    const core::Node& original = *node.operands[0];
    const core::Variable* variable = hiddenVariableOf(original);
    return variable != nullptr && original.as<Access>().access == AccessKind::Read ? variable : nullptr;
}

/// An argument, a literal or an element of a list is held by something else too, so it would be copied all the same.
bool mayStoreUnshared(const Access& access) {
    if (access.access != AccessKind::Set) {
        return access.access == AccessKind::Update;
    }
    const core::Node& value = *access.operands[0];
    const bool isItem = value.kind == NodeKind::Apply && value.as<core::Apply>().primitive == &prim::listItem;
    const bool isArgument = value.kind == NodeKind::Access && hiddenVariableOf(value) == nullptr;
    return !isItem && !isArgument && value.kind != NodeKind::Constant;
}

class LastUses {
public:
    explicit LastUses(core::Function& function) : function_(function) {}

    void move() {
        chooseVariables();
        if (!bits_.empty()) {
            liveBefore(*function_.body, 0);
        }
    }

private:
    void chooseVariables() {
        std::vector<const core::Variable*> edited;
        std::set<const core::Variable*> worthwhile;
        std::set<const core::Variable*> inCells;
        for (const std::unique_ptr<core::Node>& node : function_.nodes) {
            if (const core::Variable* original = variableEditedBy(*node)) {
                edited.push_back(original);
            } else if (const core::Variable* variable = hiddenVariableOf(*node)) {
                const auto& access = node->as<Access>();
                if (access.access == AccessKind::Share || access.access == AccessKind::Bind) {
                    inCells.insert(variable);
                } else if (mayStoreUnshared(access)) {
                    worthwhile.insert(variable);
                }
            }
        }
        for (const core::Variable* variable : edited) {
            if (worthwhile.contains(variable) && !inCells.contains(variable) && bits_.size() < 8 * sizeof(LiveSet)) {
                bits_.try_emplace(variable, LiveSet{1} << bits_.size());
            }
        }
    }

    LiveSet bitOf(const core::Variable* variable) const {
        const auto found = bits_.find(variable);
        return found != bits_.end() ? found->second : 0;
    }

    LiveSet liveBefore(core::Node& node, LiveSet live) {
        const std::vector<core::Node*>& operands = node.operands;
        switch (node.kind) {
        case NodeKind::If:
            return liveBefore(*operands[0], liveBefore(*operands[1], live) | liveBefore(*operands[2], live));
        case NodeKind::Loop: return liveBeforeLoop(*operands[0]);
        case NodeKind::Label: liveAfterLabel_[&node] = live; break;
        case NodeKind::Jump: live = liveAfterLabel_[node.as<core::Jump>().target]; break;
        case NodeKind::Try: {
            const LiveSet handled = liveBefore(*operands[1], live);
            const Override guarded(liveOnFailure_, liveOnFailure_ | handled);
            return liveBefore(*operands[0], live) | handled;
        }
        case NodeKind::Access: {
            const LiveSet bit = bitOf(hiddenVariableOf(node));
            live = node.as<Access>().access == AccessKind::Set ? live & ~bit : live | bit;
            break;
        }
        default: break;
        }
        for (core::Node* operand :
             std::views::reverse(operands) | std::views::take(std::max<size_t>(operands.size(), 1) - 1)) {
            live = liveBefore(*operand, live);
        }
        const bool isLastUse = (bitOf(variableEditedBy(node)) & ~(live | liveOnFailure_)) != 0;
        live = operands.empty() ? live : liveBefore(*operands[0], live);
        if (isLastUse && isSettled_) {
            node.operands[0] = movedOut(operands[0]->as<Access>());
        }
        return live;
    }

    /// What one round reads before it writes is all that any number of rounds do.
    LiveSet liveBeforeLoop(core::Node& body) {
        const bool wasSettled = std::exchange(isSettled_, false);
        const LiveSet live = liveBefore(body, 0);
        isSettled_ = wasSettled;
        return isSettled_ ? liveBefore(body, live) : live;
    }

    template <typename Kind>
    Kind& add(std::unique_ptr<Kind> node, std::vector<core::Node*> operands = {}) {
        node->index = static_cast<uint32_t>(function_.nodes.size());
        node->operands = std::move(operands);
        return static_cast<Kind&>(*function_.nodes.emplace_back(std::move(node)));
    }

    core::Node* movedOut(Access& read) {
        core::Variable& value = function_.variables.emplace_back(
            core::Variable{.name = "value",
                           .kind = core::VariableKind::Temporary,
                           .index = static_cast<uint32_t>(function_.variables.size())});
        Access& unset = add(std::make_unique<Access>());
        unset.access = AccessKind::Unset;
        unset.reference = read.reference;
        Access& use = add(std::make_unique<Access>());
        use.reference = {.name = value.name, .candidates = {{.variable = &value}}};
        core::Let& let = add(std::make_unique<core::Let>(),
                             {&read, &add(std::make_unique<core::Node>(NodeKind::Sequence), {&unset, &use})});
        let.temporary = &value;
        return &let;
    }

    core::Function& function_;
    std::map<const core::Variable*, LiveSet> bits_;
    std::map<const core::Node*, LiveSet> liveAfterLabel_;
    LiveSet liveOnFailure_ = 0;
    /// False on the first walk through a loop, which does not yet know what the next round reads.
    bool isSettled_ = true;
};

} // namespace

void moveLastUses(core::Program& program) {
    for (core::Function& function : program.functions) {
        LastUses(function).move();
    }
}

} // namespace farrier::cloverfield
