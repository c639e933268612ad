// The variables of a function that are only ever given one of its inputs. A copy of its body can do without them.
#pragma once

#include "codegen/escape/proofs.h"

#include <unordered_map>

namespace farrier::codegen {

class Parameters {
public:
    explicit Parameters(const Proofs& proofs);

    /// Null for any other variable.
    const core::Variable* inputOf(const core::Variable* variable) const;
    /// Whether the function does nothing with `this` but read and store its properties.
    bool keepsSelfToItself() const { return keepsSelfToItself(*proofs_.function().body); }

private:
    bool keepsSelfToItself(const core::Node& node) const;
    bool readsSelf(const core::Node& node) const;
    void visit(const core::Node& node);
    void visitAccess(const core::Access& access);

    const Proofs& proofs_;
    std::vector<const core::Variable*> inputs_;
    std::unordered_map<const core::Variable*, const core::Variable*> given_;
};

} // namespace farrier::codegen
