// LLVM's description of the machine that a program is built for.
#pragma once

#include "codegen/codegen.h"

#include <llvm/Support/Error.h>
#include <llvm/Target/TargetMachine.h>

#include <memory>

namespace farrier::codegen {

llvm::Expected<std::unique_ptr<llvm::TargetMachine>> createTargetMachine(const Options& options);

/// The module as an object file or as assembly.
llvm::Expected<std::string> emitMachineCode(llvm::Module& module, llvm::TargetMachine& machine, Output output);

} // namespace farrier::codegen
