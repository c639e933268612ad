// Turns an analysed program into an LLVM module.
#pragma once

#include "codegen/analysis/effort.h"
#include "codegen/analysis/shapes.h"
#include "codegen/analysis/trace_readers.h"
#include "codegen/backend/partitions.h"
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
    ModuleEmitter(llvm::Module& module, const Inference& inference, unsigned optimisationLevel, DebugInfo* debugInfo);

    /// Gives where each function came from.
    Origins emit();

    /// A function for a part of `whole`. It takes a pointer, and returns an i32.
    llvm::Function* definePart(const llvm::Function& whole, Effort effort);
    /// Raises the error and has `fail` leave, unless the stack has `room` bytes beyond what any function may take.
    void checkStack(ValueBuilder& builder, uint64_t room, const std::function<void()>& fail);
    /// A large frame could reach past the end of the stack before the function's own check. So its body moves to
    /// another function, which is called only if it fits. `fail` is empty for a function that cannot fail.
    void guardLargeFrame(llvm::Function& function, const std::function<void(ValueBuilder&)>& fail);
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
    const EffortPlan effort;
    const Shapes shapes;
    const TraceReaders traceReaders{inference};
    Runtime runtime;
    StaticData data;
    DebugInfo* debugInfo;

private:
    llvm::Function* functionFor(const Instance& instance);
    llvm::Function* define(llvm::FunctionType* type, const std::string& name, Origin origin, Effort effort);
    std::string baseName(const core::Function& function) const;
    std::string uniqueName(const std::string& name);
    llvm::SmallVector<llvm::Type*> scalarsOf(TagSet tags) const;
    Outcome callInstance(ValueBuilder& builder, const Instance& wanted, std::span<const IrValue> inputs,
                         ArgumentList arguments);
    void emitEntry(const core::Function& function, llvm::Function& entry);
    void emitMain();

    llvm::Module& module_;
    Origins origins_;
    llvm::StringMap<unsigned> usesOfName_;
    std::unordered_map<const Instance*, llvm::Function*> functions_;
    std::unordered_map<const core::Function*, llvm::GlobalVariable*> infos_;
    std::deque<std::function<void()>> toEmit_;
};

} // namespace farrier::codegen
