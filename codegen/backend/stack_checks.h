// The test that guards against running out of stack.
//
// Until optimisation is over it is a call of a function without effects, so that LLVM keeps one test for a native
// frame however many script functions it has inlined there.
#pragma once

namespace llvm {
class Function;
class Module;
} // namespace llvm

namespace farrier::codegen {

/// Takes nothing, and returns an i1.
llvm::Function* stackCheckFunction(llvm::Module& module);

/// Turns each call of it into a comparison of the frame's address with the runtime's limit.
void lowerStackChecks(llvm::Module& module);

} // namespace farrier::codegen
