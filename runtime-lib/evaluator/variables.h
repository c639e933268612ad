// The handlers that find, read and write variables. Each takes the variable as the `subject` of its instruction.
#pragma once

#include "runtime-lib/evaluator/operands.h"

namespace farrier::rt::evaluator {

/// The handlers that write a value find it in their first operand, and the variable's first place in this one.
inline constexpr size_t subjectOperand = 1;

/// For any access but an update. A read whose lookup `creates` yields absent rather than fail.
Handler handlerFor(core::AccessKind access);

/// Stores the result of an update after script code has had the chance to run. False if that fails.
bool storeUpdated(const Instruction& instruction, Frame& frame, Value value);

} // namespace farrier::rt::evaluator
