#include "codegen/backend/partitions.h"

#include <llvm/ADT/StringSet.h>
#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/Bitcode/BitcodeWriter.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/thread.h>

#include <atomic>

namespace farrier::codegen {

namespace {

/// In instructions, before the fast paths are inlined.
constexpr size_t maxWholeSize = 15000;
/// A function this small is offered to the other partitions that call it, for inlining.
constexpr size_t maxSharedSize = 150;
/// Each partition reads all declarations, so there are few. Functions that are not to be optimised have their own,
/// which come last since they are quickest.
constexpr size_t partitionsOfEachKind = 2;
constexpr size_t partitionCount = 2 * partitionsOfEachKind;
constexpr unsigned threadStackSize = 256U << 20U;

/// Whether each partition may have a copy of its own.
bool isCopyable(const llvm::GlobalVariable& variable) {
    return variable.hasGlobalUnnamedAddr();
}

struct Plan {
    /// By function.
    llvm::StringMap<size_t> homes;
    /// By partition: the functions of others that it may inline.
    std::array<llvm::StringSet<>, partitionCount> borrowed;
};

/// Functions come in the order in which they were first called, so runs of them keep callers near their callees.
Plan makePlan(const llvm::Module& module) {
    Plan plan;
    // By whether they are left unoptimised.
    std::array<size_t, 2> total{};
    std::array<size_t, 2> before{};
    for (const llvm::Function& function : module) {
        total[function.hasOptNone()] += function.getInstructionCount();
    }
    llvm::DenseSet<const llvm::Function*> small;
    for (const llvm::Function& function : module) {
        const size_t size = function.getInstructionCount();
        if (size > 0) {
            const size_t kind = function.hasOptNone();
            plan.homes[function.getName()] =
                kind * partitionsOfEachKind + before[kind] * partitionsOfEachKind / total[kind];
            before[kind] += size;
        }
        if (size > 0 && size <= maxSharedSize) {
            small.insert(&function);
        }
    }
    for (const llvm::Function& function : module) {
        for (const llvm::Instruction& instruction : llvm::instructions(function)) {
            const auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
            if (call != nullptr && !call->isNoInline() && small.contains(call->getCalledFunction())) {
                plan.borrowed[plan.homes[function.getName()]].insert(call->getCalledFunction()->getName());
            }
        }
    }
    return plan;
}

void shareBetweenPartitions(llvm::Module& module) {
    for (llvm::GlobalObject& object : module.global_objects()) {
        const auto* variable = llvm::dyn_cast<llvm::GlobalVariable>(&object);
        if (object.hasLocalLinkage() && (variable == nullptr || !isCopyable(*variable))) {
            object.setLinkage(llvm::GlobalValue::ExternalLinkage);
            object.setVisibility(llvm::GlobalValue::HiddenVisibility);
        }
    }
}

/// The first partition has the data.
llvm::Error keepPartition(llvm::Module& module, const Plan& plan, size_t partition) {
    for (llvm::Function& function : module) {
        if (function.isDeclaration() || plan.homes.lookup(function.getName()) == partition) {
            continue;
        }
        if (plan.borrowed[partition].contains(function.getName())) {
            function.setLinkage(llvm::GlobalValue::AvailableExternallyLinkage);
        } else {
            function.deleteBody();
            function.setIsMaterializable(false);
        }
    }
    if (llvm::Error error = module.materializeAll()) {
        return error;
    }
    for (llvm::GlobalVariable& variable : llvm::make_early_inc_range(module.globals())) {
        if (partition != 0 && !isCopyable(variable)) {
            variable.setInitializer(nullptr);
        }
        variable.removeDeadConstantUsers();
        if (variable.use_empty() && (variable.isDeclaration() || variable.hasLocalLinkage())) {
            variable.eraseFromParent();
        }
    }
    return llvm::Error::success();
}

} // namespace

bool isWorthPartitioning(const llvm::Module& module) {
    return module.getInstructionCount() > maxWholeSize;
}

llvm::Expected<std::vector<std::string>>
compileInPartitions(llvm::Module& module, const std::function<llvm::Expected<std::string>(llvm::Module&)>& compile) {
    shareBetweenPartitions(module);
    const Plan plan = makePlan(module);
    // Bitcode is the only way from one context to another.
    std::string bitcode;
    llvm::raw_string_ostream stream(bitcode);
    llvm::WriteBitcodeToFile(module, stream);

    const auto compilePartition = [&](size_t partition) -> llvm::Expected<std::string> {
        llvm::LLVMContext context;
        context.setDiscardValueNames(true);
        auto copy = llvm::getLazyBitcodeModule({bitcode, "script"}, context);
        if (!copy) {
            return copy.takeError();
        }
        if (llvm::Error error = keepPartition(**copy, plan, partition)) {
            return error;
        }
        return compile(**copy);
    };
    std::vector<std::string> objects(partitionCount);
    std::vector<std::string> errors(partitionCount);
    std::atomic<size_t> next = 0;
    std::vector<llvm::thread> threads;
    while (threads.size() < std::clamp<size_t>(llvm::thread::hardware_concurrency(), 1, partitionCount)) {
        threads.emplace_back(std::optional(threadStackSize), [&] {
            for (size_t partition = next++; partition < partitionCount; partition = next++) {
                errors[partition] = llvm::toString(compilePartition(partition).moveInto(objects[partition]));
            }
        });
    }
    for (llvm::thread& thread : threads) {
        thread.join();
    }
    for (const std::string& error : errors) {
        if (!error.empty()) {
            return llvm::createStringError(error);
        }
    }
    return objects;
}

} // namespace farrier::codegen
