#include "codegen/ir/speculation.h"

#include "codegen/analysis/forms.h"

namespace farrier::codegen {

using namespace core;

namespace {

/// In nodes.
constexpr uint32_t maxStretchSize = 1500;
/// For a stretch within a step of another, so that nesting does not multiply the copies.
constexpr uint32_t maxInnerStretchSize = 120;

} // namespace

void Speculation::noteEffect() {
    if (step != nullptr) {
        step->canRetry = false;
    }
}

void Speculation::noteGuess(TagSet possible, TagSet hoped) {
    const TagSet surprises = possible - hoped;
    step->stretch.guessesNumbers |=
        hoped.overlaps(tags::number) && surprises.overlaps(tags::number | Tag::String | Tag::Cell);
}

bool Speculation::hasSteps(const Node& node) const {
    using enum NodeKind;
    // The others hold values while their operands run. Handing one over pays only where no inner stretch would fit.
    return node.kind == Sequence || node.kind == Block || node.kind == If || node.kind == Label || node.kind == Jump ||
           node.kind == Inlined || (node.kind == Let && (*instance_.summary)[node].size > maxInnerStretchSize);
}

size_t Speculation::stretchLength(std::span<const Node* const> statements) const {
    if (!builder_.isHot || canRetry() || stretch != nullptr || isInSecondTier) {
        return 0;
    }
    const uint32_t maxSize = step == nullptr ? maxStretchSize : maxInnerStretchSize;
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

IrValue Speculation::retry(std::span<const IrValue> held) {
    const bool wasHot = std::exchange(builder_.isHot, false);
    for (const IrValue& value : held) {
        builder_.release(value);
    }
    cleanups_.emitDownTo(step->cleanupDepth);
    builder_.CreateBr(step->exit != nullptr ? step->exit : step->exit = exitToPlainCopy());
    builder_.isHot = wasHot;
    builder_.ClearInsertionPoint();
    return {};
}

llvm::BasicBlock* Speculation::exitToPlainCopy() {
    Stretch& whole = step->stretch;
    llvm::BasicBlock* entry = whole.entries[&step->node] = builder_.newBlock("retry");
    if (step->let == nullptr) {
        return entry;
    }
    const llvm::IRBuilderBase::InsertPointGuard resume(builder_);
    llvm::BasicBlock* exit = builder_.newBlock("hand.over");
    builder_.begin(exit);
    for (const OpenLet* open = step->let; open != nullptr; open = open->outer) {
        llvm::Value*& slot = whole.handedOver[&open->let];
        slot = slot != nullptr ? slot : builder_.allocate(runtime_.slotType, "temporary");
        builder_.store(slot, builder_.own(open->value));
    }
    builder_.CreateBr(entry);
    return exit;
}

IrValue Speculation::assume(const IrValue& value, TagSet tags) {
    if (value.tags.within(tags) || !value.tags.overlaps(tags)) {
        return value;
    }
    noteGuess(value.tags, tags);
    builder_.when(builder_.hasTag(value, value.tags - tags), "surprise", Odds::Unlikely, [&] { retry({&value, 1}); });
    return builder_.convert(value, value.tags & tags);
}

std::vector<TagSet> Speculation::hopedOperands(const Node& node, const Primitive& primitive,
                                               std::span<const Type> types) const {
    const FormChoice choice = likelyForms(primitive, types);
    if (!choice.isGeneralRare) {
        return {};
    }
    std::vector<TagSet> hoped;
    for (size_t index = types.size() - node.operands.size(); index < types.size(); ++index) {
        hoped.push_back(choice.readsText(index) ? tags::all : choice.takenAt(index));
    }
    return hoped;
}

std::vector<TagSet> Speculation::hopedValue(const Node& store) const {
    if (!canRetry() || store.operands.empty() || !instance_.reaches(*store.operands[0])) {
        return {};
    }
    // One test here saves one at each use of the variable, and another before its count is taken.
    const Node& value = *store.operands[0];
    const TagSet likely = instance_[value].type.likely;
    // An element is often missing, or comes from a library, of which the guess knows nothing.
    const bool isElement = value.kind == NodeKind::Apply && value.as<Apply>().primitive->flow == Flow::ReadsElement;
    return likely.isSingle() && likely != Tag::Absent && !isElement ? std::vector{likely} : std::vector<TagSet>();
}

} // namespace farrier::codegen
