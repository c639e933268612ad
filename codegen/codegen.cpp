#include "codegen/codegen.h"

#include "codegen/backend/ir_printer.h"
#include "codegen/backend/optimiser.h"
#include "codegen/backend/partitions.h"
#include "codegen/backend/stack_checks.h"
#include "codegen/backend/target.h"
#include "codegen/escape/escape.h"
#include "codegen/ir/module_emitter.h"

#include <llvm/Bitcode/BitcodeWriter.h>
#include <llvm/IR/Verifier.h>
#include <llvm/Support/BuryPointer.h>

namespace farrier::codegen {

namespace {

void setMachineAttributes(llvm::Module& module, const llvm::TargetMachine& machine, const Options& options) {
    for (llvm::Function& function : module) {
        if (function.isDeclaration()) {
            continue;
        }
        if (machine.getTargetTriple().isX86() && options.cpu.empty()) {
            function.addFnAttr("tune-cpu", "generic");
        }
        // For backtraces in a debugger or a profiler.
        if (options.debugInfo || machine.getTargetTriple().isOSWindows()) {
            function.setUWTableKind(llvm::UWTableKind::Default);
        }
    }
}

llvm::Error verify(const llvm::Module& module) {
    std::string faults;
    llvm::raw_string_ostream stream(faults);
    if (llvm::verifyModule(module, &stream)) {
        return llvm::createStringError("internal error: the generated IR is not valid:\n" + faults);
    }
    return llvm::Error::success();
}

void beginPhase(const Options& options, std::string_view phase) {
    if (options.onPhase) {
        options.onPhase(phase);
    }
}

/// `debugInfo` is needed only for printing IR.
llvm::Expected<std::string> finish(llvm::Module& module, llvm::TargetMachine& machine, const Options& options,
                                   const DebugInfo* debugInfo) {
    if (options.optimisationLevel > 0) {
        beginPhase(options, "optimisation");
        if (llvm::Error error = inlineFastPaths(module, options.fastPathsFile)) {
            return error;
        }
        optimise(module, machine, options.optimisationLevel);
    }
    beginPhase(options, "machine code");
    lowerStackChecks(module);
    if (options.output == Output::LlvmIr) {
        return printIr(module, *debugInfo, options.debugInfo);
    }
    if (options.output == Output::LlvmBitcode) {
        std::string bytes;
        llvm::raw_string_ostream stream(bytes);
        llvm::WriteBitcodeToFile(module, stream);
        return bytes;
    }
    return emitMachineCode(module, machine, options.output);
}

llvm::Expected<std::vector<std::string>> finishInPartitions(llvm::Module& module, Options options) {
    beginPhase(options, "optimisation and code");
    options.onPhase = nullptr;
    return compileInPartitions(module, [&](llvm::Module& partition) -> llvm::Expected<std::string> {
        const auto isOptimised = [](const llvm::Function& function) {
            return !function.isDeclaration() && !function.hasOptNone();
        };
        Options own = options;
        own.optimisationLevel = llvm::any_of(partition, isOptimised) ? options.optimisationLevel : 0;
        auto machine = createTargetMachine(own);
        return machine ? finish(partition, **machine, own, nullptr) : machine.takeError();
    });
}

llvm::Expected<std::vector<std::string>> build(core::Program& program, const Options& options) {
    beginPhase(options, "analysis");
    std::unique_ptr<Analysis> analysis = optimiseTree(program, options.optimisationLevel);

    beginPhase(options, "IR generation");
    auto machine = createTargetMachine(options);
    if (!machine) {
        return machine.takeError();
    }
    const bool isForReading = options.output == Output::LlvmIr || options.output == Output::LlvmBitcode;
    const bool optimises = options.optimisationLevel > 0;
    auto context = std::make_unique<llvm::LLVMContext>();
    context->setDiscardValueNames(!isForReading);
    const SourceFile* source = program.functions.front().location.file;
    llvm::Module& module = *new llvm::Module("script", *context); // The context owns it.
    module.setSourceFileName(source != nullptr ? source->name().substr(source->name().rfind('/') + 1) : "script");
    module.setTargetTriple((*machine)->getTargetTriple().str());
    module.setDataLayout((*machine)->createDataLayout());

    std::optional<DebugInfo> debugInfo;
    if (options.debugInfo || options.output == Output::LlvmIr) {
        debugInfo.emplace(module, program, options.compilationFolder, optimises, options.debugInfo);
    }
    ModuleEmitter(module, analysis->inference(), debugInfo ? &*debugInfo : nullptr).emit();
    if (debugInfo) {
        debugInfo->finish();
    }
    setMachineAttributes(module, **machine, options);
    if (llvm::Error error = verify(module)) {
        return error;
    }

    if (options.allowSeveralObjects && isWorthPartitioning(module)) {
        // The process is about to end, and taking so much apart would take a twentieth of the build.
        llvm::BuryPointer(std::move(analysis));
        llvm::BuryPointer(std::move(context));
        return finishInPartitions(module, options);
    }
    std::string bytes;
    if (llvm::Error error = finish(module, **machine, options, debugInfo ? &*debugInfo : nullptr).moveInto(bytes)) {
        return error;
    }
    return std::vector{std::move(bytes)};
}

} // namespace

Compiled compile(core::Program& program, const Options& options) {
    Compiled result;
    if (llvm::Error error = build(program, options).moveInto(result.files)) {
        result.error = llvm::toString(std::move(error));
    }
    return result;
}

} // namespace farrier::codegen
