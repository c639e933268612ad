// The test that guards against running out of stack.
//
// Until optimisation is over it is a call of a function without effects, so that LLVM keeps one test for a native
// frame however many script functions it has inlined there.
#pragma once

#include <cstdint>

namespace llvm {
class Function;
class Module;
} // namespace llvm

namespace farrier::codegen {

/// Takes how many bytes must be free beyond the usual, and returns an i1.
llvm::Function* stackCheckFunction(llvm::Module& module);

/// In bytes, supposing that no value stays in a register.
uint64_t boundFrameSize(const llvm::Function& function);

/// Turns each call of it into a comparison of the frame's address with the runtime's limit.
void lowerStackChecks(llvm::Module& module);

} // namespace farrier::codegen
