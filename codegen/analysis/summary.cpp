#include "codegen/analysis/summary.h"

#include <algorithm>
#include <utility>

namespace farrier::codegen {

using namespace core;

namespace {

bool takesNumber(const Primitive& primitive, size_t operand) {
    const auto takes = [&](const Primitive* row) { return row->explicitOperand(operand).accepts.within(tags::number); };
    return takes(&primitive) || std::ranges::any_of(primitive.forms, takes);
}

class Summariser {
public:
    Summariser(const Function& function, Summary& summary)
        : function_(function), summary_(summary), isInput_(function.variables.size()),
          sources_(function.variables.size()) {}

    void run() {
        for (const Variable* input : inputsOf(function_)) {
            isInput_[input->index] = true;
            allocate(*input);
        }
        visit(*function_.body);
        passUsesBack();
    }

private:
    VariableSummary& of(const Variable& variable) { return summary_.variables[variable.index]; }
    void allocate(const Variable& variable) { of(variable).depth = depth_++; }

    void visit(const Node& node) {
        const uint32_t outerDepth = depth_;
        if (node.kind == NodeKind::Block) {
            for (const Variable* variable : node.as<Block>().scope->variables) {
                allocate(*variable);
            }
        }
        TreeSummary tree{.writes = ownWrites(node),
                         .hasLoop = node.kind == NodeKind::Loop,
                         .hasHandler = node.kind == NodeKind::Try,
                         .hasCall = node.kind == NodeKind::Call};
        const bool wasInLoop = std::exchange(isInLoop_, isInLoop_ || tree.hasLoop);
        for (size_t index = 0; index < node.operands.size(); ++index) {
            if (node.kind == NodeKind::Let && index == 1) {
                allocate(*node.as<Let>().temporary);
                noteSources(*node.as<Let>().temporary, *node.operands[0]);
            }
            visit(*node.operands[index]);
            const TreeSummary& below = summary_[*node.operands[index]];
            tree.writes |= below.writes;
            tree.size += below.size;
            tree.hasLoop |= below.hasLoop;
            tree.hasHandler |= below.hasHandler;
            tree.hasCall |= below.hasCall && !isUnexpected(node, index);
        }
        summary_.trees[node.index] = tree;
        depth_ = outerDepth;
        isInLoop_ = wasInLoop;

        if (node.kind == NodeKind::Access) {
            visitAccess(node.as<Access>());
        } else if (node.kind == NodeKind::Apply) {
            noteNumbers(node, *node.as<Apply>().primitive, 0);
        }
    }

    void visitAccess(const Access& access) {
        const bool stores = access.access == AccessKind::Declare || access.access == AccessKind::Set;
        const bool storesStable = stores && access.reference.candidates.size() == 1 && isStable(*access.operands[0]);
        for (const Candidate& candidate : access.reference.candidates) {
            if (candidate.variable == nullptr) {
                continue;
            }
            VariableSummary& variable = of(*candidate.variable);
            variable.borrows &= onlyReads(access) || storesStable;
            variable.isUsedInLoop |= isInLoop_;
            variable.isRead |= !stores;
            variable.isChanged |= !onlyReads(access) && access.access != AccessKind::Declare;
            variable.isDeclaredConstant |= access.constant;
            variable.isUsedAsNumber |= access.access == AccessKind::Update && takesNumber(*access.primitive, 0);
            if (stores) {
                noteSources(*candidate.variable, *access.operands[0]);
            }
        }
        if (access.access == AccessKind::Update) {
            noteNumbers(access, *access.primitive, 1);
        }
    }

    /// Whether what the node yields stays alive, with no count, for as long as the function runs.
    bool isStable(const Node& node) const {
        switch (node.kind) {
        case NodeKind::Constant: return true;
        case NodeKind::If: return isStable(*node.operands[1]) && isStable(*node.operands[2]);
        case NodeKind::Apply: return node.as<Apply>().primitive->result == Result::Never;
        default: {
            const Variable* variable = variableReadBy(node);
            return variable != nullptr && isInput_[variable->index];
        }
        }
    }

    static const Variable* variableReadBy(const Node& node) {
        if (node.kind != NodeKind::Access || !onlyReads(node.as<Access>())) {
            return nullptr;
        }
        const std::vector<Candidate>& candidates = node.as<Access>().reference.candidates;
        return candidates.empty() ? nullptr : candidates.front().variable;
    }

