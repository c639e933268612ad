#include "codegen/codegen.h"

#include "codegen/analysis/analysis.h"
#include "codegen/backend/ir_printer.h"
#include "codegen/backend/optimiser.h"
#include "codegen/backend/stack_checks.h"
#include "codegen/backend/target.h"
#include "codegen/ir/module_emitter.h"

#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/Bitcode/BitcodeWriter.h>
#include <llvm/IR/Verifier.h>
#include <llvm/Support/MemoryBuffer.h>

namespace farrier::codegen {

namespace {

/// Reads function bodies only as they are needed.
llvm::Expected<std::unique_ptr<llvm::Module>> openFastPaths(const std::string& path, llvm::LLVMContext& context) {
    auto bytes = llvm::MemoryBuffer::getFile(path);
    if (!bytes) {
        return llvm::createStringError("cannot read " + path + ": " + bytes.getError().message());
    }
    return llvm::getOwningLazyBitcodeModule(std::move(*bytes), context);
}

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

llvm::Expected<std::vector<std::string>> build(const core::Program& program, const Options& options) {
    const auto beginPhase = [&](std::string_view phase) {
        if (options.onPhase) {
            options.onPhase(phase);
        }
    };
    beginPhase("analysis");
    const Analysis analysis(program);

    beginPhase("IR generation");
    auto machine = createTargetMachine(options);
    if (!machine) {
        return machine.takeError();
    }
    const bool isForReading = options.output == Output::LlvmIr || options.output == Output::LlvmBitcode;
    const bool optimises = options.optimisationLevel > 0;
    llvm::LLVMContext context;
    context.setDiscardValueNames(!isForReading);
    const SourceFile* source = program.functions.front().location.file;
    llvm::Module module("script", context);
    module.setSourceFileName(source != nullptr ? source->name().substr(source->name().rfind('/') + 1) : "script");
    module.setTargetTriple((*machine)->getTargetTriple().str());
    module.setDataLayout((*machine)->createDataLayout());

    std::unique_ptr<llvm::Module> fastPaths;
    if (optimises) {
        if (llvm::Error error = openFastPaths(options.fastPathsFile, context).moveInto(fastPaths)) {
            return error;
        }
    }
    std::optional<DebugInfo> debugInfo;
    if (options.debugInfo || options.output == Output::LlvmIr) {
        debugInfo.emplace(module, program, options.compilationFolder, optimises, options.debugInfo);
    }
    ModuleEmitter(module, fastPaths.get(), analysis.inference(), debugInfo ? &*debugInfo : nullptr).emit();
    if (debugInfo) {
        debugInfo->finish();
    }
    setMachineAttributes(module, **machine, options);
    if (llvm::Error error = verify(module)) {
        return error;
    }

    if (optimises) {
        beginPhase("optimisation");
        if (llvm::Error error = inlineFastPaths(module, std::move(fastPaths))) {
            return error;
        }
        optimise(module, **machine, options.optimisationLevel);
    }

    beginPhase("machine code");
    lowerStackChecks(module);
    std::string bytes;
    if (options.output == Output::LlvmIr) {
        bytes = printIr(module, *debugInfo, options.debugInfo);
    } else if (options.output == Output::LlvmBitcode) {
        llvm::raw_string_ostream stream(bytes);
        llvm::WriteBitcodeToFile(module, stream);
    } else if (llvm::Error error = emitMachineCode(module, **machine, options.output).moveInto(bytes)) {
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
