// Finds the parts of an expression of which only the low 64 bits matter, as in `($h * 31 + $c) & 0xffffffff`. They can
// wrap around, and so need neither a test for overflow nor a big integer.
#pragma once

#include "frontend/cloverfield/expression.h"

namespace farrier::cloverfield {

/// How much of a number is needed.
enum class Need : uint8_t {
    All,
    /// The low 64 bits of an integer, but all of a real, as for `wide()`.
    LowBitsOrReal,
    /// The low 64 bits of an integer. A real is an error.
    LowBits,
};

/// One operator of a chain, with the operand on its right.
struct ChainStep {
    /// Its result need be right only in its low 64 bits.
    bool wraps = false;
    Need left = Need::All;
    Need right = Need::All;
    /// For `&` and `%`: the bits that a constant keeps, if they are all among the low 64.
    std::optional<uint64_t> mask;
};

std::vector<ChainStep> stepsOf(const Expression& chain, Need need);

/// The low 64 bits of an integer that is made of literals alone, if it is no more than 2**64.
std::optional<int64_t> constantLowBits(const Expression& node);

} // namespace farrier::cloverfield
