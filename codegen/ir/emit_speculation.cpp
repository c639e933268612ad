// Speculation: hot code is emitted for the guessed types alone, with a plain copy to fall back on.
//
// A stretch is a run of statements without a loop or a handler. Its steps are those statements, and the ones in their
// blocks and branches. Until a step has done something that must not happen twice, a guess that fails starts the step
// again in the plain copy, which calls the runtime for everything. That copy goes on to the end of the stretch, and
// only there do the two meet. The quick copy thus has no slow paths that join it, so what one test has shown holds for
// the rest of the stretch. A wrong guess costs one pass through the plain copy, not the rest of a loop.
#include "codegen/ir/function_emitter.h"

#include "frontend/source/override.h"

namespace farrier::codegen {

using namespace core;

namespace {

/// In nodes.
constexpr uint32_t maxStretchSize = 1500;
/// For a stretch within a step of another, so that nesting does not multiply the copies.
constexpr uint32_t maxInnerStretchSize = 120;
/// A shorter plain copy takes no more code than calling it would.
constexpr uint32_t minSizeApart = 60;

} // namespace

void FunctionEmitter::noteEffect() {
    if (speculation_ != nullptr) {
        speculation_->canRetry = false;
    }
}

bool FunctionEmitter::hasSteps(const Node& node) const {
    using enum NodeKind;
    // The others hold values while their operands run. Handing one over pays only where no inner stretch would fit.
    return node.kind == Sequence || node.kind == Block || node.kind == If || node.kind == Label || node.kind == Jump ||
           node.kind == Inlined || (node.kind == Let && (*instance_.summary)[node].size > maxInnerStretchSize);
}

size_t FunctionEmitter::stretchLength(Statements statements) const {
    if (!builder_.isHot || canRetry() || stretch_ != nullptr) {
        return 0;
    }
    const uint32_t maxSize = speculation_ == nullptr ? maxStretchSize : maxInnerStretchSize;
    size_t length = 0;
    for (uint32_t size = 0; length < statements.size(); ++length) {
        const TreeSummary& tree = (*instance_.summary)[*statements[length]];
        size += tree.size;
        if (tree.hasLoop || tree.hasHandler || size > maxSize) {
            break;
        }
    }
    return length;
}

IrValue FunctionEmitter::emitStretch(Statements statements, Use use) {
    Stretch stretch;
    const Override<Stretch*> within(stretch_, &stretch);
    Merge after(builder_, tags::all);
    after.add(emitStatements(statements, use));
    if (!stretch.entries.empty()) {
        uint32_t size = 0;
        for (const Node* statement : statements) {
            size += (*instance_.summary)[*statement].size;
        }
        // Handing variables over keeps them alive, which in a loop would take registers from the quick copy.
        const bool isApart = loopDepth_ == 0 && size >= minSizeApart;
        after.add(isApart ? emitPlainCopyApart(statements, use) : emitPlainCopy(statements, use));
    }
    return after.finish("rejoin");
}

IrValue FunctionEmitter::emitPlainCopy(Statements statements, Use use) {
    stretch_->isPlain = true;
    const Override<bool> cold(builder_.isHot, false);
    const Override<bool> rare(builder_.isRare, true);
    // Nothing leads to its start, so LLVM drops what comes before the first entry.
    builder_.begin(builder_.newBlock("plain"));
    const IrValue value = emitStatements(statements, use);

    const llvm::IRBuilderBase::InsertPointGuard resume(builder_);
    for (const auto& [step, entry] : stretch_->entries) {
        // The plain copy has shown that control never gets to this step.
        if (entry->getParent() == nullptr) {
            builder_.begin(entry);
            builder_.unreachable();
        }
    }
    return value;
}

IrValue FunctionEmitter::emitStep(const Node& step, Use use) {
    if (stretch_->isPlain) {
        if (llvm::BasicBlock* entry = stretch_->entries.lookup(&step)) {
            builder_.CreateBr(entry);
            builder_.begin(entry);
        }
        return emitOnce(step, use);
    }
    Speculation own{*stretch_, step, cleanups_.size(), stretch_->innermostLet};
    Speculation* const outer = std::exchange(speculation_, &own);
    const IrValue value = emitOnce(step, use);
    speculation_ = outer;
    if (!own.canRetry) {
        noteEffect();
    }
    return value;
}

IrValue FunctionEmitter::retry(std::span<const IrValue> held) {
    const bool wasHot = std::exchange(builder_.isHot, false);
    for (const IrValue& value : held) {
        builder_.release(value);
    }
    emitCleanups(speculation_->cleanupDepth);
    builder_.CreateBr(speculation_->exit != nullptr ? speculation_->exit : speculation_->exit = exitToPlainCopy());
    builder_.isHot = wasHot;
    builder_.ClearInsertionPoint();
    return {};
}

llvm::BasicBlock* FunctionEmitter::exitToPlainCopy() {
    Stretch& stretch = speculation_->stretch;
    llvm::BasicBlock* entry = stretch.entries[&speculation_->step] = builder_.newBlock("retry");
    if (speculation_->let == nullptr) {
        return entry;
    }
    const llvm::IRBuilderBase::InsertPointGuard resume(builder_);
    llvm::BasicBlock* exit = builder_.newBlock("hand.over");
    builder_.begin(exit);
    for (const OpenLet* open = speculation_->let; open != nullptr; open = open->outer) {
        llvm::Value*& slot = stretch.handedOver[&open->let];
        slot = slot != nullptr ? slot : builder_.allocate(runtime_.slotType, "temporary");
        builder_.store(slot, builder_.own(open->value));
    }
    builder_.CreateBr(entry);
    return exit;
}

/// In the plain copy, which control may enter within the body.
IrValue FunctionEmitter::emitResumableLet(const Let& let, const IrValue& value, Use use) {
    llvm::Value* slot = stretch_->handedOver.at(&let);
    const TagSet tags = instance_[*let.operands[0]].type.may;
    builder_.store(slot, builder_.own(value));
    temporaries_[let.temporary->index] = {tags, nullptr, nullptr, Ownership::Local, let.temporary};
    const Override<llvm::Value*> inSlot(addresses_[let.temporary->index], slot);
    return emitGuarded(*let.operands[1], use,
                       {.emit = [this, slot, tags] { builder_.release(builder_.load(slot, tags, Ownership::Owned)); },
                        .onlyReleases = true});
}

IrValue FunctionEmitter::assume(const IrValue& value, TagSet tags) {
    if (value.tags.within(tags) || !value.tags.overlaps(tags)) {
        return value;
    }
    builder_.when(builder_.hasTag(value, value.tags - tags), "surprise", Odds::Unlikely, [&] { retry({&value, 1}); });
    return builder_.convert(value, value.tags & tags);
}

std::vector<TagSet> FunctionEmitter::hopedOperands(const Node& node, const Primitive& primitive) const {
    if (!canRetry() || primitive.forms.empty()) {
        return {};
    }
    const std::vector<Type> types = operandTypes(node);
    const FormChoice choice = likelyForms(primitive, types);
    if (!choice.isGeneralRare) {
        return {};
    }
    std::vector<TagSet> hoped(node.operands.size());
    const size_t first = types.size() - hoped.size();
    for (const Form& form : choice.forms) {
        for (size_t index = 0; index < hoped.size(); ++index) {
            hoped[index] |= form.operands[first + index];
        }
    }
    return hoped;
}

std::vector<TagSet> FunctionEmitter::hopedValue(const Node& store) const {
    if (!canRetry() || store.operands.empty() || !instance_.reaches(*store.operands[0])) {
        return {};
    }
    // One test here saves one at each use of the variable, and another before its count is taken.
    const Node& value = *store.operands[0];
    const TagSet likely = instance_[value].type.likely;
    // An element is often missing, or comes from a library, of which the guess knows nothing.
    const bool isElement = value.kind == NodeKind::Apply && value.as<Apply>().primitive->flow == Flow::ReadsElement;
    return likely.isSingle() && !isElement ? std::vector{likely} : std::vector<TagSet>();
}

} // namespace farrier::codegen
