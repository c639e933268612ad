// The runtime as compiled code sees it: the types and functions of runtime-lib/abi.h, and the primitives.
#pragma once

#include "frontend/primitives/primitive.h"

#include <llvm/IR/Module.h>

namespace farrier::codegen {

enum class Abi : uint8_t {
    Start,
    Finish,
    Retain,
    Release,
    RetainValue,
    ReleaseValue,
    Trace,
    NewFunction,
    FunctionInfo,
    Call,
    EnterScope,
    LeaveScope,
    FindInScope,
    FindInCallers,
    CellSlot,
    Share,
    ReadAlias,
    WriteAlias,
    RaiseVariableFault,
    ExitWithoutStack,
    ReadVariable,
    SetVariable,
    BeginUpdate,
    FinishUpdate,
    AbandonUpdate,
    ReleaseSlots,
    BuildLiteral,
};

class Runtime {
public:
    explicit Runtime(llvm::Module& module);

    llvm::Function* function(Abi which);
    llvm::Function* function(const Primitive& primitive);

    /// Those of its result and parameters, which a call must repeat.
    llvm::AttributeList attributesOfCall(const llvm::Function& function);

    /// How a value with these tags holds its payload. Null if it has none.
    llvm::Type* payloadType(TagSet tags) const;
    /// Gives a function that C++ calls, or is called by, the target's rules for small integers.
    void followCConvention(llvm::Function& function) const;

    llvm::IntegerType* addressType;
    /// For a Value too, which has padding in place of the flags.
    llvm::StructType* slotType;
    /// For a variable that usually holds a double, so that its payload stays in a floating-point register.
    llvm::StructType* realSlotType;
    llvm::StructType* globalType;
    llvm::StructType* scopeType;
    llvm::StructType* siteType;
    llvm::StructType* cacheType;
    llvm::FunctionType* entryType;
    /// The type-based alias tags that clang gives the fields of a slot.
    llvm::MDNode* tagAliasing;
    llvm::MDNode* bitsAliasing;

private:
    /// Each letter of `signature` is a type, and the first is the result's.
    llvm::FunctionType* typeOf(std::string_view signature) const;
    llvm::Function* declare(std::string_view name, std::string_view signature);

    llvm::Module& module_;
    /// By `Abi` declaration or primitive.
    llvm::DenseMap<const void*, llvm::Function*> functions_;
    llvm::DenseMap<const llvm::Function*, llvm::AttributeList> callAttributes_;
};

} // namespace farrier::codegen
