// DWARF for scripts. It also carries source lines through the optimiser, for the comments in printed IR.
#pragma once

#include "frontend/core/tree.h"

#include <llvm/IR/DebugLoc.h>

#include <map>
#include <memory>

namespace llvm {
class AllocaInst;
class DIBuilder;
class DIFile;
class DISubprogram;
class DIType;
class Function;
class Module;
} // namespace llvm

namespace farrier::codegen {

class DebugInfo {
public:
    DebugInfo(llvm::Module& module, const core::Program& program, std::string folder, bool isOptimised,
              bool describesVariables);
    DebugInfo(const DebugInfo&) = delete;
    DebugInfo& operator=(const DebugInfo&) = delete;
    ~DebugInfo();

    /// Gives the location of the function's start.
    llvm::DebugLoc describe(llvm::Function& compiled, const core::Function& function);
    /// The same for a copy of the function's body within another function.
    llvm::DebugLoc describeInlined(const core::Function& function, const llvm::DebugLoc& call);
    /// `tags` says how the storage holds its value: unboxed if there is one, else in a slot.
    void describe(llvm::AllocaInst& storage, const core::Variable& variable, TagSet tags, const llvm::DebugLoc& where);
    /// `inlined` is empty, or what `describeInlined` gave for the code that the location is in.
    llvm::DebugLoc locate(const llvm::Function& compiled, const llvm::DebugLoc& inlined, Location location);
    void finish();

    /// The source file that has this name in the debug information, or null.
    const SourceFile* sourceNamed(std::string_view name) const;

private:
    llvm::DIFile* fileOf(const SourceFile* source);
    llvm::DIType* typeOf(TagSet tags);

    std::unique_ptr<llvm::DIBuilder> builder_;
    std::string folder_;
    bool isOptimised_;
    bool describesVariables_;
    std::map<const SourceFile*, llvm::DIFile*> files_;
    llvm::DIType* slotType_ = nullptr;
};

} // namespace farrier::codegen
