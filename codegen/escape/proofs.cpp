#include "codegen/escape/proofs.h"

#include "codegen/escape/tree_editor.h"

#include <llvm/ADT/STLExtras.h>

namespace farrier::codegen {

using namespace core;

namespace {

/// In nodes.
constexpr uint32_t maxInlinedSize = 400;

} // namespace

void Proofs::add(const Instance& instance) {
    if (std::ranges::find(instances_, &instance) == instances_.end()) {
        instances_.push_back(&instance);
    }
}

bool Proofs::reaches(const Node& node) const {
    return !holdsAt(node, [](const NodeFacts&) { return false; });
}

bool Proofs::fails(const Node& node) const {
    if (node.kind == NodeKind::Access && node.as<Access>().access != AccessKind::Update &&
        isAssumedPlain(node.as<Access>())) {
        return false;
    }
    return !holdsAt(node, [](const NodeFacts& facts) { return !facts.fails; });
}

Expect Proofs::expectationOf(const If& branch) const {
    for (const Expect expect : {Expect::True, Expect::False}) {
        const auto agrees = [&](const NodeFacts& facts) { return facts.expect == expect; };
        if (holdsAt(branch, agrees)) {
            return expect;
        }
    }
    return branch.expect;
}

const Node& Proofs::pruned(const Node& node) const {
    if (isInlined_ && followsParameter(node)) {
        return pruned(*node.operands[2]);
    }
    if (node.kind != NodeKind::If || reaches(*node.operands[1]) == reaches(*node.operands[2])) {
        return node;
    }
    return isIdle(*node.operands[0]) ? pruned(*node.operands[reaches(*node.operands[1]) ? 1 : 2]) : node;
}

bool Proofs::isIdle(const Node& original) const {
    const Node& node = pruned(original);
    return node.kind == NodeKind::Constant || registerReadBy(node) != nullptr ||
           (isInlined_ && &node == unsoughtTestOf(*function_, unseen())) ||
           (node.kind == NodeKind::IsType && isIdle(*node.operands[0]));
}

Variable* Proofs::registerOf(const Access& access) const {
    return registerWithout(access, isAssumedPlain(access) ? Tag::Cell : tags::link);
}

Variable* Proofs::aliasedRegisterOf(const Access& access) const {
    const bool follows =
        access.access == AccessKind::Read || access.access == AccessKind::Assign || access.access == AccessKind::Update;
    return follows && !unseen().passedLinks.empty() && registerWithout(access, tags::link) == nullptr
               ? registerWithout(access, Tag::Cell | Tag::Absent)
               : nullptr;
}

bool Proofs::isAssumedPlain(const Access& access) const {
    return !withoutAlias_.empty() && llvm::is_contained(withoutAlias_, aliasedRegisterOf(access));
}

Variable* Proofs::registerWithout(const Access& access, TagSet flaws) const {
    for (const Candidate& candidate : access.reference.candidates) {
        Variable* variable = candidate.variable;
        const auto meansIt = [&](const NodeFacts& facts) {
            const Place* place = facts.places.size() == 1 ? &facts.places.front() : nullptr;
            return place != nullptr && place->variable == variable && !place->slot.may.overlaps(flaws) &&
                   !place->mayBeConstant;
        };
        if (variable != nullptr &&
            (variable->kind == VariableKind::Temporary ||
             (inference_->storage().of(*variable) == StorageKind::Register && holdsAt(access, meansIt)))) {
            return variable;
        }
    }
    return nullptr;
}

bool Proofs::findsByName(const Access& access) const {
    return !holdsAt(access,
                    [](const NodeFacts& facts) { return std::ranges::none_of(facts.places, &Place::isFoundByName); });
}

Variable* Proofs::registerReadBy(const Node& node) const {
    const bool reads = node.kind == NodeKind::Access && onlyReads(node.as<Access>());
    return reads && !fails(node) ? registerOf(node.as<Access>()) : nullptr;
}

std::vector<Proofs> Proofs::calleesOf(const Call& call) const {
    std::vector<Proofs> callees;
    holdsAt(call, [&](const NodeFacts& facts) {
        for (const CallTarget& target : facts.plan.targets) {
            const auto known = std::ranges::find(callees, target.function, &Proofs::function_);
            Proofs& callee = known != callees.end() ? *known : callees.emplace_back(*inference_, *target.function);
            callee.assumeInlined();
            for (const Instance* instance : {target.general, target.guessed}) {
                if (instance != nullptr) {
                    callee.add(*instance);
                }
            }
        }
        return true;
    });
    // An instance that has not planned for a callee has not shown what that does with its arguments.
    const auto plansAll = [&](const NodeFacts& facts) { return facts.plan.targets.size() == callees.size(); };
    return holdsAt(call, plansAll) ? callees : std::vector<Proofs>();
}

bool Proofs::mayCallOthers(const Call& call) const {
    return !holdsAt(call, [](const NodeFacts& facts) { return !facts.plan.indirect; });
}

bool Proofs::mayYieldAlias(const Node& node) const {
    return !holdsAt(node, [](const NodeFacts& facts) { return !facts.type.may.overlaps(Tag::Alias); });
}

bool Proofs::followsParameter(const Node& node) const {
    const Node* test = node.kind == NodeKind::If && !unseen().passedLinks.empty() ? node.operands[0] : nullptr;
    return test != nullptr && test->kind == NodeKind::IsType && test->as<IsType>().tags == Tag::Alias &&
           llvm::is_contained(function_->parameters, exactlyRead(*test->operands[0]));
}

const If* Proofs::aliasTestOf(const Variable& parameter) const {
    for (const auto& node : function_->nodes) {
        if (followsParameter(*node) && exactlyRead(*node->operands[0]->operands[0]) == &parameter &&
            reaches(*node->operands[1])) {
            return &node->as<If>();
        }
    }
    return nullptr;
}

bool Proofs::canBeInlined(Beyond ofCaller) const {
    const TreeSummary& body = summary()[*function_->body];
    return body.size <= maxInlinedSize && !body.hasLoop && !body.hasHandler && !function_->usesArguments &&
           canBeInlined(*function_->body, ofCaller);
}

bool Proofs::canBeInlined(const Node& node, Beyond ofCaller) const {
    if (!reaches(node)) {
        return true;
    }
    if (node.kind == NodeKind::Block) {
        const Scope& scope = *node.as<Block>().scope;
        if (scope.kind != ScopeKind::Local || inference_->storage().isEntered(scope)) {
            return false;
        }
    }
    // A name that no compiled variable can answer for is searched for alike from a caller that sees its own callers.
    const auto needsOwnCall = [&](const Place& place) {
        return place.isFoundByName() && (place.global == nullptr || ofCaller != Beyond::Callers);
    };
    const auto isSelfContained = [&](const NodeFacts& facts) {
        return std::ranges::none_of(facts.places, needsOwnCall) &&
               std::ranges::find(facts.plan.targets, function_, &CallTarget::function) == facts.plan.targets.end();
    };
    return !exposesScope(node) && holdsAt(node, isSelfContained) &&
           std::ranges::all_of(node.operands, [&](const Node* operand) { return canBeInlined(*operand, ofCaller); });
}

} // namespace farrier::codegen
