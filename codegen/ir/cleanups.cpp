#include "codegen/ir/cleanups.h"

#include "frontend/source/override.h"

namespace farrier::codegen {

using namespace core;

size_t Cleanups::push(Cleanup cleanup) {
    stack_.push_back(std::move(cleanup));
    return stack_.size() - 1;
}

size_t Cleanups::pushReleases(std::span<const IrValue> values) {
    const size_t depth = stack_.size();
    for (const IrValue& value : values) {
        if (value.needsRelease()) {
            stack_.push_back({.emit = [builder = builder_, value] { builder->release(value); }, .onlyReleases = true});
        }
    }
    return depth;
}

void Cleanups::emitDownTo(size_t depth) {
    for (size_t index = stack_.size(); index-- > depth;) {
        if (const std::function<void()> cleanup = stack_[index].emit; cleanup && !stack_[index].isForFailures) {
            cleanup();
        }
    }
}

llvm::BasicBlock* Cleanups::cleanupBlock(const std::function<void()>& cleanup, llvm::BasicBlock* next) {
    const llvm::IRBuilderBase::InsertPointGuard resume(*builder_);
    const Override<bool> cold(builder_->isHot, false);
    llvm::BasicBlock* block = builder_->newBlock("cleanup");
    builder_->begin(block);
    // Emitting it may add to the cleanups, and so move them.
    const std::function<void()> copy = cleanup;
    copy();
    builder_->CreateBr(next);
    return block;
}

/// The cleanups form a chain, so each is emitted once however many failures pass through it.
llvm::BasicBlock* Cleanups::failureBlock(size_t innermost) {
    size_t depth = innermost;
    while (stack_[depth].onFailure == nullptr && stack_[depth].emit) {
        --depth;
    }
    if (stack_[depth].onFailure == nullptr) {
        stack_[depth].onFailure = builder_->newBlock(depth == 0 ? "unwind" : "handler");
    }
    for (++depth; depth <= innermost; ++depth) {
        llvm::BasicBlock* block = cleanupBlock(stack_[depth].emit, stack_[depth - 1].onFailure);
        stack_[depth].onFailure = block;
    }
    return stack_[innermost].onFailure;
}

/// A second chain runs the innermost releases, which cannot look at the trace, and only then adds to it. So the
/// failures of a whole scope share one call for that.
llvm::BasicBlock* Cleanups::tracingFailureBlock(llvm::Constant* origin) {
    size_t depth = stack_.size() - 1;
    while (stack_[depth].onlyReleases && !stack_[depth].onUntracedFailure.contains(origin)) {
        --depth;
    }
    llvm::BasicBlock* block = stack_[depth].onUntracedFailure[origin];
    if (block == nullptr) {
        const auto trace = [&] {
            llvm::Value* position = builder_->CreateLoad(builder_->getInt64Ty(), builder_->positionAddress());
            builder_->call(module_->runtime.function(Abi::Trace), {origin, position}, false);
        };
        block = cleanupBlock(trace, failureBlock(depth));
        stack_[depth].onUntracedFailure[origin] = block;
    }
    for (++depth; depth < stack_.size(); ++depth) {
        block = cleanupBlock(stack_[depth].emit, block);
        stack_[depth].onUntracedFailure[origin] = block;
    }
    return block;
}

llvm::Constant* Cleanups::positionOf(const Node& node) {
    const LineAndColumn position = node.location.position();
    return builder_->getInt64(uint64_t{position.column} << 32U | position.line);
}

void Cleanups::addToTrace(const Node& node, const Function& running) {
    if (node.location.file != nullptr) {
        builder_->call(module_->runtime.function(Abi::Trace),
                       {module_->data.origin(*node.location.file, running), positionOf(node)}, false);
    }
}

llvm::BasicBlock* Cleanups::failureBlockAt(const Node& node, const Function& running) {
    if (node.location.file == nullptr) {
        return failureBlock();
    }
    // Volatile, or LLVM would merge all of a function's positions in registers, which takes it long and gains nothing.
    builder_->CreateStore(positionOf(node), builder_->positionAddress(), builder_->isOptimised());
    return tracingFailureBlock(module_->data.origin(*node.location.file, running));
}

} // namespace farrier::codegen
