// Enters the compiled program.
#include "runtime-lib/platform/startup.h"

#include "runtime-lib/platform/descriptors.h"
#include "runtime-lib/platform/output.h"
#include "runtime-lib/platform/output_failures.h"
#include "runtime-lib/platform/process.h"

#include <cstdlib>

namespace farrier::rt::platform {

void runProgram(const void* stackBottom, size_t stackSize) {
    const size_t headroom = stackSize / 16;
    farrier_stack_limit = reinterpret_cast<uintptr_t>(stackBottom) + headroom;
    findClosedStreams();
    // Registered first, so that it runs after any handler that still writes.
    std::atexit(finishOutput);
    exitProgram(farrier_main());
}

} // namespace farrier::rt::platform
