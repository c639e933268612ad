// Cuts a module into partitions that are compiled on their own, side by side or not at all if the cache has them.
//
// A partition has functions of one source file, either optimised ones or compact ones, and names what it uses of the
// others by symbols that follow from their content. So it stays the same, byte for byte, while other files change.
#pragma once

#include <llvm/ADT/DenseMap.h>

#include <string>
#include <string_view>
#include <vector>

namespace llvm {
class Function;
class Module;
} // namespace llvm

namespace farrier::codegen {

struct Origin {
    std::string_view file;
    uint32_t line = 0;
};

using Origins = llvm::DenseMap<const llvm::Function*, Origin>;

struct Partition {
    /// Bitcode is the only way from one of LLVM's contexts to another, and each thread needs its own.
    std::string bitcode;
    bool isOptimised = false;
};

bool isWorthPartitioning(const llvm::Module& module);

/// Leaves `module` unfit for any use, even to be destroyed.
std::vector<Partition> partition(llvm::Module& module, const Origins& origins);

} // namespace farrier::codegen
