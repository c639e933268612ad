// Calls of functions, and the making of function values.
#include "codegen/ir/function_emitter.h"

#include "frontend/source/override.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

IrValue FunctionEmitter::emitClosure(const Closure& closure) {
    const std::optional<IrValues> operands = emitOperands(closure);
    if (!operands) {
        return {};
    }
    const IrValue imports = operands->empty() ? IrValue::undefined() : builder_.own(operands->front());
    llvm::Value* made =
        builder_.call(runtime_.function(Abi::NewFunction),
                      {module_.infoOf(*closure.function), builder_.tagOf(imports), builder_.bitsOf(imports)});
    return {Tag::Function, nullptr, made, Ownership::Owned};
}

bool FunctionEmitter::needsCalleeValue(const Call& call) const {
    const CallPlan& plan = instance_[call].plan;
    return plan.indirect || plan.targets.size() != 1 ||
           readsCallee(call, *plan.targets[0].general->summary, *plan.targets[0].function);
}

/// Tested before the arguments are evaluated, a guessed callee needs no count to outlast them.
bool FunctionEmitter::canAssumeCallee(const Call& call) const {
    const CallPlan& plan = instance_[call].plan;
    const Node& callee = *call.operands[0];
    const bool isPlainRead = callee.kind == NodeKind::Access && callee.as<Access>().access == AccessKind::Read;
    return speculation_.canRetry() && isPlainRead && plan.indirect && plan.targets.size() == 1 &&
           !readsCallee(call, *plan.targets[0].general->summary, *plan.targets[0].function);
}

bool FunctionEmitter::assumeCallee(const Node& callee, const Function& function) {
    const IrValue value = emit(callee);
    if (!value.isReached()) {
        return false;
    }
    llvm::Value* isExpected = isFunction(value, function);
    builder_.release(value);
    builder_.when(builder_.CreateNot(isExpected), "surprise", Odds::Unlikely, [&] { speculation_.retry(); });
    return true;
}

IrValue FunctionEmitter::emitIsFunction(const IsFunction& test) {
    const IrValue value = emit(*test.operands[0]);
    if (!value.isReached()) {
        return {};
    }
    llvm::Value* outcome = isFunction(value, *test.function);
    builder_.release(value);
    return {Tag::Bool, nullptr, outcome};
}

llvm::Value* FunctionEmitter::isFunction(const IrValue& value, const Function& function) {
    Merge outcome(builder_, Tag::Bool);
    builder_.when(builder_.hasTag(value, Tag::Function), "is.function", Odds::Likely, [&] {
        llvm::Value* info = builder_.call(runtime_.function(Abi::FunctionInfo), {builder_.pointerOf(value)});
        outcome.add({Tag::Bool, nullptr, builder_.CreateICmpEQ(info, module_.infoOf(function))});
    });
    outcome.add({Tag::Bool, nullptr, builder_.getFalse()});
    return outcome.finish("tested").payload;
}

IrValue FunctionEmitter::emitInlined(const Inlined& inlined, Use use) {
    cleanups_.push({.emit = [this, &inlined, caller = running_] { cleanups_.addToTrace(inlined, *caller); },
                    .isForFailures = true});
    callRecords_.enterInlined(inlined, *running_);
    const Override<const Function*> within(running_, inlined.function);
    setLocation(inlined.location);
    const llvm::DebugLoc call = builder_.getCurrentDebugLocation();
    const Override<llvm::DebugLoc> described(inlinedStart_,
                                             call ? module_.debugInfo->describeInlined(*inlined.function, call) : call);
    const IrValue value = emit(*inlined.operands[0], use);
    builder_.SetCurrentDebugLocation(call);
    callRecords_.leaveInlined();
    cleanups_.pop();
    return value;
}

