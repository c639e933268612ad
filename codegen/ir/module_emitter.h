// Turns an analysed program into an LLVM module.
#pragma once

#include "codegen/analysis/shapes.h"
#include "codegen/ir/debug_info.h"
#include "codegen/ir/runtime.h"
#include "codegen/ir/static_data.h"
#include "codegen/ir/value_builder.h"

#include <deque>
#include <functional>
#include <span>
#include <unordered_map>

namespace farrier::codegen {

/// What came of a call.
struct Outcome {
    IrValue value;
    /// An i1, or null if it cannot fail.
    llvm::Value* failed = nullptr;
};

/// All the arguments of a call, for a function that looks at them as a list.
struct ArgumentList {
    llvm::Value* values = nullptr;
    llvm::Value* count = nullptr;
};

/// An instance takes its inputs unboxed where their tags are known, and borrows them. It returns an owned value, in
/// as few scalars as will hold that and the fact of a failure.
class ModuleEmitter {
public:
    /// `debugInfo` may be null.
    ModuleEmitter(llvm::Module& module, const Inference& inference, DebugInfo* debugInfo);

    void emit();
    /// Whether what it does outside its loops is compiled for speed, rather than for a quick build.
    bool isWorthSpeed(const Instance& instance) const;

    /// A function for a part of a long top level. It takes nothing, and returns an i32.
    llvm::Function* definePart();
    llvm::GlobalVariable* infoOf(const core::Function& function);
    /// Calls whichever instance of the target suits the inputs. `finish` is called on each path. If there is a
    /// `giveUp`, it takes over where a guess fails.
    void callTarget(ValueBuilder& builder, const CallTarget& target, std::span<const IrValue> inputs,
                    ArgumentList arguments, const std::function<void(const Outcome&)>& finish,
                    const std::function<void()>& giveUp = {});
    /// The inputs of the function that `builder` is building.
    std::vector<IrValue> receiveInputs(const Instance& instance, llvm::Function& function, ArgumentList& arguments);
    /// A value that is not reached stands for a failure.
    void emitReturn(ValueBuilder& builder, const Instance& instance, const IrValue& value);

    const Inference& inference;
    const Shapes shapes;
    Runtime runtime;
    StaticData data;
    DebugInfo* debugInfo;

private:
    llvm::Function* functionFor(const Instance& instance);
    llvm::Function* define(llvm::FunctionType* type, const llvm::Twine& name);
    llvm::SmallVector<llvm::Type*> scalarsOf(TagSet tags) const;
    Outcome callInstance(ValueBuilder& builder, const Instance& instance, std::span<const IrValue> inputs,
                         ArgumentList arguments);
    void emitEntry(const core::Function& function, llvm::Function& entry);
    void emitMain();

    llvm::Module& module_;
    bool isLarge_ = false;
    std::unordered_map<const Instance*, llvm::Function*> functions_;
    std::unordered_map<const core::Function*, llvm::GlobalVariable*> infos_;
    std::deque<std::function<void()>> toEmit_;
};

} // namespace farrier::codegen
