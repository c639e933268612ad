// Applying one row of the table of primitives.
#include "codegen/ir/function_emitter.h"

#include "frontend/primitives/primitives.h"

#include <algorithm>

namespace farrier::codegen {

using namespace core;

namespace {

llvm::CmpInst::Predicate predicateOf(Instruction instruction, bool isReal) {
    using Compare = llvm::CmpInst;
    switch (instruction) {
    case Instruction::Equal: return isReal ? Compare::FCMP_OEQ : Compare::ICMP_EQ;
    case Instruction::Less: return isReal ? Compare::FCMP_OLT : Compare::ICMP_SLT;
    case Instruction::LessEqual: return isReal ? Compare::FCMP_OLE : Compare::ICMP_SLE;
    case Instruction::Greater: return isReal ? Compare::FCMP_OGT : Compare::ICMP_SGT;
    case Instruction::GreaterEqual: return isReal ? Compare::FCMP_OGE : Compare::ICMP_SGE;
    default: return isReal ? Compare::FCMP_UNE : Compare::ICMP_NE;
    }
}

} // namespace

IrValue FunctionEmitter::emitApply(const Apply& apply, Use use) {
    if (const std::optional<LiteralTable> table = tabulate(instance_, apply)) {
        return emitLiteral(apply, *table);
    }
    Application application{apply, apply.names, apply.primitive->yieldsLast && use == Use::Value};
    if (apply.primitive == &prim::newObject || apply.primitive == &prim::filledInstance) {
        application.cache = data_.shapeCache(apply.names);
    }
    const std::optional<IrValues> operands = emitOperands(apply, 0, {}, hopedOperands(apply, *apply.primitive));
    if (!operands) {
        return {};
    }
    return applyPrimitive(application, *apply.primitive, *operands);
}

IrValue FunctionEmitter::emitLiteral(const Apply& literal, const LiteralTable& table) {
    const std::optional<IrValues> computed = emitEach(table.computed);
    if (!computed) {
        return {};
    }
    setLocation(literal.location);
    llvm::Value* result = builder_.resultAddress(false);
    llvm::Value* tag = builder_.call(
        runtime_.function(Abi::BuildLiteral),
        {result, data_.literalSteps(table), builder_.getInt32(table.steps.size()), listOf(*computed).values}, false);
    for (const IrValue& value : *computed) {
        builder_.release(value);
    }
    if (table.fallible != nullptr) {
        failIf(builder_.isFailed(tag), *table.fallible);
    }
    return builder_.fromParts(resultOf(*literal.primitive), tag, builder_.CreateLoad(builder_.getInt64Ty(), result),
                              Ownership::Owned);
}

IrValue FunctionEmitter::applyRow(Application& application, const Primitive& row, IrValues operands,
                                  llvm::BasicBlock* declined) {
    const Located* target = application.target;
    const IrValue old = target != nullptr ? operands[0] : IrValue{};
    if (row.instruction != Instruction::None) {
        return finishUpdate(application, row, old, applyInstruction(row, operands));
    }
    if (const std::optional<IrValue> result = applyForClasses(application, row, operands, declined)) {
        return *result;
    }

    if (!isPure(row, unseen_) || exposesScope(application.node)) {
        speculation_.noteEffect();
    }

    // A variable in a register is lent through a slot of its own, so that its address is never taken.
    const bool isInPlace = row.takes(Passing::InPlace);
    llvm::Value* slot = isInPlace ? target->address : nullptr;
    const bool isLent = isInPlace && (target->variable != nullptr || target->isUnboxed);
    if (isLent) {
        slot = builder_.allocate(runtime_.slotType, "lent");
        builder_.store(slot, old);
        builder_.storeFlags(slot, 0);
    }

    const IrValues before = operands;
    const bool runsScript = reenters(row, unseen_) || exposesScope(application.node);
    const Writes writes{isInPlace && target->variable != nullptr ? Writes::bitOf(*target->variable) : 0,
                        runsScript || !isPure(row, unseen_)};
    // Changing a container cannot cut the way that leads to it.
    for (size_t index = isInPlace || !runsScript ? 1 : 0; index < operands.size(); ++index) {
        operands[index] = protect(operands[index], writes);
    }

    llvm::Function* function = runtime_.function(row);
    llvm::SmallVector<llvm::Value*> arguments = passOperands(application, row, operands, slot);
    if (row.result == Result::Value) {
        arguments.insert(arguments.begin(), builder_.resultAddress());
    }
    llvm::Value* returned = runsScript || row.has(effects::readsCalls)
                                ? callRecords_.callRuntime(application.node, function, arguments)
                                : builder_.call(function, arguments);

    if (declined != nullptr) {
        builder_.when(
            builder_.CreateICmpEQ(returned, builder_.tagConstant(Tag::Absent)), "declined", Odds::Unlikely, [&] {
                for (size_t index = 0; index < operands.size(); ++index) {
                    builder_.release(before[index].ownership != Ownership::Owned ? operands[index] : IrValue{});
                }
                builder_.CreateBr(declined);
                builder_.ClearInsertionPoint();
            });
    }

    IrValue result{resultOf(row), nullptr, returned, Ownership::Owned};
    if (isInPlace && row.result != Result::Never) {
        // The variable takes back whatever is in the slot, even after a failure.
        const TagSet tags = row.has(effects::fails) ? row.type | old.tags : row.type;
        result = builder_.load(slot, tags, Ownership::Stable);
        if (isLent) {
            Located emptied = *target;
            emptied.tags = Tag::Absent;
            variables_.replace(emptied, result);
        }
    } else if (row.result == Result::Value) {
        llvm::Value* bits = builder_.CreateLoad(builder_.getInt64Ty(), arguments.front());
        result = builder_.fromParts(result.tags, returned, bits,
                                    row.has(effects::lends) ? Ownership::Shared : Ownership::Owned);
        result = row.has(effects::lends) && operands[0].needsRelease() ? builder_.own(result) : result;
    } else if (!result.isReached() || result.tags == Tag::Undefined) {
        result.payload = nullptr;
    }

    const IrValue kept = application.yieldsLast ? operands.back() : IrValue{};
    for (size_t index = 0; index + (application.yieldsLast ? 1 : 0) < operands.size(); ++index) {
        builder_.release(operands[index]);
    }
    const size_t depth = cleanups_.pushReleases({&kept, 1});
    if (row.result == Result::Never) {
        result = row.has(effects::fails) ? fail(application.node, !row.has(effects::passesOn)) : builder_.unreachable();
    } else if (row.result == Result::Value || row.result == Result::Status) {
        if (row.has(effects::passesOn) && instance_[application.node].fails) {
            builder_.when(builder_.isFailed(returned), "failed", Odds::Unlikely,
                          [&] { fail(application.node, /*addsToTrace=*/false); });
        } else if (row.has(effects::fails) || runsScript) {
            failIf(builder_.isFailed(returned), application.node);
        }
    }
    cleanups_.popTo(depth);

    if (application.yieldsLast && result.isReached()) {
        builder_.release(result);
        return kept;
    }
    return isInPlace ? result : finishUpdate(application, row, old, result);
}

/// Stores the result of an update that did not work in place. What it returns is borrowed from the variable, and is
/// marked stable so that merging the paths takes no count.
IrValue FunctionEmitter::finishUpdate(const Application& application, const Primitive& row, const IrValue& old,
                                      const IrValue& result) {
    if (application.target == nullptr || !result.isReached()) {
        return result;
    }
    Located located = *application.target;
    located.tags = application.replacesText ? old.tags | Tag::String : old.tags;
    if (reenters(row, unseen_) && !located.isPrivate && !located.isUnboxed) {
        located = locateAgain(application.node.as<Access>());
    }
    speculation_.noteEffect();
    IrValue stored = builder_.own(result);
    variables_.replace(located, stored);
    stored.ownership = Ownership::Stable;
    return stored;
}

/// Operands whose counts the function takes over are left as borrowed ones.
llvm::SmallVector<llvm::Value*> FunctionEmitter::passOperands(Application& application, const Primitive& row,
                                                              IrValues& operands, llvm::Value* inPlace) {
    const auto giveAway = [&](IrValue& operand) {
        const bool isStillNeeded =
            row.has(effects::declines) || (application.yieldsLast && &operand == &operands.back());
        if (operand.ownership == Ownership::Owned && !isStillNeeded) {
            operand.ownership = Ownership::Stable;
        } else {
            builder_.own({operand.tags, operand.tag, operand.payload});
        }
    };
    const std::string noName;
    const std::string& name = application.names.empty() ? noName : application.names.front();

    llvm::SmallVector<llvm::Value*> arguments;
    std::span<IrValue> rest = operands;
    for (const Operand& operand : row.operands) {
        switch (operand.passing) {
        case Passing::Owned: giveAway(rest.front()); [[fallthrough]];
        case Passing::Borrowed: arguments.append({builder_.tagOf(rest.front()), builder_.bitsOf(rest.front())}); break;
        case Passing::Unboxed: arguments.push_back(unboxed(rest.front(), operand.accepts)); break;
        case Passing::InPlace: arguments.push_back(inPlace); break;
        case Passing::Moved: std::ranges::for_each(rest, giveAway); [[fallthrough]];
        case Passing::Rest: {
            const ArgumentList list = listOf(rest);
            arguments.append({list.values, list.count});
            break;
        }
        case Passing::Key: arguments.push_back(data_.key(name)); break;
        case Passing::Keys:
            arguments.append({data_.keys(application.names), builder_.getInt32(application.names.size())});
            break;
        case Passing::Text: arguments.append({data_.text(name), builder_.getInt32(name.size())}); break;
        case Passing::Cache: {
            llvm::Constant*& cache = application.cache != nullptr ? application.cache : caches_[application.node.index];
            arguments.push_back(cache != nullptr
                                    ? cache
                                    : cache = data_.newCache(builder_.frame.function->getName(), application.node));
            break;
        }
        case Passing::Site: arguments.push_back(siteOf(application.node)); break;
        case Passing::Arguments: arguments.append({arguments_.values, arguments_.count}); break;
        }
        rest = operand.isImplicit() || operand.isVariadic() ? rest : rest.subspan(1);
    }
    return arguments;
}

llvm::Value* FunctionEmitter::unboxed(const IrValue& value, TagSet accepts) {
    if (accepts.within(tags::counted)) {
        return builder_.pointerOf(value);
    }
    return accepts.isSingle() ? builder_.convert(value, accepts).payload : builder_.doubleOf(value);
}

ArgumentList FunctionEmitter::listOf(std::span<const IrValue> values) {
    if (values.empty()) {
        return {data_.absentSlot(), builder_.getInt32(0)};
    }
    const auto isConstant = [](const IrValue& value) {
        return value.tags.isSingle() && (value.payload == nullptr || llvm::isa<llvm::Constant>(value.payload));
    };
    if (!builder_.isHot && values.size() > 1 && std::ranges::all_of(values, isConstant)) {
        std::vector<llvm::Constant*> slots;
        for (const IrValue& value : values) {
            llvm::Value* payload = value.mayBeCounted() ? value.payload : builder_.bitsOf(value);
            slots.push_back(data_.slot(value.tags.lowest(), 0, llvm::cast<llvm::Constant>(payload)));
        }
        return {data_.table(slots, "values"), builder_.getInt32(values.size())};
    }
    auto* type = llvm::ArrayType::get(runtime_.slotType, values.size());
    if (builder_.frame.listSpace == nullptr) {
        builder_.frame.listSpace = builder_.allocate(type, "list");
    } else if (builder_.frame.listSpace->getAllocatedType()->getArrayNumElements() < values.size()) {
        builder_.frame.listSpace->setAllocatedType(type);
    }
    for (unsigned index = 0; index < values.size(); ++index) {
        builder_.store(builder_.CreateConstInBoundsGEP1_32(runtime_.slotType, builder_.frame.listSpace, index),
                       values[index]);
    }
    return {builder_.frame.listSpace, builder_.getInt32(values.size())};
}

IrValue FunctionEmitter::applyInstruction(const Primitive& row, const IrValues& operands) {
    llvm::Value* left = unboxed(operands.front(), row.operands[0].accepts);
    llvm::Value* right = operands.size() > 1 ? unboxed(operands[1], row.operands[1].accepts) : nullptr;
    const bool isReal = left->getType()->isDoubleTy();
    const TagSet tags = resultOf(row);
    const auto compute = [&]() -> llvm::Value* {
        switch (row.instruction) {
        case Instruction::Identity: {
            llvm::Type* type = builder_.payloadType(tags);
            const bool isSigned = !left->getType()->isIntegerTy(1);
            return isReal               ? left
                   : type->isDoubleTy() ? builder_.CreateSIToFP(left, type)
                                        : builder_.CreateIntCast(left, type, isSigned);
        }
        case Instruction::Add: return isReal ? builder_.CreateFAdd(left, right) : builder_.CreateAdd(left, right);
        case Instruction::Subtract: return isReal ? builder_.CreateFSub(left, right) : builder_.CreateSub(left, right);
        case Instruction::Multiply: return isReal ? builder_.CreateFMul(left, right) : builder_.CreateMul(left, right);
        case Instruction::Negate: return isReal ? builder_.CreateFNeg(left) : builder_.CreateNeg(left);
        case Instruction::And: return builder_.CreateAnd(left, right);
        case Instruction::Or: return builder_.CreateOr(left, right);
        case Instruction::Xor: return builder_.CreateXor(left, right);
        case Instruction::Not: return builder_.CreateNot(left);
        case Instruction::NonZero: right = llvm::Constant::getNullValue(left->getType()); [[fallthrough]];
        default: return builder_.CreateCmp(predicateOf(row.instruction, isReal), left, right);
        }
    };
    return {tags, nullptr, compute()};
}

} // namespace farrier::codegen