    void noteSources(const Variable& target, const Node& value) {
        if (value.kind == NodeKind::If) {
            noteSources(target, *value.operands[1]);
            noteSources(target, *value.operands[2]);
        } else if (const Variable* source = variableReadBy(value)) {
            sources_[target.index].push_back(source);
        }
    }

    void noteNumbers(const Node& node, const Primitive& primitive, size_t firstOperand) {
        for (size_t index = 0; index < node.operands.size(); ++index) {
            const Variable* variable = variableReadBy(*node.operands[index]);
            if (variable != nullptr && takesNumber(primitive, firstOperand + index)) {
                of(*variable).isUsedAsNumber = true;
            }
        }
    }

    /// A variable that is copied into one used as a number is used as one too.
    void passUsesBack() {
        std::vector<const Variable*> work;
        for (const Variable& variable : function_.variables) {
            if (of(variable).isUsedAsNumber) {
                work.push_back(&variable);
            }
        }
        while (!work.empty()) {
            const Variable* target = work.back();
            work.pop_back();
            for (const Variable* source : sources_[target->index]) {
                if (!std::exchange(of(*source).isUsedAsNumber, true)) {
                    work.push_back(source);
                }
            }
        }
    }

    const Function& function_;
    Summary& summary_;
    std::vector<bool> isInput_;
    std::vector<std::vector<const Variable*>> sources_;
    uint32_t depth_ = 0;
    bool isInLoop_ = false;
};

} // namespace

Summary::Summary(const Function& function) : trees(function.nodes.size()), variables(function.variables.size()) {
    Summariser(function, *this).run();
}

std::vector<const Variable*> inputsOf(const Function& function) {
    std::vector<const Variable*> inputs(function.parameters.begin(), function.parameters.end());
    inputs.push_back(function.self);
    inputs.push_back(function.callee);
    return inputs;
}

Writes ownWrites(const Node& node) {
    if (node.kind != NodeKind::Access) {
        return {.memory = node.kind == NodeKind::Call};
    }
    const auto& access = node.as<Access>();
    if (onlyReads(access)) {
        return {};
    }
    Writes writes{.memory = true};
    for (const Candidate& candidate : access.reference.candidates) {
        writes.variables |= candidate.variable != nullptr ? Writes::bitOf(*candidate.variable) : 0;
    }
    return writes;
}

bool readsCallee(const Call& call, const Summary& summary, const Function& function) {
    return summary[*function.callee].isRead || (!call.hasSelf && summary[*function.self].isRead);
}

bool mayMeanGlobal(const Reference& reference) {
    const Variable* last = reference.candidates.empty() ? nullptr : reference.candidates.back().variable;
    return reference.beyond != Beyond::Nothing || (last != nullptr && isGlobal(*last));
}

bool isGlobal(const Variable& variable) {
    return variable.kind == VariableKind::Named && variable.scope->kind == ScopeKind::Global;
}

bool onlyReads(const Access& access) {
    return access.access == AccessKind::Read || access.access == AccessKind::Probe ||
           access.access == AccessKind::IsPrivate;
}

bool creates(const Access& access) {
    return access.mayCreate || access.access == AccessKind::Declare || access.access == AccessKind::Set ||
           access.access == AccessKind::Bind || access.access == AccessKind::Share;
}

bool reenters(const Primitive& primitive, const UnseenCode& unseen) {
    return primitive.has(effects::reenters) || (unseen.leavesAliases() && primitive.has(effects::followsAliases));
}

bool isPure(const Primitive& primitive, const UnseenCode& unseen) {
    return primitive.instruction != Instruction::None || (primitive.has(effects::pure) && !reenters(primitive, unseen));
}

bool exposesScope(const Node& node) {
    return (node.kind == NodeKind::Apply && node.as<Apply>().exposesScope) ||
           (node.kind == NodeKind::Call && node.as<Call>().exposesScope);
}

const Apply* unsoughtTestIn(const Node& node, const UnseenCode& unseen) {
    const bool isTest = node.kind == NodeKind::If && node.operands[0]->kind == NodeKind::Apply &&
                        node.operands[0]->as<Apply>().primitive == unseen.areUnsought;
    return isTest ? &node.operands[0]->as<Apply>() : nullptr;
}

const Apply* unsoughtTestOf(const Function& function, const UnseenCode& unseen) {
    return unsoughtTestIn(*function.body->operands[0], unseen);
}

bool isUnexpected(const Node& parent, size_t operand) {
    const Expect expect = parent.kind == NodeKind::If ? parent.as<If>().expect : Expect::Either;
    return (expect == Expect::True && operand == 2) || (expect == Expect::False && operand == 1);
}

} // namespace farrier::codegen
