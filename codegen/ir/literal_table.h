// A large literal of containers, as a table from which the runtime builds it. See runtime-lib/core/compact_abi.h.
#pragma once

#include "codegen/analysis/instance.h"

#include <optional>

namespace farrier::codegen {

struct LiteralTable {
    /// Constants and the nodes that make containers, each container after its members. Null is the next computed
    /// member.
    std::vector<const core::Node*> steps;
    /// The members that are neither constants nor containers, in the order in which they are to be computed.
    std::vector<const core::Node*> computed;
    /// The outermost of the containers that may fail to be made, or null.
    const core::Node* fallible = nullptr;
};

/// Nothing unless `node` is a literal that would take much more room as code.
std::optional<LiteralTable> tabulate(const Instance& instance, const core::Apply& node);

} // namespace farrier::codegen
