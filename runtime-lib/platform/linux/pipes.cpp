// Pipes and scratch files on Linux.
#include "runtime-lib/platform/pipes.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace farrier::rt::platform {

Result<Pipe> makePipe() {
    int ends[2];
    FARRIER_PASS_FAILURE(Status::of(pipe2(ends, O_CLOEXEC)));
    return success(Pipe{File::adopt(ends[0]), File::adopt(ends[1])});
}

/// It is held in memory, so it needs no folder that can be written.
Result<File> makeScratchFile() {
    const int descriptor = memfd_create("scratch", MFD_CLOEXEC);
    return {Status::of(descriptor), File::adopt(descriptor)};
}

} // namespace farrier::rt::platform
