#include "codegen/backend/target.h"

#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Module.h>
#include <llvm/MC/MCSubtargetInfo.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/TargetParser/Host.h>
#include <llvm/TargetParser/SubtargetFeature.h>

#include <map>

namespace farrier::codegen {

namespace {

#define FARRIER_INITIALISE_TARGET(name)                                                                                \
    (LLVMInitialize##name##TargetInfo(), LLVMInitialize##name##Target(), LLVMInitialize##name##TargetMC(),             \
     LLVMInitialize##name##AsmPrinter(), LLVMInitialize##name##AsmParser())

/// Registers only the back end that is needed, since each takes time.
const llvm::Target* findTarget(const llvm::Triple& triple, std::string& error) {
    if (triple.isX86()) {
        FARRIER_INITIALISE_TARGET(X86);
    } else if (triple.isAArch64()) {
        FARRIER_INITIALISE_TARGET(AArch64);
    } else if (triple.isRISCV()) {
        FARRIER_INITIALISE_TARGET(RISCV);
    } else if (triple.isWasm()) {
        FARRIER_INITIALISE_TARGET(WebAssembly);
    }
    return llvm::TargetRegistry::lookupTarget(triple.str(), error);
}

/// As clang chooses them, so that the runtime's fast paths fit.
std::string baselineCpu(const llvm::Triple& triple) {
    return triple.isX86() ? "x86-64" : triple.isRISCV() ? "generic-rv64" : "generic";
}

std::string featuresFor(const llvm::Triple& triple, const std::string& cpu) {
    llvm::SubtargetFeatures features(triple.isRISCV() ? "+m,+a,+f,+d,+c" : "");
    if (cpu == "native") {
        std::map<std::string, bool> sorted;
        for (const auto& feature : llvm::sys::getHostCPUFeatures()) {
            sorted.emplace(feature.getKey(), feature.getValue());
        }
        for (const auto& [name, isPresent] : sorted) {
            features.AddFeature(name, isPresent);
        }
    }
    return features.getString();
}

} // namespace

bool isKnownCpu(const std::string& tripleName, const std::string& cpu) {
    const llvm::Triple triple(llvm::Triple::normalize(tripleName));
    if (cpu == "native") {
        return triple.getArch() == llvm::Triple(llvm::sys::getProcessTriple()).getArch();
    }
    std::string error;
    const llvm::Target* target = findTarget(triple, error);
    if (target == nullptr) {
        return false;
    }
    const std::unique_ptr<llvm::MCSubtargetInfo> baseline(
        target->createMCSubtargetInfo(triple.str(), baselineCpu(triple), ""));
    if (!baseline->isCPUStringValid(cpu)) {
        return false;
    }
    // LLVM knows 32-bit processors too, and gives up on being asked for 64-bit code for one.
    const std::unique_ptr<llvm::MCSubtargetInfo> chosen(target->createMCSubtargetInfo(triple.str(), cpu, ""));
    return (!triple.isX86() && !triple.isRISCV()) || chosen->checkFeatures("+64bit");
}

llvm::Expected<std::unique_ptr<llvm::TargetMachine>> createTargetMachine(const Options& options) {
    const llvm::Triple triple(llvm::Triple::normalize(options.triple));
    std::string error;
    const llvm::Target* target = findTarget(triple, error);
    if (target == nullptr) {
        return llvm::createStringError(error);
    }
    llvm::TargetOptions settings;
    settings.AllowFPOpFusion = llvm::FPOpFusion::Strict;
    settings.UseInitArray = true;
    settings.MCOptions.AsmVerbose = options.output == Output::Assembly;
    settings.MCOptions.ABIName = triple.isRISCV() ? "lp64d" : "";
    const std::string cpu = options.cpu.empty()       ? baselineCpu(triple)
                            : options.cpu == "native" ? llvm::sys::getHostCPUName().str()
                                                      : options.cpu;
    const auto model = triple.isWasm() ? llvm::Reloc::Static : llvm::Reloc::PIC_;
    return std::unique_ptr<llvm::TargetMachine>(
        target->createTargetMachine(triple.str(), cpu, featuresFor(triple, options.cpu), settings, model, std::nullopt,
                                    *llvm::CodeGenOpt::getLevel(static_cast<int>(options.optimisationLevel))));
}

llvm::Expected<std::string> emitMachineCode(llvm::Module& module, llvm::TargetMachine& machine, Output output) {
    llvm::SmallString<0> bytes;
    llvm::raw_svector_ostream stream(bytes);
    llvm::legacy::PassManager passes;
    const auto kind =
        output == Output::Assembly ? llvm::CodeGenFileType::AssemblyFile : llvm::CodeGenFileType::ObjectFile;
    if (machine.addPassesToEmitFile(passes, stream, nullptr, kind)) {
        return llvm::createStringError("LLVM cannot write this kind of file for " + module.getTargetTriple());
    }
    passes.run(module);
    return std::string(bytes);
}

} // namespace farrier::codegen
