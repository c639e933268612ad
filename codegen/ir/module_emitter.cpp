#include "codegen/ir/module_emitter.h"

#include "codegen/analysis/budget.h"
#include "codegen/backend/stack_checks.h"
#include "codegen/ir/function_emitter.h"
#include "frontend/primitives/primitives.h"
#include "frontend/source/concat.h"

namespace farrier::codegen {

namespace {

/// In bytes. The runtime keeps more than this free below its limit.
constexpr uint64_t largestUnguardedFrame = 96 << 10;

Origin originOf(const core::Function& function) {
    return {fileOf(function), function.location.file != nullptr ? function.location.position().line : 0};
}

/// As in `fib(int)`, after the name. The brackets keep it apart from every C symbol.
std::string signatureOf(const Instance& instance) {
    std::string name = "(";
    for (size_t index = 0; index < instance.function->parameters.size(); ++index) {
        const TagSet tags = instance.inputs[index].may;
        if (tags != Tag::Absent) {
            name += index == 0 ? "" : ",";
            name += tags.isSingle() ? describe(tags) : tags.within(tags::number) ? "number" : "any";
        }
    }
    return name + ")";
}

/// Whether a failure needs a flag of its own, since no tag is returned that could say so.
bool returnsFailureFlag(const Instance& instance) {
    return instance.fails && instance.result.type.may.isSingle();
}

} // namespace

ModuleEmitter::ModuleEmitter(llvm::Module& module, const Inference& inference, unsigned optimisationLevel,
                             DebugInfo* debugInfo)
    : inference(inference), effort(inference, optimisationLevel), shapes(inference), runtime(module),
      data(module, runtime, inference), debugInfo(debugInfo), module_(module) {}

Origins ModuleEmitter::emit() {
    functionFor(inference.main());
    for (; !toEmit_.empty(); toEmit_.pop_front()) {
        toEmit_.front()();
    }
    emitMain();
    return std::move(origins_);
}

std::string ModuleEmitter::baseName(const core::Function& function) const {
    if (function.index == 0 || !function.name.empty()) {
        return function.index == 0 ? "top-level" : symbolText(function.name);
    }
    const Origin origin = originOf(function);
    const bool isInScript = origin.file == fileOf(*inference.main().function);
    return isInScript ? "anonymous" : concat("anonymous.", distinctSymbolText(origin.file), '.', origin.line);
}

/// Each name has a count of its own, so that a function's symbol does not depend on unrelated code.
std::string ModuleEmitter::uniqueName(const std::string& name) {
    const unsigned earlier = usesOfName_[name]++;
    return earlier == 0 ? name : concat(name, '.', earlier);
}

llvm::Function* ModuleEmitter::define(llvm::FunctionType* type, const std::string& name, Origin origin, Effort effort) {
    auto* function = llvm::Function::Create(type, llvm::Function::InternalLinkage, uniqueName(name), module_);
    function->setDoesNotThrow();
    if (effort == Effort::Compact) {
        function->addFnAttr(llvm::Attribute::NoInline);
        function->addFnAttr(llvm::Attribute::OptimizeNone);
    }
    origins_[function] = origin;
    return function;
}

llvm::Function* ModuleEmitter::definePart(const llvm::Function& whole, Effort effort) {
    llvm::LLVMContext& context = module_.getContext();
    auto* type = llvm::FunctionType::get(llvm::Type::getInt32Ty(context), {llvm::PointerType::get(context, 0)}, false);
    const std::string name = concat(whole.getName().str(), effort == Effort::Compact ? ".part" : ".loop");
    return define(type, name, origins_.lookup(&whole), effort);
}

void ModuleEmitter::checkStack(ValueBuilder& builder, uint64_t room, const std::function<void()>& fail) {
    llvm::Value* isExhausted =
        builder.CreateCall(stackCheckFunction(module_), llvm::ConstantInt::get(runtime.addressType, room));
    builder.when(isExhausted, "stack.exhausted", Odds::Unlikely, [&] {
        if (!fail) {
            builder.call(runtime.function(Abi::ExitWithoutStack), {}, false);
            builder.unreachable();
            return;
        }
        const Primitive* custom = inference.program().onStackOverflow;
        builder.call(runtime.function(custom != nullptr ? *custom : prim::raiseStackOverflow), {}, false);
        fail();
    });
}

void ModuleEmitter::guardLargeFrame(llvm::Function& function, const std::function<void(ValueBuilder&)>& fail) {
    const uint64_t frameSize = boundFrameSize(function);
    if (frameSize <= largestUnguardedFrame) {
        return;
    }
    llvm::Function* body = define(function.getFunctionType(), function.getName().str() + ".body",
                                  origins_.lookup(&function), Effort::Fast);
    body->copyAttributesFrom(&function);
    body->addFnAttr(llvm::Attribute::NoInline);
    body->setSubprogram(function.getSubprogram());
    function.setSubprogram(nullptr);
    body->splice(body->end(), &function);
    llvm::SmallVector<llvm::Value*> arguments;
    for (auto [outer, inner] : llvm::zip(function.args(), body->args())) {
        inner.takeName(&outer);
        outer.replaceAllUsesWith(&inner);
        arguments.push_back(&outer);
    }

    ValueBuilder builder(runtime, function);
    checkStack(builder, frameSize, fail ? [&] { fail(builder); } : std::function<void()>());
    llvm::Value* result = builder.CreateCall(body, arguments);
    builder.CreateRet(result->getType()->isVoidTy() ? nullptr : result);
}

llvm::SmallVector<llvm::Type*> ModuleEmitter::scalarsOf(TagSet tags) const {
    llvm::SmallVector<llvm::Type*> scalars;
    if (!tags.empty() && !tags.isSingle()) {
        scalars.push_back(llvm::Type::getInt32Ty(module_.getContext()));
    }
    if (llvm::Type* payload = tags.empty() ? nullptr : runtime.payloadType(tags)) {
        scalars.push_back(payload);
    }
    return scalars;
}

llvm::Function* ModuleEmitter::functionFor(const Instance& instance) {
    llvm::Function*& function = functions_[&instance];
    if (function != nullptr) {
        return function;
    }
    llvm::LLVMContext& context = module_.getContext();
    llvm::SmallVector<llvm::Type*> parameters;
    for (const Type& input : instance.inputs) {
        parameters.append(scalarsOf(input.may));
    }
    if (instance.function->usesArguments) {
        parameters.append({llvm::PointerType::get(context, 0), llvm::Type::getInt32Ty(context)});
    }
    llvm::SmallVector<llvm::Type*> results = scalarsOf(instance.result.type.may);
    if (returnsFailureFlag(instance)) {
        results.push_back(llvm::Type::getInt1Ty(context));
    }
    llvm::Type* result = results.empty()       ? llvm::Type::getVoidTy(context)
                         : results.size() == 1 ? results.front()
                                               : llvm::StructType::get(context, results);
    function =
        define(llvm::FunctionType::get(result, parameters, false), baseName(*instance.function) + signatureOf(instance),
               originOf(*instance.function), effort.of(instance));
    toEmit_.emplace_back([this, &instance, function] {
        FunctionEmitter(*this, instance, *function).emitBody();
        const auto fail = [&](ValueBuilder& builder) { emitReturn(builder, instance, {}); };
        guardLargeFrame(*function, instance.fails ? fail : std::function<void(ValueBuilder&)>());
    });
    return function;
}

std::vector<IrValue> ModuleEmitter::receiveInputs(const Instance& instance, llvm::Function& function,
                                                  ArgumentList& arguments) {
    std::vector<IrValue> inputs;
    llvm::Argument* next = function.arg_begin();
    const auto receive = [&](const llvm::Twine& name) {
        next->setName(name);
        return next++;
    };
    for (const core::Variable* variable : inputsOf(*instance.function)) {
        IrValue& input = inputs.emplace_back(IrValue{instance.inputs[inputs.size()].may});
        const std::string name = symbolText(variable->name);
        input.tag = input.tags.isSingle() ? nullptr : receive(name + ".tag");
        input.payload = runtime.payloadType(input.tags) != nullptr ? receive(name) : nullptr;
    }
    if (instance.function->usesArguments) {
        arguments = {receive("arguments"), receive("count")};
    }
    return inputs;
}

void ModuleEmitter::emitReturn(ValueBuilder& builder, const Instance& instance, const IrValue& value) {
    const TagSet tags = instance.result.type.may;
    llvm::SmallVector<llvm::Value*> scalars;
    if (value.isReached()) {
        const IrValue result = builder.convert(builder.own(value), tags);
        scalars = {result.tag, result.payload};
        llvm::erase(scalars, nullptr);
    } else {
        for (llvm::Type* type : scalarsOf(tags)) {
            scalars.push_back(llvm::Constant::getNullValue(type));
        }
        if (!tags.empty() && !tags.isSingle()) {
            scalars.front() = builder.tagConstant(Tag::Failed);
        }
    }
    if (returnsFailureFlag(instance)) {
        scalars.push_back(builder.getInt1(!value.isReached()));
    }
    if (scalars.size() > 1) {
        builder.CreateAggregateRet(scalars.data(), scalars.size());
    } else {
        builder.CreateRet(scalars.empty() ? nullptr : scalars.front());
    }
    builder.ClearInsertionPoint();
}

Outcome ModuleEmitter::callInstance(ValueBuilder& builder, const Instance& wanted, std::span<const IrValue> inputs,
                                    ArgumentList arguments) {
    const Instance& instance = effort.standInFor(wanted);
    llvm::SmallVector<llvm::Value*> scalars;
    for (size_t index = 0; index < inputs.size(); ++index) {
        const IrValue input =
            builder.convert(builder.convert(inputs[index], wanted.inputs[index].may), instance.inputs[index].may);
        scalars.append({input.tag, input.payload});
    }
    if (instance.function->usesArguments) {
        scalars.append({arguments.values, arguments.count});
    }
    llvm::erase(scalars, nullptr);
    llvm::CallInst* returned = builder.CreateCall(functionFor(instance), scalars);
    // Saving a call that is seldom made is not worth a longer function.
    if (!builder.isHot) {
        returned->setIsNoInline();
    }

    unsigned taken = 0;
    const auto take = [&]() -> llvm::Value* {
        return returned->getType()->isStructTy() ? builder.CreateExtractValue(returned, taken++) : returned;
    };
    Outcome outcome{{instance.result.type.may, nullptr, nullptr, Ownership::Owned}};
    IrValue& value = outcome.value;
    if (!value.isReached()) {
        outcome.failed = instance.fails ? builder.getTrue() : nullptr;
        return outcome;
    }
    value.tag = value.tags.isSingle() ? nullptr : take();
    value.payload = runtime.payloadType(value.tags) != nullptr ? take() : nullptr;
    if (instance.fails) {
        outcome.failed = value.tag == nullptr ? take() : builder.isFailed(value.tag);
    }
    // A stand-in may yield more kinds of value than these arguments can lead to.
    const TagSet proved = wanted.result.type.may;
    value = proved.empty() ? IrValue{} : builder.convert(value, proved);
    return outcome;
}

void ModuleEmitter::callTarget(ValueBuilder& builder, const CallTarget& target, std::span<const IrValue> inputs,
                               ArgumentList arguments, const std::function<void(const Outcome&)>& finish,
                               const std::function<void()>& giveUp) {
    if (target.guessed != nullptr && &effort.standInFor(*target.guessed) != &effort.standInFor(*target.general)) {
        llvm::Value* holds = nullptr;
        for (size_t index = 0; index < inputs.size(); ++index) {
            if (!target.guesses[index].empty()) {
                holds = builder.both(holds, builder.hasTag(inputs[index], target.guesses[index]));
            }
        }
        llvm::BasicBlock* general = builder.newBlock("guess.failed");
        builder.require(holds, general, "guess.holds");
        finish(callInstance(builder, *target.guessed, inputs, arguments));
        builder.begin(general);
        if (giveUp) {
            giveUp();
            return;
        }
    }
    finish(callInstance(builder, *target.general, inputs, arguments));
}

llvm::GlobalVariable* ModuleEmitter::infoOf(const core::Function& function) {
    llvm::GlobalVariable*& info = infos_[&function];
    if (info == nullptr) {
        llvm::Function* entry = nullptr;
        if (inference.factsOf(function).escapes) {
            const CallTarget& target = inference.factsOf(function).entry;
            const Instance& usual = effort.standInFor(target.guessed != nullptr ? *target.guessed : *target.general);
            entry = define(runtime.entryType, baseName(function) + "(...)", originOf(function), effort.of(usual));
            runtime.followCConvention(*entry);
            toEmit_.emplace_back([this, &function, entry] { emitEntry(function, *entry); });
        }
        info = data.functionInfo(function, uniqueName("info." + baseName(function)), entry);
    }
    return info;
}

/// The way in for callers that have only the function's value.
void ModuleEmitter::emitEntry(const core::Function& function, llvm::Function& entry) {
    const char* const names[] = {"result", "callee", "this.tag", "this", "arguments", "count"};
    for (llvm::Argument& parameter : entry.args()) {
        parameter.setName(names[parameter.getArgNo()]);
    }
    ValueBuilder builder(runtime, entry);
    builder.isHot = builder.isOptimised();
    if (debugInfo != nullptr) {
        builder.SetCurrentDebugLocation(debugInfo->describe(entry, function));
    }
    const ArgumentList arguments{entry.getArg(4), entry.getArg(5)};
    std::vector<IrValue> inputs;
    for (uint32_t index = 0; index < function.parameters.size(); ++index) {
        llvm::Value* isPassed = builder.CreateICmpUGT(arguments.count, builder.getInt32(index));
        llvm::Value* passed = builder.CreateConstGEP1_32(runtime.slotType, arguments.values, index);
        inputs.push_back(
            builder.load(builder.CreateSelect(isPassed, passed, data.absentSlot()), tags::all, Ownership::Stable));
    }
    inputs.push_back({tags::all, entry.getArg(2), entry.getArg(3)});
    inputs.push_back({Tag::Function, nullptr, entry.getArg(1)});

    callTarget(builder, inference.factsOf(function).entry, inputs, arguments, [&](const Outcome& outcome) {
        llvm::Value* tag = builder.tagConstant(Tag::Failed);
        if (outcome.value.isReached()) {
            builder.CreateStore(builder.bitsOf(outcome.value), entry.getArg(0));
            const bool hasFlag = outcome.failed != nullptr && outcome.value.tag == nullptr;
            llvm::Value* succeeded = builder.tagOf(outcome.value);
            tag = hasFlag ? builder.CreateSelect(outcome.failed, tag, succeeded) : succeeded;
        }
        builder.CreateRet(tag);
    });
}

void ModuleEmitter::emitMain() {
    llvm::Type* statusType = llvm::Type::getInt32Ty(module_.getContext());
    llvm::Function* main = define(llvm::FunctionType::get(statusType, false), "farrier_main",
                                  originOf(*inference.main().function), effort.of(inference.main()));
    main->setLinkage(llvm::Function::ExternalLinkage);
    runtime.followCConvention(*main);

    ValueBuilder builder(runtime, *main);
    llvm::Constant* description = data.moduleDescription();
    if (description != nullptr) {
        builder.call(runtime.function(Abi::Start), {description});
    }
    std::vector<IrValue> inputs;
    for (const Type& input : inference.main().inputs) {
        inputs.push_back({input.may});
    }
    const Outcome outcome = callInstance(builder, inference.main(), inputs, {data.absentSlot(), builder.getInt32(0)});
    llvm::Value* status = builder.getInt32(1);
    if (outcome.value.isReached()) {
        llvm::Value* yielded = builder.CreateTrunc(builder.bitsOf(outcome.value), statusType);
        status = outcome.failed != nullptr ? builder.CreateSelect(outcome.failed, status, yielded) : yielded;
    }
    if (description != nullptr) {
        builder.call(runtime.function(Abi::Finish), {});
    }
    builder.CreateRet(status);
}

} // namespace farrier::codegen
