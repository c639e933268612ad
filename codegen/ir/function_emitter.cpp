#include "codegen/ir/function_emitter.h"

#include "frontend/source/override.h"

namespace farrier::codegen {

using namespace core;

FunctionEmitter::FunctionEmitter(ModuleEmitter& module, const Instance& instance, llvm::Function& function)
    : module_(module), runtime_(module.runtime), data_(module.data), storage_(module.inference.storage()),
      instance_(instance), source_(*instance.function), builder_(runtime_, function),
      unseen_(module.inference.program().unseen), temporaries_(source_.variables.size()) {}

void FunctionEmitter::emitBody() {
    builder_.isHot = module_.effort.of(instance_) == Effort::Fast;
    if (module_.debugInfo != nullptr) {
        builder_.SetCurrentDebugLocation(module_.debugInfo->describe(*builder_.frame.function, source_));
    }
    const std::vector<IrValue> inputs = module_.receiveInputs(instance_, *builder_.frame.function, arguments_);
    for (size_t index = 0; const Variable* input : inputsOf(source_)) {
        temporaries_[input->index] = inputs[index++];
    }

    if (instance_.checksStack) {
        checkStack();
    }
    const IrValue result = emit(*source_.body);
    if (result.isReached()) {
        module_.emitReturn(builder_, instance_, result);
    }
    if (llvm::BasicBlock* failed = cleanups_.unwindBlock()) {
        builder_.begin(failed);
        module_.emitReturn(builder_, instance_, {});
    }
}

void FunctionEmitter::checkStack() {
    module_.checkStack(builder_, 0, [&] {
        builder_.CreateBr(cleanups_.failureBlock());
        builder_.ClearInsertionPoint();
    });
}

IrValue FunctionEmitter::fail(const Node& node, bool addsToTrace) {
    if (instance_[node].fails) {
        builder_.CreateBr(addsToTrace ? cleanups_.failureBlockAt(node, *running_) : cleanups_.failureBlock());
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
    builder_.branch(failed, cleanups_.failureBlockAt(node, *running_), succeeded, Odds::Unlikely);
    builder_.begin(succeeded);
}

void FunctionEmitter::setLocation(Location location) {
    if (module_.debugInfo != nullptr && location.file != nullptr) {
        builder_.SetCurrentDebugLocation(module_.debugInfo->locate(*builder_.frame.function, inlinedStart_, location));
    }
}

IrValue FunctionEmitter::emit(const Node& node, Use use) {
    if (speculation_.stretch != nullptr) {
        return emitStep(node, use);
    }
    const Node* const only = &node;
    return speculation_.stretchLength({&only, 1}) > 0 ? emitStretch({&only, 1}, use) : emitOnce(node, use);
}

IrValue FunctionEmitter::emitOnce(const Node& node, Use use) {
    const Override<Stretch*> within(speculation_.stretch, speculation_.hasSteps(node) ? speculation_.stretch : nullptr);
    const IrValue value = emitKind(node, use);
    const TagSet proved = instance_[node].type.may;
    if (!value.isReached() || proved.empty()) {
        return builder_.unreachable();
    }
    if (use == Use::Effect) {
        builder_.release(value);
        return IrValue::undefined();
    }
    return value.tags.overlaps(proved) ? builder_.convert(value, value.tags & proved) : builder_.unreachable();
}

IrValue FunctionEmitter::emitKind(const Node& node, Use use) {
    switch (node.kind) {
    case NodeKind::Constant: return emitConstant(node.as<Constant>());
    case NodeKind::Sequence: return emitSequence(node, use);
    case NodeKind::Block: return emitBlock(node.as<Block>(), use);
    case NodeKind::If: return emitIf(node.as<If>(), use);
    case NodeKind::Loop:
        return !builder_.isOptimised() && module_.effort.optimises(instance_, node) ? emitLoopApart(node)
                                                                                    : emitLoop(node);
    case NodeKind::Label: return emitLabel(node.as<Label>(), use);
    case NodeKind::Jump: return emitJump(node.as<Jump>());
    case NodeKind::Try: return emitTry(node, use);
    case NodeKind::Finally:
        speculation_.noteEffect();
        return emitGuarded(*node.operands[0], use, {[&] { emitCleanupNode(*node.operands[1]); }});
    case NodeKind::Let: return emitLet(node.as<Let>(), use);
    case NodeKind::IsType: return emitIsType(node.as<IsType>());
    case NodeKind::Access: return emitAccess(node.as<Access>(), use);
    case NodeKind::Apply: return emitApply(node.as<Apply>(), use);
    case NodeKind::Call: return emitCall(node.as<Call>());
    case NodeKind::Closure: return emitClosure(node.as<Closure>());
    case NodeKind::Inlined: return emitInlined(node.as<Inlined>(), use);
    case NodeKind::IsFunction: return emitIsFunction(node.as<IsFunction>());
    }
    return {};
}

std::optional<FunctionEmitter::IrValues> FunctionEmitter::emitOperands(const Node& node, size_t first, IrValues values,
                                                                       std::span<const TagSet> hoped) {
    std::optional<IrValues> all =
        emitEach(Statements(node.operands).subspan(first), std::move(values), hoped.subspan(hoped.empty() ? 0 : first));
    setLocation(node.location);
    return all;
}

std::optional<FunctionEmitter::IrValues> FunctionEmitter::emitEach(Statements nodes, IrValues values,
                                                                   std::span<const TagSet> hoped) {
    std::vector<Writes> writesAfter(nodes.size());
    for (size_t index = nodes.size(); index-- > 1;) {
        writesAfter[index - 1] = writesAfter[index];
        writesAfter[index - 1] |= writesOf(*nodes[index]);
    }
    const size_t depth = cleanups_.depth();
    for (size_t index = 0; index < nodes.size(); ++index) {
        IrValue value = emit(*nodes[index]);
        if (!hoped.empty() && value.isReached() && speculation_.canRetry()) {
            value = speculation_.assume(value, hoped[index]);
        }
        if (!value.isReached()) {
            cleanups_.popTo(depth);
            return std::nullopt;
        }
        values.push_back(protect(value, writesAfter[index]));
        cleanups_.pushReleases({&values.back(), 1});
    }
    cleanups_.popTo(depth);
    return values;
}

Writes FunctionEmitter::writesOf(const Node& node) const {
    return {(*instance_.summary)[node].writes.variables, instance_[node].writesMemory};
}

IrValue FunctionEmitter::protect(const IrValue& value, const Writes& writes) {
    const bool isAtRisk = value.ownership == Ownership::Local ? (writes.variables & Writes::bitOf(*value.source)) != 0
                                                              : value.ownership == Ownership::Shared && writes.memory;
    return isAtRisk ? builder_.own(value) : value;
}

IrValue FunctionEmitter::emitConstant(const Constant& constant) {
    if (constant.tag == Tag::String) {
        return {Tag::String, nullptr, data_.string(constant.text)};
    }
    return builder_.fromParts(constant.tag, nullptr, builder_.getInt64(constant.bits), Ownership::Stable);
}

IrValue FunctionEmitter::emitSequence(const Node& sequence, Use use) {
    setLocation(sequence.location);
    return isSplit(sequence) ? emitInParts(sequence, use) : emitStatements(sequence.operands, use);
}

IrValue FunctionEmitter::emitStatements(Statements statements, Use use) {
    IrValue value = IrValue::undefined();
    for (Statements rest = statements; !rest.empty() && value.isReached();) {
        const size_t length = std::max<size_t>(speculation_.stretchLength(rest), 1);
        const Use lastUse = length == rest.size() ? use : Use::Effect;
        value = length > 1 ? emitStretch(rest.first(length), lastUse) : emit(*rest.front(), lastUse);
        rest = rest.subspan(length);
    }
    return value;
}

IrValue FunctionEmitter::emitCold(const Node& node, Use use) {
    const Override<bool> rare(builder_.isRare, builder_.isRare || builder_.isHot);
    const Override<bool> cold(builder_.isHot, false);
    return emit(node, use);
}

IrValue FunctionEmitter::emitIf(const If& branch, Use use) {
    std::optional<bool> known = instance_[*branch.operands[0]].truth;
    if (known && unsoughtTestIn(branch, unseen_) != nullptr) {
        return emit(*branch.operands[1], use);
    }
    const IrValue value = emit(*branch.operands[0], known ? Use::Effect : Use::Value);
    if (!value.isReached()) {
        return {};
    }
    llvm::Value* condition = known ? nullptr : builder_.convert(value, Tag::Bool).payload;
    if (const auto* constant = llvm::dyn_cast_or_null<llvm::ConstantInt>(condition)) {
        known = constant->isOne();
    }
    if (known) {
        return emit(*branch.operands[*known ? 1 : 2], use);
    }

    const Expect expect = instance_[branch].expect;
    const Odds odds = expect == Expect::Either ? Odds::Even : expect == Expect::True ? Odds::Likely : Odds::Unlikely;
    llvm::BasicBlock* whenFalse = builder_.newBlock("else");
    builder_.require(condition, whenFalse, "then", odds);
    const llvm::DebugLoc location = builder_.getCurrentDebugLocation();
    const bool couldRetry = speculation_.canRetry();
    const auto emitBranch = [&](const Node& node, bool isExpected) {
        return isExpected ? emit(node, use) : couldRetry ? speculation_.retry() : emitCold(node, use);
    };

    Merge after(builder_, instance_[branch].type.may);
    after.add(emitBranch(*branch.operands[1], expect != Expect::False));
    // What happens in one branch does not keep the other from retrying.
    const bool hadEffect = couldRetry && !std::exchange(speculation_.step->canRetry, true);
    builder_.begin(whenFalse);
    builder_.SetCurrentDebugLocation(location);
    after.add(emitBranch(*branch.operands[2], expect != Expect::True));
    if (hadEffect) {
        speculation_.noteEffect();
    }
    return after.finish("end.if");
}

IrValue FunctionEmitter::emitLoop(const Node& loop) {
    const Override<LoopConstants> constants(loopConstants_, prepareConstants(loop));
    llvm::BasicBlock* head = builder_.newBlock("loop");
    builder_.CreateBr(head);
    builder_.begin(head);
    const Override<bool> hot(builder_.isHot, builder_.isOptimised());
    const Override<bool> usual(builder_.isRare, false);
    const Override<const Node*> innermost(loop_, &loop);
    if (emit(*loop.operands[0], Use::Effect).isReached()) {
        builder_.CreateBr(head);
        builder_.ClearInsertionPoint();
    }
    return {};
}

IrValue FunctionEmitter::emitLabel(const Label& label, Use use) {
    Merge after(builder_, instance_[label].type.may);
    labels_.insert_or_assign(&label, LabelTarget{&after, cleanups_.depth(), use});
    after.add(emit(*label.operands[0], use));
    return after.finish(symbolText(label.name));
}

IrValue FunctionEmitter::emitJump(const Jump& jump) {
    const auto target = labels_.find(jump.target);
    const IrValue value = emit(*jump.operands[0], target != labels_.end() ? target->second.use : Use::Value);
    if (value.isReached()) {
        setLocation(jump.location);
        jumpTo(*jump.target, value);
    }
    return {};
}

void FunctionEmitter::jumpTo(const Label& label, const IrValue& value) {
    const auto found = labels_.find(&label);
    if (found == labels_.end()) {
        leavePart(label, value);
        return;
    }
    const LabelTarget target = found->second;
    const IrValue kept = value.ownership == Ownership::Stable ? value : builder_.own(value);
    cleanups_.emitDownTo(target.cleanupDepth);
    target.merge->add(kept);
}

IrValue FunctionEmitter::emitTry(const Node& attempt, Use use) {
    Merge after(builder_, instance_[attempt].type.may);
    cleanups_.pushHandler();
    after.add(emit(*attempt.operands[0], use));
    llvm::BasicBlock* handler = cleanups_.popHandler();
    if (handler != nullptr) {
        builder_.begin(handler);
        after.add(instance_[attempt].entersHandler ? emitCold(*attempt.operands[1], use) : builder_.unreachable());
    }
    return after.finish("end.try");
}

IrValue FunctionEmitter::emitGuarded(const Node& body, Use use, const Cleanup& cleanup) {
    cleanups_.push(cleanup);
    IrValue value = emit(body, use);
    cleanups_.pop();
    if (value.isReached()) {
        value = value.ownership == Ownership::Stable ? value : builder_.own(value);
        cleanup.emit();
    }
    return value;
}

void FunctionEmitter::emitCleanupNode(const Node& node) {
    const Override<Stretch*> outside(speculation_.stretch, nullptr);
    const Override<Step*> unspeculated(speculation_.step, nullptr);
    emit(node, Use::Effect);
}

IrValue FunctionEmitter::emitLet(const Let& let, Use use) {
    const Node& body = *let.operands[1];
    IrValue value = emit(*let.operands[0]);
    if (const std::vector<TagSet> hoped = speculation_.hopedValue(let); !hoped.empty() && value.isReached()) {
        value = speculation_.assume(value, hoped.front());
    }
    if (!value.isReached()) {
        return {};
    }
    value = protect(value, writesOf(body));
    if (speculation_.stretch != nullptr && speculation_.stretch->isPlain &&
        speculation_.stretch->handedOver.contains(&let)) {
        return emitResumableLet(let, value, use);
    }
    const OpenLet open{let, value, speculation_.stretch != nullptr ? speculation_.stretch->innermostLet : nullptr};
    std::optional<Override<const OpenLet*>> within;
    if (speculation_.stretch != nullptr) {
        within.emplace(speculation_.stretch->innermostLet, &open);
    }
    temporaries_[let.temporary->index] = value;
    if (value.needsRelease()) {
        temporaries_[let.temporary->index].ownership = Ownership::Local;
        temporaries_[let.temporary->index].source = let.temporary;
    }
    return value.needsRelease()
               ? emitGuarded(body, use, {.emit = [this, value] { builder_.release(value); }, .onlyReleases = true})
               : emit(body, use);
}

IrValue FunctionEmitter::emitIsType(const IsType& test) {
    const IrValue value = emit(*test.operands[0]);
    if (!value.isReached()) {
        return {};
    }
    llvm::Value* outcome = builder_.hasTag(value, test.tags);
    builder_.release(value);
    return {Tag::Bool, nullptr, outcome};
}

} // namespace farrier::codegen