IrValue FunctionEmitter::emitCall(const Call& call) {
    std::optional<IrValues> evaluated;
    const Node& calleeNode = *call.operands[0];
    const bool isReached = instance_.reaches(*call.operands.back()) && !instance_[*call.operands.back()].type.empty();
    CallPlan plan = instance_[call].plan;
    if (isReached && canAssumeCallee(call)) {
        plan.indirect = false;
        if (assumeCallee(calleeNode, *plan.targets.front().function)) {
            evaluated = emitOperands(call, 1, {IrValue::undefined()});
        }
    } else if (!isReached || needsCalleeValue(call)) {
        evaluated = emitOperands(call);
    } else if ((calleeNode.kind == NodeKind::Closure && calleeNode.operands.empty()) ||
               emit(calleeNode, Use::Effect).isReached()) {
        evaluated = emitOperands(call, 1, {IrValue::undefined()});
    }
    if (!evaluated) {
        return {};
    }
    IrValues& operands = *evaluated;
    const bool retries = speculation_.canRetry() && plan.targets.size() == 1;
    // Code never dies, so a function that is called directly needs a count only if it looks at its own value.
    const bool keepsCallee = (plan.indirect && !retries) || std::ranges::any_of(plan.targets, [&](const auto& target) {
                                 return readsCallee(call, *target.general->summary, *target.function);
                             });
    for (IrValue& operand : std::span(operands).subspan(keepsCallee ? 0 : 1)) {
        operand = protect(operand, {.memory = true});
    }
    const IrValue& callee = operands[0];
    const IrValue& self = operands[call.hasSelf ? 1 : 0];
    const std::span<const IrValue> arguments = std::span(operands).subspan(call.firstArgument());

    const size_t depth = cleanups_.pushReleases(operands);
    Merge returned(builder_, instance_[call].type.may);
    llvm::Value* outerCall = nullptr;
    const auto record = [&](bool isNeeded) { outerCall = isNeeded ? callRecords_.begin(call, *running_) : nullptr; };
    const auto giveUp = [&] {
        callRecords_.end(outerCall);
        speculation_.retry();
    };
    const auto finish = [&](const Outcome& outcome) {
        callRecords_.end(outerCall);
        failIf(outcome.failed, call);
        returned.add(outcome.value.isReached() ? outcome.value : builder_.unreachable());
    };

    llvm::BasicBlock* indirect = plan.indirect && !plan.targets.empty() ? builder_.newBlock("call.unknown") : nullptr;
    llvm::Value* info = nullptr;
    if (indirect != nullptr || plan.targets.size() > 1) {
        if (callee.tags != Tag::Function && indirect != nullptr) {
            builder_.require(builder_.hasTag(callee, Tag::Function), indirect, "is.function");
        }
        info = builder_.call(runtime_.function(Abi::FunctionInfo), {builder_.pointerOf(callee)});
    }
    for (const CallTarget& target : plan.targets) {
        const bool isLast = &target == &plan.targets.back();
        llvm::BasicBlock* next = isLast ? indirect : builder_.newBlock("call.other");
        if (next != nullptr) {
            builder_.require(builder_.CreateICmpEQ(info, module_.infoOf(*target.function)), next,
                             "call." + symbolText(target.function->name), isLast ? Odds::Likely : Odds::Even);
        }
        IrValues inputs(arguments.begin(), arguments.end());
        inputs.resize(target.function->parameters.size(), {Tag::Absent});
        inputs.insert(inputs.end(), {self, callee});
        record(module_.traceReaders.has(target));
        module_.callTarget(builder_, target, inputs,
                           target.function->usesArguments ? listOf(arguments) : ArgumentList{}, finish,
                           retries ? giveUp : std::function<void()>());
        if (next != nullptr) {
            builder_.begin(next);
        }
    }
    if (plan.indirect && retries) {
        speculation_.retry();
    } else if (plan.indirect) {
        const bool wasHot = std::exchange(builder_.isHot, builder_.isHot && plan.targets.empty());
        record(module_.traceReaders.mayRunReader(instance_, call));
        finish(callIndirectly(callee, self, arguments));
        builder_.isHot = wasHot;
    }
    cleanups_.popTo(depth);
    speculation_.noteEffect();

    const IrValue result = returned.finish("returned");
    for (size_t index = 0; index < operands.size() && result.isReached(); ++index) {
        builder_.release(operands[index]);
    }
    return result;
}

Outcome FunctionEmitter::callIndirectly(const IrValue& callee, const IrValue& self,
                                        std::span<const IrValue> arguments) {
    const ArgumentList list = listOf(arguments);
    llvm::Value* result = builder_.resultAddress();
    llvm::Value* tag = builder_.call(runtime_.function(Abi::Call),
                                     {result, builder_.tagOf(callee), builder_.bitsOf(callee), builder_.tagOf(self),
                                      builder_.bitsOf(self), list.values, list.count});
    const IrValue value{module_.inference.unknownValue(), tag, builder_.CreateLoad(builder_.getInt64Ty(), result),
                        Ownership::Owned};
    return {value, builder_.isFailed(tag)};
}

} // namespace farrier::codegen
