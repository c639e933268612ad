// What calls and procedures do for the sake of `info frame` and of `catch {tailcall ...}`.
#pragma once

#include "frontend/cloverfield/lowering/lowering.h"

namespace farrier::cloverfield {

/// Has the runtime know of the command while `call` runs it, if anything may ask.
Node* trackCommand(Lowering& lowering, Node* call);

/// Follows the body of a procedure with the tail call that it may have caught.
Node* withCaughtTailCall(Lowering& lowering, BodyEnd end, Node* body);

} // namespace farrier::cloverfield
