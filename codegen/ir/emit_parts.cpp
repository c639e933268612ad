// Parts of an instance that become LLVM functions of their own. Each returns a status that says how it ended.
//
// A long top level is cut into runs of statements, since LLVM's time grows faster than a function's length. It runs
// once, so the variables of its long scopes can be static, which lets the parts share them. And a hot loop is taken out
// of a compact function, so that it alone is optimised.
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
    for (const Node* operand : node.operands) {
        collectVariables(instance, *operand, variables);
    }
}

} // namespace

bool FunctionEmitter::isSplit(const Node& node) const {
    return source_.index == 0 && loopDepth_ == 0 && part_ == nullptr && !builder_.isOptimised() &&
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

IrValue FunctionEmitter::emitLoopApart(const Node& loop) {
    llvm::SetVector<const Variable*> variables;
    collectVariables(instance_, loop, variables);
    // The loop works on copies of the variables around it, which LLVM can keep in registers.
    struct Copied {
        const Variable* variable;
        llvm::Value* outer;
    };
    std::vector<Copied> copied;
    for (const Variable* variable : variables) {
        if (addresses_[variable->index] != nullptr && storage_.of(*variable) == StorageKind::Register) {
            copied.push_back({variable, addresses_[variable->index]});
        }
    }
    const auto body = [&] {
        for (const auto& [variable, outer] : copied) {
            addresses_[variable->index] = nullptr;
            allocateVariable(*variable, false);
            copyVariable(*variable, outer, addresses_[variable->index]);
        }
        const auto copyBack = [&] {
            for (const auto& [variable, outer] : copied) {
                if (((*instance_.summary)[loop].writes.variables & Writes::bitOf(*variable)) != 0) {
                    copyVariable(*variable, addresses_[variable->index], outer);
                }
            }
        };
        cleanups_.push_back({copyBack});
        emitLoop(loop);
        cleanups_.pop_back();
        return false;
    };
    const Part part = emitPart(Effort::FastLoops, body);
    for (const auto& [variable, outer] : copied) {
        addresses_[variable->index] = outer;
    }
    return callPart(part);
}

void FunctionEmitter::copyVariable(const Variable& variable, llvm::Value* from, llvm::Value* to) {
    if (isUnboxed(variable)) {
        llvm::Type* type = builder_.payloadType(instance_.variables[variable.index].type.may);
        builder_.CreateStore(builder_.CreateLoad(type, from), to);
        return;
    }
    builder_.store(to, builder_.load(from, tags::all, Ownership::Stable));
    builder_.CreateStore(builder_.loadFlags(from), builder_.flagsAddress(to));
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
    const Override<std::vector<Cleanup>> ownCleanups(cleanups_, {Cleanup{}});
    const Override<decltype(labels_)> ownLabels(labels_, {});
    const Override<llvm::DebugLoc> ownScope(inlinedStart_, {});
    builder_.begin(builder_.newBlock("entry"));
    if (module_.debugInfo != nullptr) {
        builder_.SetCurrentDebugLocation(module_.debugInfo->describe(*part.function, source_));
    }

    part.finishes = body();
    if (part.finishes) {
        builder_.CreateRet(builder_.getInt32(Finished));
    }
    if (llvm::BasicBlock* failed = cleanups_.front().onFailure) {
        part.fails = true;
        builder_.begin(failed);
        builder_.CreateRet(builder_.getInt32(Failed));
    }
    return part;
}

IrValue FunctionEmitter::callPart(const Part& part) {
    llvm::Value* captures = passCaptures(builder_, *part.function);
    const auto fail = [](ValueBuilder& builder) {
        builder.CreateRet(builder.getInt32(Failed));
        builder.ClearInsertionPoint();
    };
    module_.guardLargeFrame(*part.function, part.fails ? fail : std::function<void(ValueBuilder&)>());
    llvm::Value* status = builder_.CreateCall(part.function, captures);
    const auto onStatus = [&](size_t wanted, const std::function<void()>& leave) {
        builder_.when(builder_.CreateICmpEQ(status, builder_.getInt32(wanted)), "part.left", Odds::Unlikely, leave);
    };
    if (part.fails) {
        onStatus(Failed, [&] {
            builder_.CreateBr(failureBlock());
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
    emitCleanups(0);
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
