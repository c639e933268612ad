// A long top level is emitted as many LLVM functions, since LLVM's time grows faster than a function's length.
//
// It runs once, so the variables of its long scopes can be static, which lets the parts share them. Each part returns
// a status that says how it ended.
#include "codegen/ir/function_emitter.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

/// Both in nodes, of which a line has about ten.
constexpr uint32_t maxUnsplitSize = 5000;
constexpr uint32_t partSize = 800;

enum PartStatus : uint8_t { Finished, Failed, FirstJump };

} // namespace

bool FunctionEmitter::isSplit(const Node& node) const {
    // A temporary is a value of one LLVM function, so no part can begin in its scope.
    return source_.index == 0 && loopDepth_ == 0 && letDepth_ == 0 && partExits_ == nullptr &&
           (*instance_.summary)[node].size > maxUnsplitSize;
}

IrValue FunctionEmitter::emitInParts(const Node& sequence, Use use) {
    const Summary& summary = *instance_.summary;
    Statements rest = sequence.operands;
    IrValue value = IrValue::undefined();
    while (rest.size() > 1 && value.isReached()) {
        size_t length = 0;
        for (uint32_t size = 0; size < partSize && length + 1 < rest.size() && !isSplit(*rest[length]); ++length) {
            size += summary[*rest[length]].size;
        }
        value = length > 0 ? runAsPart(rest.first(length)) : emit(*rest.front(), Use::Effect);
        rest = rest.subspan(std::max<size_t>(length, 1));
    }
    return value.isReached() ? emit(*rest.back(), use) : value;
}

llvm::Function* FunctionEmitter::emitPart(bool isWorthOptimising, const std::function<bool()>& body) {
    llvm::Function* part = module_.definePart();
    if (!isWorthOptimising) {
        part->addFnAttr(llvm::Attribute::OptimizeNone);
    }
    const llvm::IRBuilderBase::InsertPointGuard resume(builder_);
    const ValueBuilder::Frame outerFrame = std::exchange(builder_.frame, {part});
    std::vector<Cleanup> outerCleanups = std::exchange(cleanups_, {Cleanup{}});
    auto outerLabels = std::exchange(labels_, {});
    builder_.begin(builder_.newBlock("entry"));
    if (module_.debugInfo != nullptr) {
        builder_.SetCurrentDebugLocation(module_.debugInfo->describe(*part, source_));
    }

    if (body()) {
        builder_.CreateRet(builder_.getInt32(Finished));
    }
    if (llvm::BasicBlock* failed = cleanups_.front().onFailure) {
        builder_.begin(failed);
        builder_.CreateRet(builder_.getInt32(Failed));
    }
    labels_ = std::move(outerLabels);
    cleanups_ = std::move(outerCleanups);
    builder_.frame = outerFrame;
    return part;
}

IrValue FunctionEmitter::runAsPart(Statements statements) {
    std::vector<const Label*> exits;
    bool finishes = false;
    bool fails = false;
    const bool hasLoop =
        std::ranges::any_of(statements, [&](const Node* node) { return (*instance_.summary)[*node].hasLoop; });
    partExits_ = &exits;
    llvm::Function* part = emitPart(hasLoop, [&] {
        finishes = emitStatements(statements, Use::Effect).isReached();
        fails = cleanups_.front().onFailure != nullptr;
        return finishes;
    });
    partExits_ = nullptr;

    llvm::Value* status = builder_.CreateCall(part);
    const auto onStatus = [&](size_t wanted, const std::function<void()>& leave) {
        builder_.when(builder_.CreateICmpEQ(status, builder_.getInt32(wanted)), "part.left", Odds::Unlikely, leave);
    };
    if (fails) {
        onStatus(Failed, [&] {
            builder_.CreateBr(failureBlock());
            builder_.ClearInsertionPoint();
        });
    }
    for (size_t index = 0; index < exits.size(); ++index) {
        onStatus(FirstJump + index, [&] {
            const LabelTarget target = labels_.at(exits[index]);
            const IrValue value = builder_.load(partResult_, instance_[*exits[index]].type.may, Ownership::Owned);
            builder_.release(target.use == Use::Effect ? value : IrValue{});
            jumpTo(target, target.use == Use::Effect ? IrValue::undefined() : value);
        });
    }
    return finishes ? IrValue::undefined() : builder_.unreachable();
}

void FunctionEmitter::leavePart(const Label& label, const IrValue& value) {
    partResult_ = partResult_ != nullptr ? partResult_ : data_.newVariable(runtime_.slotType, "part.result");
    builder_.store(partResult_, builder_.own(value));
    emitCleanups(0);
    const size_t index = std::ranges::find(*partExits_, &label) - partExits_->begin();
    if (index == partExits_->size()) {
        partExits_->push_back(&label);
    }
    builder_.CreateRet(builder_.getInt32(FirstJump + index));
    builder_.ClearInsertionPoint();
}

} // namespace farrier::codegen
