// The variables that a loop uses as numbers and never changes.
#pragma once

#include "codegen/analysis/instance.h"
#include "codegen/analysis/storage.h"

#include <vector>

namespace farrier::codegen {

struct ConstantOperand {
    /// The access that yields the operand.
    const core::Node* read;
    /// It is in a register, and holds no link.
    const core::Variable* variable;
    const Primitive* primitive;
};

/// Leaves out those that are proved to be one kind of number.
std::vector<ConstantOperand> constantOperandsOf(const core::Node& loop, const Instance& instance,
                                                const Storage& storage);

} // namespace farrier::codegen
