// The copies of a stretch: the quick one, and then the one that it falls back on. See speculation.h.
#include "codegen/ir/function_emitter.h"

#include "frontend/source/override.h"

namespace farrier::codegen {

using namespace core;

namespace {

/// In nodes. A shorter plain copy takes no more code than calling it would.
constexpr uint32_t minSizeApart = 60;
/// Of the loop. A second tier takes longer to build than the quick copy does.
constexpr uint32_t maxSizeWithSecondTier = 150;

} // namespace

IrValue FunctionEmitter::emitStretch(Statements statements, Use use) {
    Stretch stretch;
    const Override<Stretch*> within(speculation_.stretch, &stretch);
    Merge after(builder_, tags::all);
    after.add(emitStatements(statements, use));
    if (!stretch.entries.empty()) {
        uint32_t size = 0;
        for (const Node* statement : statements) {
            size += (*instance_.summary)[*statement].size;
        }
        // Handing variables over keeps them alive, which in a loop would take registers from the quick copy.
        const bool isApart = loop_ == nullptr && size >= minSizeApart;
        after.add(isApart ? emitPlainCopyApart(statements, use) : emitPlainCopy(statements, use));
    }
    return after.finish("rejoin");
}

bool FunctionEmitter::deservesSecondTier() const {
    const Stretch& stretch = *speculation_.stretch;
    if (loop_ == nullptr || speculation_.step != nullptr || !stretch.guessesNumbers || !stretch.isInDoubt) {
        return false;
    }
    const TreeSummary& body = (*instance_.summary)[*loop_->operands[0]];
    return !body.hasLoop && !body.hasCall && body.size <= maxSizeWithSecondTier;
}

IrValue FunctionEmitter::emitPlainCopy(Statements statements, Use use) {
    speculation_.stretch->isPlain = true;
    const Override<bool> secondTier(speculation_.isInSecondTier, deservesSecondTier());
    const Override<bool> cold(builder_.isHot, speculation_.isInSecondTier);
    const Override<bool> rare(builder_.isRare, true);
    // Nothing leads to its start, so LLVM drops what comes before the first entry.
    builder_.begin(builder_.newBlock("plain"));
    const IrValue value = emitStatements(statements, use);

    const llvm::IRBuilderBase::InsertPointGuard resume(builder_);
    for (const auto& [step, entry] : speculation_.stretch->entries) {
        // The plain copy has shown that control never gets to this step.
        if (entry->getParent() == nullptr) {
            builder_.begin(entry);
            builder_.unreachable();
        }
    }
    return value;
}

IrValue FunctionEmitter::emitStep(const Node& step, Use use) {
    if (speculation_.stretch->isPlain) {
        if (llvm::BasicBlock* entry = speculation_.stretch->entries.lookup(&step)) {
            builder_.CreateBr(entry);
            builder_.begin(entry);
        }
        return emitOnce(step, use);
    }
    Step own{*speculation_.stretch, step, cleanups_.depth(), speculation_.stretch->innermostLet};
    Step* const outer = std::exchange(speculation_.step, &own);
    const IrValue value = emitOnce(step, use);
    speculation_.step = outer;
    if (!own.canRetry) {
        speculation_.noteEffect();
    }
    return value;
}

/// In the plain copy, which control may enter within the body.
IrValue FunctionEmitter::emitResumableLet(const Let& let, const IrValue& value, Use use) {
    llvm::Value* slot = speculation_.stretch->handedOver.at(&let);
    const TagSet tags = instance_[*let.operands[0]].type.may;
    builder_.store(slot, builder_.own(value));
    temporaries_[let.temporary->index] = {tags, nullptr, nullptr, Ownership::Local, let.temporary};
    const Override<llvm::Value*> inSlot(variables_.addressOf(*let.temporary), slot);
    return emitGuarded(*let.operands[1], use,
                       {.emit = [this, slot, tags] { builder_.release(builder_.load(slot, tags, Ownership::Owned)); },
                        .onlyReleases = true});
}

} // namespace farrier::codegen
