// What the inference has shown in every one of some instances of a function, and so holds for one copy of its body.
#pragma once

#include "codegen/analysis/inference.h"

#include <algorithm>

namespace farrier::codegen {

class Proofs {
public:
    Proofs(const Inference& inference, const core::Function& function) : inference_(&inference), function_(&function) {}

    void add(const Instance& instance);

    const core::Function& function() const { return *function_; }
    const Summary& summary() const { return inference_->factsOf(*function_).summary; }
    bool isHot() const { return std::ranges::any_of(instances_, &Instance::isHot); }
    bool reaches(const core::Node& node) const;
    /// Whether the node's own operation may fail.
    bool fails(const core::Node& node) const;
    /// What the branch expects, once the guesses have had their say.
    core::Expect expectationOf(const core::If& branch) const;
    /// The node, or else the one branch that it is sure to take after an idle test.
    const core::Node& pruned(const core::Node& node) const;
    /// Whether the node is so simple that it can be left out or repeated.
    bool isIdle(const core::Node& node) const;
    /// The temporary or the register that the access is sure to mean, if no link or flag can come in its way.
    core::Variable* registerOf(const core::Access& access) const;
    /// Whether the access may have to search the scopes that are there at run time.
    bool findsByName(const core::Access& access) const;
    /// The register that the node reads, if that cannot fail.
    core::Variable* registerReadBy(const core::Node& node) const;

    /// For each function that a call is proved or guessed to go to. Empty unless all instances agree on those.
    std::vector<Proofs> calleesOf(const core::Call& call) const;
    bool mayCallOthers(const core::Call& call) const;
    bool mayYieldAlias(const core::Node& node) const;
    /// The register that the access is sure to mean and to find present, if it may hold an alias but has no other flaw.
    core::Variable* aliasedRegisterOf(const core::Access& access) const;
    /// The branch with which the function follows an alias that it is passed as this parameter, or null.
    const core::If* aliasTestOf(const core::Variable& parameter) const;
    const core::UnseenCode& unseen() const { return inference_->program().unseen; }

    // What a copy of the body may take for granted, since the code around it sees to that.

    /// The caller follows the aliases that the parameters would, and its test for unsought names stands for the
    /// function's wherever that is known to hold.
    void assumeInlined() { isInlined_ = true; }
    /// Replaces the registers that are known to hold no alias.
    std::vector<core::Variable*> assumeNoAliasIn(std::vector<core::Variable*> variables) {
        return std::exchange(withoutAlias_, std::move(variables));
    }
    const std::vector<core::Variable*>& withoutAlias() const { return withoutAlias_; }

    /// Whether the function is small, and a copy of its body would do the same within a caller of this kind.
    bool canBeInlined(core::Beyond ofCaller = core::Beyond::Callers) const;

private:
    template <typename Test>
    bool holdsAt(const core::Node& node, Test test) const {
        return std::ranges::all_of(
            instances_, [&](const Instance* instance) { return !instance->reaches(node) || test((*instance)[node]); });
    }
    bool canBeInlined(const core::Node& node, core::Beyond ofCaller) const;
    /// The register that the access is sure to mean, if that is not constant and never holds any of `flaws`.
    core::Variable* registerWithout(const core::Access& access, TagSet flaws) const;
    bool isAssumedPlain(const core::Access& access) const;
    /// Whether the node is the `aliasTestOf` some parameter.
    bool followsParameter(const core::Node& node) const;

    const Inference* inference_;
    const core::Function* function_;
    std::vector<const Instance*> instances_;
    bool isInlined_ = false;
    std::vector<core::Variable*> withoutAlias_;
};

} // namespace farrier::codegen
