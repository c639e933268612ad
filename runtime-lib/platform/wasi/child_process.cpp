// WASI can start no program, and has no pipes to one.
#include "runtime-lib/platform/child_process.h"

#include "runtime-lib/platform/pipes.h"

namespace farrier::rt::platform {

ChildProcess::~ChildProcess() = default;

Result<ChildProcess> ChildProcess::start(std::span<const std::string> /*arguments*/, ChildStreams /*streams*/) {
    return {{ENOTSUP}};
}

Result<Ending> ChildProcess::wait() {
    return {{handle_ == 0 ? ECHILD : ENOTSUP}};
}

Result<Pipe> makePipe() {
    return {{ENOTSUP}};
}

Result<File> makeScratchFile() {
    return {{ENOTSUP}};
}

} // namespace farrier::rt::platform
