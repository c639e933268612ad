// Leaving a part of the tree early, by a jump or a failure.
#include "codegen/ir/function_emitter.h"

#include "frontend/source/override.h"

namespace farrier::codegen {

using namespace core;

size_t FunctionEmitter::pushReleases(std::span<const IrValue> values) {
    const size_t depth = cleanups_.size();
    for (const IrValue& value : values) {
        if (value.needsRelease()) {
            cleanups_.push_back({.emit = [this, value] { builder_.release(value); }, .onlyReleases = true});
        }
    }
    return depth;
}

void FunctionEmitter::emitCleanups(size_t depth) {
    for (size_t index = cleanups_.size(); index-- > depth;) {
        if (const std::function<void()> cleanup = cleanups_[index].emit; cleanup && !cleanups_[index].isForFailures) {
            cleanup();
        }
    }
}

llvm::BasicBlock* FunctionEmitter::cleanupBlock(const std::function<void()>& cleanup, llvm::BasicBlock* next) {
    const llvm::IRBuilderBase::InsertPointGuard resume(builder_);
    const Override<bool> cold(builder_.isHot, false);
    llvm::BasicBlock* block = builder_.newBlock("cleanup");
    builder_.begin(block);
    // Emitting it may add to the cleanups, and so move them.
    const std::function<void()> copy = cleanup;
    copy();
    builder_.CreateBr(next);
    return block;
}

/// The cleanups form a chain, so each is emitted once however many failures pass through it.
llvm::BasicBlock* FunctionEmitter::failureBlock(size_t innermost) {
    size_t depth = innermost;
    while (cleanups_[depth].onFailure == nullptr && cleanups_[depth].emit) {
        --depth;
    }
    if (cleanups_[depth].onFailure == nullptr) {
        cleanups_[depth].onFailure = builder_.newBlock(depth == 0 ? "unwind" : "handler");
    }
    for (++depth; depth <= innermost; ++depth) {
        llvm::BasicBlock* block = cleanupBlock(cleanups_[depth].emit, cleanups_[depth - 1].onFailure);
        cleanups_[depth].onFailure = block;
    }
    return cleanups_[innermost].onFailure;
}

/// A second chain runs the innermost releases, which cannot look at the trace, and only then adds to it. So the
/// failures of a whole scope share one call for that.
llvm::BasicBlock* FunctionEmitter::tracingFailureBlock(llvm::Constant* origin) {
    size_t depth = cleanups_.size() - 1;
    while (cleanups_[depth].onlyReleases && !cleanups_[depth].onUntracedFailure.contains(origin)) {
        --depth;
    }
    llvm::BasicBlock* block = cleanups_[depth].onUntracedFailure[origin];
    if (block == nullptr) {
        const auto trace = [&] {
            llvm::Value* position = builder_.CreateLoad(builder_.getInt64Ty(), builder_.positionAddress());
            builder_.call(runtime_.function(Abi::Trace), {origin, position}, false);
        };
        block = cleanupBlock(trace, failureBlock(depth));
        cleanups_[depth].onUntracedFailure[origin] = block;
    }
    for (++depth; depth < cleanups_.size(); ++depth) {
        block = cleanupBlock(cleanups_[depth].emit, block);
        cleanups_[depth].onUntracedFailure[origin] = block;
    }
    return block;
}

llvm::Constant* FunctionEmitter::positionOf(const Node& node) {
    const LineAndColumn position = node.location.position();
    return builder_.getInt64(uint64_t{position.column} << 32U | position.line);
}

void FunctionEmitter::addToTrace(const Node& node, const Function& running) {
    if (node.location.file != nullptr) {
        builder_.call(runtime_.function(Abi::Trace), {data_.origin(*node.location.file, running), positionOf(node)},
                      false);
    }
}

llvm::BasicBlock* FunctionEmitter::failureBlockAt(const Node& node) {
    if (node.location.file == nullptr) {
        return failureBlock();
    }
    // Volatile, or LLVM would merge all of a function's positions in registers, which takes it long and gains nothing.
    builder_.CreateStore(positionOf(node), builder_.positionAddress(), builder_.isOptimised());
    return tracingFailureBlock(data_.origin(*node.location.file, *running_));
}

IrValue FunctionEmitter::fail(const Node& node, bool addsToTrace) {
    if (instance_[node].fails) {
        builder_.CreateBr(addsToTrace ? failureBlockAt(node) : failureBlock());
        builder_.ClearInsertionPoint();
    }
    return builder_.unreachable();
}

void FunctionEmitter::failIf(llvm::Value* failed, const Node& node) {
    if (failed == nullptr || !instance_[node].fails) {
        return;
    }
    if (builder_.isHot) {
        builder_.when(failed, "failed", Odds::Unlikely, [&] { fail(node); });
        return;
    }
    // Storing the position even when nothing fails takes less code than a block of its own.
    llvm::BasicBlock* succeeded = builder_.newBlock("next");
    builder_.branch(failed, failureBlockAt(node), succeeded, Odds::Unlikely);
    builder_.begin(succeeded);
}

} // namespace farrier::codegen
