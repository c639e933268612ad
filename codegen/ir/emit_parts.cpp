// Parts of an instance that become LLVM functions of their own. Each returns a status that says how it ended.
//
// A long top level is cut into runs of statements, since LLVM's time grows faster than a function's length. It runs
// once, so the variables of its long scopes can be static, which lets the parts share them. A hot loop is taken out of
// a compact function, so that it alone is optimised. And the plain copy of a long stretch is taken out of an optimised
// function, so that it is not.
#include "codegen/ir/function_emitter.h"

#include "codegen/ir/captures.h"
#include "frontend/source/override.h"

#include <llvm/ADT/SetVector.h>

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

/// Both in nodes, of which a line has about ten.
constexpr uint32_t maxUnsplitSize = 5000;
constexpr uint32_t partSize = 800;

enum PartStatus : uint8_t { Finished, Failed, FirstJump };

void collectVariables(const Instance& instance, const Node& node, llvm::SetVector<const Variable*>& variables) {
    if (!instance.reaches(node)) {
        return;
    }
    for (const Place& place : instance[node].places) {
        if (place.variable != nullptr) {
            variables.insert(place.variable);
        }
    }
    // Leaving a block releases its variables, even those that it has not used on the way.
    if (node.kind == NodeKind::Block) {
        variables.insert(node.as<Block>().scope->variables.begin(), node.as<Block>().scope->variables.end());
    }
    for (const Node* operand : node.operands) {
        collectVariables(instance, *operand, variables);
    }
}

} // namespace

bool FunctionEmitter::isSplit(const Node& node) const {
    return source_.index == 0 && loop_ == nullptr && part_ == nullptr && !builder_.isOptimised() &&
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
        const auto statements = [&] { return emitStatements(rest.first(length), Use::Effect).isReached(); };
        value = length > 0 ? callPart(emitPart(Effort::Compact, statements)) : emit(*rest.front(), Use::Effect);
        rest = rest.subspan(std::max<size_t>(length, 1));
    }
    return value.isReached() ? emit(*rest.back(), use) : value;
}

/// The loop works on copies of the variables around it, which LLVM can keep in registers.
IrValue FunctionEmitter::emitLoopApart(const Node& loop) {
    const Node* const only = &loop;
    std::vector<Handover> registers = registersOf({&only, 1});
    return callPart(emitPart(Effort::FastLoops, [&] {
        for (Handover& each : registers) {
            variables_.addressOf(*each.variable) = nullptr;
            variables_.allocateVariable(*each.variable, false);
            each.copy = variables_.addressOf(*each.variable);
            variables_.copyVariable(*each.variable, each.outer, each.copy);
        }
        cleanups_.push({[&] { copyBack(registers); }});
        return emitLoop(loop).isReached();
    }));
}

/// It works on copies in memory, so that the variables themselves can stay in registers.
IrValue FunctionEmitter::emitPlainCopyApart(Statements statements, Use use) {
    llvm::BasicBlock* leaving = builder_.newBlock("plain");
    llvm::PHINode* chosen =
        llvm::PHINode::Create(builder_.getInt32Ty(), speculation_.stretch->entries.size(), "step", leaving);
    for (uint32_t number = 0; auto& [step, entry] : speculation_.stretch->entries) {
        builder_.begin(entry);
        builder_.CreateBr(leaving);
        chosen->addIncoming(builder_.getInt32(number++), entry);
        entry = builder_.newBlock("retry");
    }
    builder_.begin(leaving);
    std::vector<Handover> registers = registersOf(statements);
    for (Handover& each : registers) {
        each.copy = builder_.allocate(variables_.typeOf(*each.variable, true), "copy");
        variables_.copyVariable(*each.variable, each.outer, each.copy);
    }

    IrValue value;
    const Part part = emitPart(Effort::Compact, [&] {
        for (const Handover& each : registers) {
            variables_.addressOf(*each.variable) = each.copy;
        }
        llvm::SwitchInst* jump = builder_.CreateSwitch(chosen, speculation_.stretch->entries.front().second);
        for (uint32_t number = 0; const auto& [step, entry] : speculation_.stretch->entries) {
            jump->addCase(builder_.getInt32(number++), entry);
        }
        value = emitPlainCopy(statements, use);
        if (value.isReached()) {
            builder_.store(partResult_, builder_.own(value));
        }
        return value.isReached();
    });
    const Override<bool> cold(builder_.isHot, false);
    const Override<bool> rare(builder_.isRare, true);
    return callPart(part, [&] { copyBack(registers); }).isReached()
               ? builder_.load(partResult_, value.tags, Ownership::Owned)
               : IrValue{};
}

