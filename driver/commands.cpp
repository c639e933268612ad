// What build, run and check do around the pipeline.
#include "driver/commands.h"

#include "driver/command_line.h"
#include "driver/failure.h"
#include "driver/files.h"
#include "driver/licenses.h"
#include "driver/output.h"
#include "driver/pipeline.h"
#include "driver/run_cache.h"
#include "driver/targets.h"

#include <llvm/Config/llvm-config.h>

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace farrier::driver {
namespace {

int print(std::string_view text) {
    writeWhole(std::string(standardStream), text);
    return successStatus;
}

int build(const Invocation& invocation) {
    Inputs inputs = readInputs(invocation, invocation.sources.front());
    checkOutputs(invocation, inputs.files());
    const std::optional<std::string> result = translate(invocation, inputs);
    if (!result) {
        return faultStatus;
    }
    // Again, now that the imports are known.
    checkOutputs(invocation, inputs.files());
    writeOutputs(invocation, *result, inputs);
    return successStatus;
}

int check(const Invocation& invocation) {
    int status = successStatus;
    for (const std::string& source : invocation.sources) {
        try {
            Inputs inputs = readInputs(invocation, source);
            status = std::max(status, translate(invocation, inputs) ? successStatus : faultStatus);
        } catch (const Failure& failure) {
            status = std::max(status, report(failure));
        }
    }
    return status;
}

/// Replaces this process, so that its streams, its signals and its status are the script's own. Returns on failure.
void become(int folder, const std::string& path, const Invocation& invocation) {
    std::vector<char*> arguments{const_cast<char*>(invocation.sources.front().c_str())};
    for (const std::string& argument : invocation.programArguments) {
        arguments.push_back(const_cast<char*>(argument.c_str()));
    }
    arguments.push_back(nullptr);
    execveat(folder, path.c_str(), arguments.data(), environ, AT_EMPTY_PATH);
}

int run(const Invocation& invocation) {
    Inputs inputs = readInputs(invocation, invocation.sources.front());
    const RunCache cache(invocation, inputs);
    const bool wantsReport = invocation.explain || invocation.listFiles || invocation.timeReport;
    if (const auto cached = wantsReport ? std::nullopt : cache.find()) {
        become(AT_FDCWD, *cached, invocation);
    }
    const std::optional<std::string> executable = translate(invocation, inputs);
    if (!executable) {
        return faultStatus;
    }
    if (const auto stored = cache.store(inputs.imports, *executable)) {
        become(AT_FDCWD, *stored, invocation);
    }
    // Without a cache that can be written and run from, the executable lives in memory.
    const int memory = memfd_create("farrier", MFD_CLOEXEC);
    if (memory >= 0 && writeToDescriptor(memory, *executable) == 0) {
        become(memory, "", invocation);
    }
    throw fileFailure("run", inputs.name(), errno);
}

} // namespace

int perform(const Invocation& invocation) {
    switch (invocation.command) {
    case Command::Build: return build(invocation);
    case Command::Run: return run(invocation);
    case Command::Check: return check(invocation);
    case Command::Targets: return print(listInstalledTargets());
    case Command::Licenses: return print(licensesOf(*invocation.target));
    case Command::Help: return print(helpText());
    case Command::Version: return print("farrier " FARRIER_VERSION " (LLVM " LLVM_VERSION_STRING ")\n");
    }
    return usageStatus;
}

} // namespace farrier::driver
