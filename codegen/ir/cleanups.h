// Leaving a part of the tree early, by a jump or a failure.
#pragma once

#include "codegen/ir/module_emitter.h"

#include <functional>
#include <map>
#include <span>
#include <vector>

namespace farrier::codegen {

/// What must be done when control leaves a part of the tree early.
struct Cleanup {
    /// Empty at a handler, where failures stop.
    std::function<void()> emit;
    /// Where a failure goes from here. Made when first needed.
    llvm::BasicBlock* onFailure = nullptr;
    bool isForFailures = false;
    /// It does nothing that could look at the trace of a failure, or add to it.
    bool onlyReleases = false;
    /// By origin, where a failure goes whose place is yet to be added to the trace.
    std::map<llvm::Constant*, llvm::BasicBlock*> onUntracedFailure;
};

/// The cleanups around the node that is being emitted, within one LLVM function.
class Cleanups {
public:
    Cleanups(ModuleEmitter& module, ValueBuilder& builder) : module_(&module), builder_(&builder), stack_(1) {}

    size_t depth() const { return stack_.size(); }
    /// These two return the depth to pop back to.
    size_t push(Cleanup cleanup);
    size_t pushReleases(std::span<const IrValue> values);
    void pop() { stack_.pop_back(); }
    void popTo(size_t depth) { stack_.resize(depth); }

    /// Failures stop here, until `popHandler` says where they have gone. That is null if there were none.
    void pushHandler() { stack_.emplace_back(); }
    llvm::BasicBlock* popHandler() {
        llvm::BasicBlock* handler = stack_.back().onFailure;
        pop();
        return handler;
    }
    /// The same for the failures that leave the function.
    llvm::BasicBlock* unwindBlock() const { return stack_.front().onFailure; }

    /// For a jump.
    void emitDownTo(size_t depth);
    /// For a failure whose place is already in the trace.
    llvm::BasicBlock* failureBlock() { return failureBlock(stack_.size() - 1); }
    /// Stores the position of the node first. `running` is the function that the script would say it is in.
    llvm::BasicBlock* failureBlockAt(const core::Node& node, const core::Function& running);
    void addToTrace(const core::Node& node, const core::Function& running);

private:
    llvm::BasicBlock* cleanupBlock(const std::function<void()>& cleanup, llvm::BasicBlock* next);
    llvm::BasicBlock* failureBlock(size_t innermost);
    /// For a failure whose position has been stored.
    llvm::BasicBlock* tracingFailureBlock(llvm::Constant* origin);
    llvm::Constant* positionOf(const core::Node& node);

    ModuleEmitter* module_;
    ValueBuilder* builder_;
    /// The first is the handler that leaves the function.
    std::vector<Cleanup> stack_;
};

} // namespace farrier::codegen
