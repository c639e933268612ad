// Pages and the process's identity on Linux.
#include "runtime-lib/platform/descriptors.h"
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/memory.h"
#include "runtime-lib/platform/process.h"

#include <algorithm>
#include <sys/mman.h>

namespace farrier::rt::platform {

void* allocatePages(size_t size, size_t alignment) {
    // With huge pages, one fault maps what would take hundreds.
    constexpr size_t hugePageSize = size_t{2} << 20;
    const bool isLarge = size >= 2 * hugePageSize;
    alignment = isLarge ? std::max(alignment, hugePageSize) : alignment;
    void* mapped = mmap(nullptr, size + alignment, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) {
        exitOutOfMemory();
    }
    // Keeps the highest aligned run: it adjoins the mapping before it, so the kernel merges the two.
    const size_t slackAfter = reinterpret_cast<uintptr_t>(mapped) % alignment;
    char* pages = static_cast<char*>(mapped) + (alignment - slackAfter);
    munmap(mapped, alignment - slackAfter);
    if (slackAfter != 0) {
        munmap(pages + size, slackAfter);
    }
    if (isLarge) {
        madvise(pages, size, MADV_HUGEPAGE);
    }
    return pages;
}

void releasePages(void* pages, size_t size) {
    munmap(pages, size);
}

int writeFailure() {
    return errno;
}

int64_t processId() {
    return getpid();
}

std::string_view systemName() {
    return "Linux";
}

} // namespace farrier::rt::platform
