// Follows newly made containers through variables and calls, roughly, to tell which calls are worth inlining.
#pragma once

#include "codegen/escape/proofs.h"

#include <unordered_set>

namespace farrier::codegen {

/// The functions that can be inlined, and may return a container that they have just made.
class Makers {
public:
    explicit Makers(const Inference& inference);

    /// Over all its instances.
    const Proofs& proofsOf(const core::Function& function) const { return proofs_[function.index]; }
    bool has(const core::Function& function) const { return isMaker_[function.index]; }
    /// Whether the function has hot code that makes a container, or calls a maker.
    bool isNear(const core::Function& function) const;
    bool makes(const core::Node& node, const Proofs& proofs) const;

private:
    bool isNear(const core::Node& node, const Proofs& proofs, bool isHot) const;

    std::vector<Proofs> proofs_;
    std::vector<bool> isMaker_;
};

/// The nodes of one function that may yield a container that has just been made.
class FreshNodes {
public:
    /// `variables` are the inputs that may be such a container.
    FreshNodes(const Proofs& proofs, const Makers& makers, std::unordered_set<const core::Variable*> variables = {});

    bool has(const core::Node& node) const { return nodes_.contains(&node); }
    bool has(const core::Variable& variable) const { return variables_.contains(&variable); }

private:
    bool visit(const core::Node& node);
    bool yieldsFresh(const core::Node& node);

    const Proofs& proofs_;
    const Makers& makers_;
    std::unordered_set<const core::Variable*> variables_;
    std::unordered_set<const core::Node*> nodes_;
};

} // namespace farrier::codegen
