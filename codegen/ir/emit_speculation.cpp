// Speculation: hot code is emitted for the guessed types alone, with a plain copy to fall back on.
//
// Until a statement has done something that must not happen twice, a guess that fails simply starts the statement
// again in its plain copy, which calls the runtime for everything. That copy goes on to the end of the run of
// statements, and only there do the two meet. The quick copy thus has no slow paths that join it, so what one test
// has shown holds for the rest of the run. A wrong guess costs one pass through the plain copy, not the rest of a loop.
#include "codegen/ir/function_emitter.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

/// In nodes. A larger tree speculates in parts, so that nesting does not multiply its copies.
constexpr uint32_t maxSpeculatedSize = 120;
constexpr size_t maxRunLength = 24;

} // namespace

void FunctionEmitter::noteEffect() {
    if (speculation_ != nullptr) {
        speculation_->canRetry = false;
    }
}

bool FunctionEmitter::maySpeculateOn(const Node& node) const {
    const TreeSummary& tree = (*instance_.summary)[node];
    // A block or a sequence does better as a run of its statements.
    const bool isCompound = node.kind == NodeKind::Block || node.kind == NodeKind::Label ||
                            (node.kind == NodeKind::Sequence && node.location.file == nullptr);
    return builder_.isHot && !canRetry() && !isCompound && !tree.hasLoop && !tree.hasHandler &&
           tree.size <= maxSpeculatedSize;
}

size_t FunctionEmitter::runLength(std::span<Node* const> statements) const {
    const auto endsRun = [&](const Node* node) {
        return !maySpeculateOn(*node) || (*instance_.summary)[*node].hasCall;
    };
    statements = statements.first(std::min(statements.size(), maxRunLength));
    return std::max<size_t>(std::ranges::find_if(statements, endsRun) - statements.begin(), 1);
}

IrValue FunctionEmitter::emitRun(std::span<const Node* const> nodes, Use use) {
    const auto useOf = [&](size_t index) { return index + 1 == nodes.size() ? use : Use::Effect; };
    std::vector<Speculation> speculations(nodes.size(), {.cleanupDepth = cleanups_.size()});
    Speculation* const outer = speculation_;
    IrValue value = IrValue::undefined();
    for (size_t index = 0; index < nodes.size() && value.isReached(); ++index) {
        speculation_ = &speculations[index];
        value = emitOnce(*nodes[index], useOf(index));
    }
    speculation_ = outer;
    Merge after(builder_, tags::all);
    after.add(value);

    value = {};
    for (size_t index = 0; index < nodes.size(); ++index) {
        llvm::BasicBlock* entry = speculations[index].retry;
        if (entry != nullptr) {
            if (value.isReached()) {
                builder_.CreateBr(entry);
            }
            builder_.begin(entry);
        }
        if (entry != nullptr || value.isReached()) {
            value = emitCold(*nodes[index], useOf(index));
        }
    }
    after.add(value);
    return after.finish("rejoin");
}

IrValue FunctionEmitter::retry(std::span<const IrValue> held) {
    const bool wasHot = std::exchange(builder_.isHot, false);
    for (const IrValue& value : held) {
        builder_.release(value);
    }
    emitCleanups(speculation_->cleanupDepth);
    builder_.isHot = wasHot;
    if (speculation_->retry == nullptr) {
        speculation_->retry = builder_.newBlock("retry");
    }
    builder_.CreateBr(speculation_->retry);
    builder_.ClearInsertionPoint();
    return {};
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

std::vector<TagSet> FunctionEmitter::hopedValue(const Access& access) const {
    if (!canRetry() || access.operands.empty() || !instance_.reaches(*access.operands[0])) {
        return {};
    }
    // One test here saves one at each use of the variable, and another before its count is taken.
    const Node& value = *access.operands[0];
    const TagSet likely = instance_[value].type.likely;
    // The guess for elements knows nothing of the lists that a library makes.
    const bool isElement = value.kind == NodeKind::Apply && value.as<Apply>().primitive->flow == Flow::ReadsElement;
    return likely.isSingle() && !isElement ? std::vector{likely} : std::vector<TagSet>();
}

} // namespace farrier::codegen
