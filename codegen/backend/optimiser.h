// Inlines the runtime's fast paths, and runs LLVM's optimiser.
#pragma once

#include <llvm/Support/Error.h>

#include <string>

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace farrier::codegen {

/// Inlines the calls that are marked for it, where the file has their callee. All others go on to call the archive.
llvm::Error inlineFastPaths(llvm::Module& module, const std::string& fastPathsFile);

void optimise(llvm::Module& module, llvm::TargetMachine& machine, unsigned level);

} // namespace farrier::codegen
