#include "codegen/codegen.h"

#include "codegen/backend/ir_printer.h"
#include "codegen/backend/optimiser.h"
#include "codegen/backend/partitions.h"
#include "codegen/backend/stack_checks.h"
#include "codegen/backend/target.h"
#include "codegen/backend/workers.h"
#include "codegen/escape/escape.h"
#include "codegen/ir/module_emitter.h"

#include <llvm/Bitcode/BitcodeReader.h>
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
    if (llvm::Error error = verify(module)) {
        return error;
    }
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

llvm::Expected<std::string> compilePartition(const Partition& partition, Options options) {
    llvm::LLVMContext context;
    context.setDiscardValueNames(true);
    auto module = llvm::parseBitcodeFile({partition.bitcode, "script"}, context);
    if (!module) {
        return module.takeError();
    }
    options.onPhase = nullptr;
    options.optimisationLevel = partition.isOptimised ? options.optimisationLevel : 0;
    auto machine = createTargetMachine(options);
    return machine ? finish(**module, **machine, options, nullptr) : machine.takeError();
}

llvm::Expected<std::vector<std::string>> compilePartitions(const std::vector<Partition>& partitions,
                                                           const Options& options) {
    std::vector<std::string> objects(partitions.size());
    std::vector<size_t> missing;
    for (size_t index = 0; index < partitions.size(); ++index) {
        if (auto kept = options.cache != nullptr ? options.cache->find(partitions[index].bitcode) : std::nullopt) {
            objects[index] = std::move(*kept);
        } else {
            missing.push_back(index);
        }
    }
    // The slowest go first, so that the threads end together.
    std::ranges::sort(missing, std::greater(), [&](size_t index) {
        return std::pair(partitions[index].isOptimised, partitions[index].bitcode.size());
    });

    beginPhase(options, "optimisation and code");
    std::vector<std::string> errors(partitions.size());
    runSideBySide(missing.size(), [&](size_t job) {
        const size_t index = missing[job];
        errors[index] = llvm::toString(compilePartition(partitions[index], options).moveInto(objects[index]));
    });
    for (const size_t index : missing) {
        if (!errors[index].empty()) {
            return llvm::createStringError(errors[index]);
        }
        if (options.cache != nullptr) {
            options.cache->store(partitions[index].bitcode, objects[index]);
        }
    }
    return objects;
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
    const Origins origins =
        ModuleEmitter(module, analysis->inference(), options.optimisationLevel, debugInfo ? &*debugInfo : nullptr)
            .emit();
    if (debugInfo) {
        debugInfo->finish();
    }
    setMachineAttributes(module, **machine, options);

    if (options.allowSeveralObjects && isWorthPartitioning(module)) {
        // The process is about to end, and taking so much apart would take a twentieth of the build.
        llvm::BuryPointer(std::move(analysis));
        llvm::BuryPointer(std::move(context));
        beginPhase(options, "partitions");
        return compilePartitions(partition(module, origins), options);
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
