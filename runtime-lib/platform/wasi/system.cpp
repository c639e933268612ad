// Pages and the process's identity on WASI.
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/executable.h"
#include "runtime-lib/platform/memory.h"
#include "runtime-lib/platform/posix/real_path.h"
#include "runtime-lib/platform/process.h"

#include <cstdlib>

namespace farrier::rt::platform {

void* allocatePages(size_t size, size_t alignment) {
    void* pages = nullptr;
    if (posix_memalign(&pages, alignment, size) != 0) {
        exitOutOfMemory();
    }
    return pages;
}

void expectLargeHeap(void* /*block*/) {}

void expectReuse(size_t /*size*/) {}

/// A WASI program is alone in its world.
int64_t processId() {
    return 1;
}

std::string findExecutable() {
    return absolutePath(arguments().empty() ? "program.wasm" : arguments()[0]);
}

std::string_view systemName() {
    return "WASI";
}

} // namespace farrier::rt::platform
