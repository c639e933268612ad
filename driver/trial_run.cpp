// Runs a Tcl program on the host, in a process of its own and within limits.
#include "driver/trial_run.h"

#include "driver/failure.h"
#include "driver/files.h"

#include <llvm/Support/Program.h>

namespace farrier::driver {
namespace {

/// The program counts its own commands, so these only stop a single command that runs away.
constexpr unsigned mostTrialSeconds = 30;
constexpr unsigned mostTrialMegabytes = 1024;

} // namespace

std::string runTrial(std::string_view program, std::string_view input) {
    try {
        const TemporaryFolder folder;
        const std::string compiler = compilerPath();
        const std::string script = folder.file("trial.tcl");
        const std::string executable = folder.file("trial");
        const std::string inputFile = folder.file("input");
        const std::string outputFile = folder.file("output");
        writeWhole(script, program);
        writeWhole(inputFile, input);

        // An empty path is the null device.
        const llvm::StringRef nowhere;
        const int status = llvm::sys::ExecuteAndWait(
            compiler, {compiler, "build", "-O0", "--evaluate", "--lang", "tcl", "-", "-o", executable}, std::nullopt,
            {llvm::StringRef(script), nowhere, nowhere});
        if (status != 0) {
            return {};
        }
        llvm::sys::ExecuteAndWait(executable, {executable}, llvm::ArrayRef<llvm::StringRef>(),
                                  {llvm::StringRef(inputFile), llvm::StringRef(outputFile), nowhere}, mostTrialSeconds,
                                  mostTrialMegabytes);
        return readWhole(outputFile);
    } catch (const Failure&) {
        return {};
    }
}

} // namespace farrier::driver