std::vector<FunctionEmitter::Handover> FunctionEmitter::registersOf(Statements trees) {
    llvm::SetVector<const Variable*> variables;
    Writes writes;
    for (const Node* tree : trees) {
        collectVariables(instance_, *tree, variables);
        writes |= writesOf(*tree);
    }
    std::vector<Handover> registers;
    for (const Variable* variable : variables) {
        llvm::Value* address = variables_.addressOf(*variable);
        if (address != nullptr && variable->kind != VariableKind::Temporary &&
            storage_.of(*variable) == StorageKind::Register) {
            registers.push_back({variable, address, (writes.variables & Writes::bitOf(*variable)) != 0});
        }
    }
    return registers;
}

void FunctionEmitter::copyBack(std::span<const Handover> registers) {
    for (const Handover& each : registers) {
        if (each.isWritten) {
            variables_.copyVariable(*each.variable, each.copy, each.outer);
        }
    }
}

FunctionEmitter::Part FunctionEmitter::emitPart(Effort effort, const std::function<bool()>& body) {
    Part part{.function = module_.definePart(*builder_.frame.function, effort)};
    if (partResult_ == nullptr) {
        // Parts within parts use it too, so it lies in the outermost function.
        partResult_ = builder_.allocate(runtime_.slotType, "part.result");
    }
    const llvm::IRBuilderBase::InsertPointGuard resume(builder_);
    const Override<Part*> within(part_, &part);
    const Override<ValueBuilder::Frame> ownFrame(builder_.frame, {part.function});
    const Override<Cleanups> ownCleanups(cleanups_, {module_, builder_});
    const Override<decltype(labels_)> ownLabels(labels_, {});
    // Storage that the part allocates is its own. A split top level has too many variables to copy for each part, and
    // never emits a statement twice.
    std::optional<Override<VariableStorage::Allocations>> ownStorage;
    if (effort != Effort::Compact || builder_.isHot) {
        ownStorage.emplace(variables_.allocations(), variables_.allocations());
    }
    const Override<llvm::DebugLoc> ownScope(inlinedStart_, {});
    builder_.begin(builder_.newBlock("entry"));
    if (module_.debugInfo != nullptr) {
        builder_.SetCurrentDebugLocation(module_.debugInfo->describe(*part.function, source_));
    }

    part.finishes = body();
    if (part.finishes) {
        builder_.CreateRet(builder_.getInt32(Finished));
    }
    if (llvm::BasicBlock* failed = cleanups_.unwindBlock()) {
        part.fails = true;
        builder_.begin(failed);
        builder_.CreateRet(builder_.getInt32(Failed));
    }
    return part;
}

IrValue FunctionEmitter::callPart(const Part& part, const std::function<void()>& onReturn) {
    llvm::Value* captures = passCaptures(builder_, *part.function);
    const auto fail = [](ValueBuilder& builder) {
        builder.CreateRet(builder.getInt32(Failed));
        builder.ClearInsertionPoint();
    };
    module_.guardLargeFrame(*part.function, part.fails ? fail : std::function<void(ValueBuilder&)>());
    llvm::CallInst* status = builder_.CreateCall(part.function, captures);
    if (builder_.isRare) {
        status->addFnAttr(llvm::Attribute::Cold);
    }
    onReturn();
    const auto onStatus = [&](size_t wanted, const std::function<void()>& leave) {
        builder_.when(builder_.CreateICmpEQ(status, builder_.getInt32(wanted)), "part.left", Odds::Unlikely, leave);
    };
    if (part.fails) {
        onStatus(Failed, [&] {
            builder_.CreateBr(cleanups_.failureBlock());
            builder_.ClearInsertionPoint();
        });
    }
    for (size_t index = 0; const Label* label : part.exits) {
        onStatus(FirstJump + index++, [&] {
            const IrValue value = builder_.load(partResult_, instance_[*label].type.may, Ownership::Owned);
            const auto target = labels_.find(label);
            const bool isWanted = target == labels_.end() || target->second.use == Use::Value;
            builder_.release(isWanted ? IrValue{} : value);
            jumpTo(*label, isWanted ? value : IrValue::undefined());
        });
    }
    return part.finishes ? IrValue::undefined() : builder_.unreachable();
}

void FunctionEmitter::leavePart(const Label& label, const IrValue& value) {
    const IrValue kept = builder_.own(value);
    cleanups_.emitDownTo(0);
    builder_.store(partResult_, kept);
    std::vector<const Label*>& exits = part_->exits;
    const size_t index = std::ranges::find(exits, &label) - exits.begin();
    if (index == exits.size()) {
        exits.push_back(&label);
    }
    builder_.CreateRet(builder_.getInt32(FirstJump + index));
    builder_.ClearInsertionPoint();
}

} // namespace farrier::codegen
