// Keeps the variables of hot code in registers, though a function that text has made might look for them.
//
// Where callees see their callers, any wrong guess may lead to such a function: an operand may turn out to overload its
// operator, or a method to have been replaced. Hot code that runs no text itself therefore gets two copies.
//
//     if (no function that text has made looks for any of these names) {
//         the code, whose variables are then published only for the compiled functions that ask for them
//     } else {
//         a copy that publishes them all
//     }
//
// Only running text can make the test fail, so it holds to the end of the first copy.
#pragma once

#include "codegen/analysis/inference.h"

#include <span>

namespace farrier::codegen {

/// Takes the functions in turn, until they have grown by `allowance` nodes. Returns whether any has changed, which
/// makes the inference useless.
bool guardUnsoughtScopes(core::Program& program, const Inference& inference, std::span<core::Function* const> functions,
                         int64_t allowance);

} // namespace farrier::codegen
