// Compiles a large module as several objects, side by side.
#pragma once

#include <llvm/Support/Error.h>

#include <functional>
#include <string>
#include <vector>

namespace llvm {
class Module;
}

namespace farrier::codegen {

/// Small programs are compiled whole, since nothing is then kept from being inlined.
bool isWorthPartitioning(const llvm::Module& module);

/// `compile` is called from several threads, each time with a module in a context of its own. The partitions depend on
/// the module alone, so the result is the same on any machine.
llvm::Expected<std::vector<std::string>>
compileInPartitions(llvm::Module& module, const std::function<llvm::Expected<std::string>(llvm::Module&)>& compile);

} // namespace farrier::codegen
