// The loop that runs a routine, and the handlers for control, scopes and calls.
#pragma once

#include "runtime-lib/evaluator/code.h"

namespace farrier::rt::evaluator {

/// A new function value for a routine of `unit`.
Handle<Function> instantiate(const Routine& routine, Value unit);

/// The `Entry` of every evaluated function.
Tag enter(uint64_t* result, Function* callee, Tag selfTag, uint64_t selfBits, const Value* arguments, uint32_t count);

namespace handlers {

extern const Handler copy;
/// By their number, less one: these copy their operands to the run.
extern const Handler gather[maxDirectOperands];
extern const Handler jump;
/// Decides by a boolean.
extern const Handler branch;
/// Decides by whether the tag is in the set that is `immediate`.
extern const Handler testType;
extern const Handler returnValue;
/// Passes the pending failure on.
extern const Handler resume;

/// The run is the scope's variables.
extern const Handler enterScope;
/// Leaves all scopes beyond the depth that is `immediate`, and then does as `clear` does.
extern const Handler leaveScopes;
/// Releases the registers of the run, and leaves them absent.
extern const Handler clear;

/// The direct operands are the callee and `this`, and the run is the arguments.
extern const Handler call;
/// The operand is the imports.
extern const Handler closure;

} // namespace handlers

} // namespace farrier::rt::evaluator
