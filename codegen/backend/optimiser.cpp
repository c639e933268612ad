#include "codegen/backend/optimiser.h"

#include "codegen/backend/cold_branches.h"
#include "codegen/backend/divisibility.h"
#include "codegen/backend/quick_loops.h"
#include "codegen/backend/recursion_unrolling.h"
#include "codegen/backend/scalar_phis.h"

#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Module.h>
#include <llvm/Linker/Linker.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Target/TargetMachine.h>
#include <llvm/Transforms/Utils/Cloning.h>

namespace farrier::codegen {

namespace {

std::vector<llvm::CallBase*> markedCalls(llvm::Module& module) {
    std::vector<llvm::CallBase*> calls;
    for (llvm::Function& function : module) {
        for (llvm::Instruction& instruction : llvm::instructions(function)) {
            auto* call = llvm::dyn_cast<llvm::CallBase>(&instruction);
            if (call != nullptr && call->getAttributes().hasFnAttr(llvm::Attribute::AlwaysInline)) {
                calls.push_back(call);
            }
        }
    }
    return calls;
}

llvm::Expected<std::unique_ptr<llvm::Module>> openLazily(const std::string& path, llvm::LLVMContext& context) {
    auto bytes = llvm::MemoryBuffer::getFile(path);
    if (!bytes) {
        return llvm::createStringError("cannot read " + path + ": " + bytes.getError().message());
    }
    return llvm::getOwningLazyBitcodeModule(std::move(*bytes), context);
}

template <typename FunctionPass>
void addToModulePasses(llvm::ModulePassManager& passes, llvm::OptimizationLevel /*level*/) {
    passes.addPass(llvm::createModuleToFunctionPassAdaptor(FunctionPass()));
}

void addOwnPasses(llvm::PassBuilder& builder, const llvm::TargetMachine& machine) {
    builder.registerPipelineEarlySimplificationEPCallback(addToModulePasses<UnrollRecursion>);
    builder.registerPeepholeEPCallback(
        [](llvm::FunctionPassManager& passes, auto) { passes.addPass(ScalarisePhis()); });
    builder.registerOptimizerEarlyEPCallback(addToModulePasses<WeighColdBranches>);
    builder.registerOptimizerEarlyEPCallback(addToModulePasses<IsolateQuickLoops>);
    builder.registerOptimizerLastEPCallback(addToModulePasses<WeighColdBranches>);
    if (machine.getTargetTriple().isX86()) {
        builder.registerOptimizerLastEPCallback(addToModulePasses<TestDivisibilityInDoubles>);
    }
}

} // namespace

llvm::Error inlineFastPaths(llvm::Module& module, const std::string& fastPathsFile) {
    std::vector<llvm::CallBase*> calls = markedCalls(module);
    if (calls.empty()) {
        return llvm::Error::success();
    }
    std::unique_ptr<llvm::Module> fastPaths;
    if (llvm::Error error = openLazily(fastPathsFile, module.getContext()).moveInto(fastPaths)) {
        return error;
    }
    llvm::StringSet<> wanted;
    llvm::erase_if(calls, [&](llvm::CallBase* call) {
        call->removeFnAttr(llvm::Attribute::AlwaysInline);
        const llvm::Function* body = fastPaths->getFunction(call->getCalledFunction()->getName());
        if (body == nullptr || body->isDeclaration()) {
            return true;
        }
        wanted.insert(body->getName());
        return false;
    });
    // Only the wanted bodies are read. Whatever they call is in the archive too.
    for (llvm::Function& function : *fastPaths) {
        if (!function.hasLocalLinkage() && !wanted.contains(function.getName())) {
            function.deleteBody();
            function.setIsMaterializable(false);
            function.setComdat(nullptr);
        }
    }
    if (llvm::Linker::linkModules(module, std::move(fastPaths), llvm::Linker::LinkOnlyNeeded)) {
        return llvm::createStringError("the target pack's fast paths do not fit this compiler");
    }

    for (llvm::CallBase* call : calls) {
        llvm::InlineFunctionInfo info;
        if (call->getCalledFunction() == nullptr ||
            !llvm::InlineFunction(*call, info, false, nullptr, false).isSuccess()) {
            return llvm::createStringError("the target pack's fast paths do not fit this compiler");
        }
    }
    for (const auto& name : wanted) {
        llvm::Function* function = module.getFunction(name.getKey());
        function->deleteBody();
    }
    for (const char* name : {"llvm.ident", "llvm.linker.options"}) {
        if (llvm::NamedMDNode* node = module.getNamedMetadata(name)) {
            module.eraseNamedMetadata(node);
        }
    }
    return llvm::Error::success();
}

void optimise(llvm::Module& module, llvm::TargetMachine& machine, unsigned level) {
    llvm::LoopAnalysisManager loops;
    llvm::FunctionAnalysisManager functions;
    llvm::CGSCCAnalysisManager callGraph;
    llvm::ModuleAnalysisManager modules;
    llvm::PipelineTuningOptions tuning;
    tuning.LoopVectorization = tuning.SLPVectorization = level >= 2;
    llvm::PassBuilder builder(&machine, tuning);
    builder.registerModuleAnalyses(modules);
    builder.registerCGSCCAnalyses(callGraph);
    builder.registerFunctionAnalyses(functions);
    builder.registerLoopAnalyses(loops);
    builder.crossRegisterProxies(loops, functions, callGraph, modules);

    if (level >= 2) {
        addOwnPasses(builder, machine);
    }

    const llvm::OptimizationLevel levels[] = {llvm::OptimizationLevel::O1, llvm::OptimizationLevel::O2,
                                              llvm::OptimizationLevel::O3};
    builder.buildPerModuleDefaultPipeline(levels[level - 1]).run(module, modules);
}

} // namespace farrier::codegen
