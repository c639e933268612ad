#include "codegen/backend/divisibility.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/PatternMatch.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

namespace farrier::codegen {

namespace {

/// A double holds every integer of this many bits.
constexpr unsigned exactBits = 53;

bool isOnlyTestedForZero(llvm::Instruction& instruction) {
    using namespace llvm::PatternMatch;
    llvm::ICmpInst::Predicate predicate{};
    return instruction.getType()->isIntegerTy() && instruction.hasOneUse() &&
           match(&instruction, m_IRem(m_Value(), m_Unless(m_Constant()))) &&
           match(instruction.user_back(), m_ICmp(predicate, m_Value(), m_Zero())) &&
           llvm::ICmpInst::isEquality(predicate);
}

/// Where `b` divides `a`, the quotient is exact. Where it does not, no multiple of `b` is `a`, however that is rounded.
void replace(llvm::Instruction& remainder) {
    llvm::IRBuilder<> builder(&remainder);
    const auto widened = [&](unsigned operand) {
        return builder.CreateIntCast(remainder.getOperand(operand), builder.getInt64Ty(),
                                     remainder.getOpcode() == llvm::Instruction::SRem);
    };
    llvm::Value* dividend = widened(0);
    llvm::Value* divisor = widened(1);
    llvm::Value* isExact = builder.CreateIsNull(builder.CreateLShr(builder.CreateOr(dividend, divisor), exactBits));
    llvm::Instruction* inDoubles = nullptr;
    llvm::Instruction* inIntegers = nullptr;
    llvm::SplitBlockAndInsertIfThenElse(isExact, &remainder, &inDoubles, &inIntegers,
                                        llvm::MDBuilder(builder.getContext()).createLikelyBranchWeights());

    builder.SetInsertPoint(&remainder);
    llvm::PHINode* either = builder.CreatePHI(remainder.getType(), 2);
    remainder.replaceAllUsesWith(either);
    remainder.moveBefore(inIntegers);
    either->addIncoming(&remainder, inIntegers->getParent());

    builder.SetInsertPoint(inDoubles);
    llvm::Value* realDividend = builder.CreateSIToFP(dividend, builder.getDoubleTy());
    llvm::Value* realQuotient = builder.CreateFDiv(realDividend, builder.CreateSIToFP(divisor, builder.getDoubleTy()));
    llvm::Value* multiple = builder.CreateMul(builder.CreateFPToSI(realQuotient, builder.getInt64Ty()), divisor);
    either->addIncoming(builder.CreateTrunc(builder.CreateSub(dividend, multiple), remainder.getType()),
                        inDoubles->getParent());
}

} // namespace

llvm::PreservedAnalyses TestDivisibilityInDoubles::run(llvm::Function& function, llvm::FunctionAnalysisManager&) {
    llvm::SmallVector<llvm::Instruction*> remainders;
    for (llvm::Instruction& instruction : llvm::instructions(function)) {
        if (isOnlyTestedForZero(instruction)) {
            remainders.push_back(&instruction);
        }
    }
    for (llvm::Instruction* remainder : remainders) {
        replace(*remainder);
    }
    return remainders.empty() ? llvm::PreservedAnalyses::all() : llvm::PreservedAnalyses::none();
}

} // namespace farrier::codegen
