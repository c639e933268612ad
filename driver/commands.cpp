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
#include "frontend/source/concat.h"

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

int build(const Request& request, DiagnosticLog& log) {
    Inputs inputs = readInputs(request, request.sources.front());
    checkOutputs(request, inputs.files());
    const std::optional<std::string> result = translate(request, inputs, log);
    if (!result) {
        return faultStatus;
    }
    // Again, now that the imports are known.
    checkOutputs(request, inputs.files());
    writeOutputs(request, *result, inputs);
    return successStatus;
}

int checkAll(const Request& request, DiagnosticLog& log) {
    int status = successStatus;
    for (const std::string& source : request.sources) {
        try {
            Inputs inputs = readInputs(request, source);
            status = std::max(status, translate(request, inputs, log) ? successStatus : faultStatus);
        } catch (const Failure& failure) {
            status = std::max(status, log.add(failure));
        }
    }
    return status;
}

/// Replaces this process, so that its streams, its signals and its status are the script's own. Returns on failure.
void become(int folder, const std::string& path, const Request& request) {
    std::vector<char*> arguments{const_cast<char*>(request.sources.front().c_str())};
    for (const std::string& argument : request.programArguments) {
        arguments.push_back(const_cast<char*>(argument.c_str()));
    }
    arguments.push_back(nullptr);
    execveat(folder, path.c_str(), arguments.data(), environ, AT_EMPTY_PATH);
}

int run(const Request& request, DiagnosticLog& log) {
    Inputs inputs = readInputs(request, request.sources.front());
    const RunCache cache(request, inputs);
    const bool wantsReport = request.explain != Explain::Nothing || request.listFiles || request.timeReport ||
                             request.diagnosticsFormat != DiagnosticsFormat::Text;
    if (const auto cached = wantsReport ? std::nullopt : cache.find()) {
        become(AT_FDCWD, *cached, request);
    }
    const std::optional<std::string> executable = translate(request, inputs, log);
    if (!executable) {
        return faultStatus;
    }
    log.finish();
    if (const auto stored = cache.store(inputs.imports, *executable)) {
        become(AT_FDCWD, *stored, request);
    }
    // Without a cache that can be written and run from, the executable lives in memory.
    const int memory = memfd_create("farrier", MFD_CLOEXEC);
    if (memory >= 0 && writeToDescriptor(memory, *executable) == 0) {
        become(memory, "", request);
    }
    throw fileFailure("run", inputs.name(), errno);
}

int withDiagnostics(const Request& request, int (*command)(const Request&, DiagnosticLog&)) {
    DiagnosticLog log(request);
    int status = successStatus;
    try {
        if (request.folder && chdir(request.folder->c_str()) != 0) {
            throw fileFailure("work in", *request.folder, errno);
        }
        status = command(request, log);
    } catch (const Failure& failure) {
        status = log.add(failure);
    }
    log.finish();
    return status;
}

std::string listWarnings() {
    constexpr size_t summaryColumn = 20;
    std::string text;
    for (const check::WarningRow& row : check::warningTable) {
        appendAll(text, row.name, std::string(summaryColumn - row.name.size(), ' '), row.summary, '\n');
    }
    return text;
}

} // namespace

int perform(const Request& request) {
    switch (request.action) {
    case Action::Build: return withDiagnostics(request, build);
    case Action::Run: return withDiagnostics(request, run);
    case Action::Check: return withDiagnostics(request, checkAll);
    case Action::Warnings: return print(listWarnings());
    case Action::Targets: return print(listInstalledTargets());
    case Action::Licenses: return print(licensesOf(*request.target));
    case Action::Help: return print(helpText());
    case Action::Version: return print("farrier " FARRIER_VERSION " (LLVM " LLVM_VERSION_STRING ")\n");
    }
    return usageStatus;
}

} // namespace farrier::driver
