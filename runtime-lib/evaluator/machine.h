// The loop that runs a routine, and the handlers for control, scopes and calls.
#pragma once

#include "runtime-lib/evaluator/code.h"

namespace farrier::rt::evaluator {

/// A new function value for a routine of `unit`.
Handle<Function> instantiate(const Routine& routine, Value unit);

/// The `Entry` of every evaluated function.
Tag enter(uint64_t* result, Function* callee, Tag selfTag, uint64_t selfBits, const Value* arguments, uint32_t count);

namespace handlers {

const Instruction* copy(const Instruction& instruction, Frame& frame);
const Instruction* jump(const Instruction& instruction, Frame& frame);
/// Decides by a boolean.
const Instruction* branch(const Instruction& instruction, Frame& frame);
/// Decides by whether the tag is in the set that is `immediate`.
const Instruction* testType(const Instruction& instruction, Frame& frame);
const Instruction* returnValue(const Instruction& instruction, Frame& frame);
/// Passes the pending failure on.
const Instruction* resume(const Instruction& instruction, Frame& frame);

/// The run is the scope's variables.
const Instruction* enterScope(const Instruction& instruction, Frame& frame);
/// Leaves all scopes beyond the depth that is `immediate`, and then does as `clear` does.
const Instruction* leaveScopes(const Instruction& instruction, Frame& frame);
/// Releases the registers of the run, and leaves them absent.
const Instruction* clear(const Instruction& instruction, Frame& frame);

/// The direct operands are the callee and `this`, and the run is the arguments.
const Instruction* call(const Instruction& instruction, Frame& frame);
/// The operand is the imports.
const Instruction* closure(const Instruction& instruction, Frame& frame);

} // namespace handlers

} // namespace farrier::rt::evaluator
