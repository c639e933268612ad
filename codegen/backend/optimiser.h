// Inlines the runtime's fast paths, and runs LLVM's optimiser.
#pragma once

#include <llvm/Support/Error.h>

#include <memory>

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace farrier::codegen {

/// Inlines the calls that are marked for it. All others go on to call the runtime's archive.
llvm::Error inlineFastPaths(llvm::Module& module, std::unique_ptr<llvm::Module> fastPaths);

void optimise(llvm::Module& module, llvm::TargetMachine& machine, unsigned level);

} // namespace farrier::codegen
