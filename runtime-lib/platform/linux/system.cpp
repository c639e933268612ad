// Pages and the process's identity on Linux.
#include "runtime-lib/platform/environment.h"
#include "runtime-lib/platform/executable.h"
#include "runtime-lib/platform/file_system.h"
#include "runtime-lib/platform/memory.h"
#include "runtime-lib/platform/posix/real_path.h"
#include "runtime-lib/platform/process.h"

#include <algorithm>
#include <bit>
#include <malloc.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <unistd.h>

namespace farrier::rt::platform {
namespace {

/// With huge pages, one fault maps what would take hundreds.
constexpr size_t hugePageSize = size_t{2} << 20;

void useHugePages(char* start, char* end) {
    char* firstPage = __builtin_align_down(start, getpagesize());
    madvise(firstPage, end - firstPage, MADV_HUGEPAGE);
}

} // namespace

void* allocatePages(size_t size, size_t alignment) {
    const bool isLarge = size >= hugePageSize;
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
        useHugePages(pages, pages + size);
    }
    return pages;
}

void expectLargeHeap(void* block) {
    static constinit char* firstBreak = nullptr;
    static constinit char* advisedBreak = nullptr;
    const auto isAdvised = [](const void* place) { return place >= firstBreak && place < advisedBreak; };
    if (char* programBreak = static_cast<char*>(sbrk(0)); programBreak != advisedBreak) {
        if (advisedBreak == nullptr) {
            firstBreak = programBreak;
            mallopt(M_TOP_PAD, 2 * hugePageSize);
            // Setting that keeps glibc's thresholds from adapting.
            expectReuse(hugePageSize);
        } else if (programBreak > advisedBreak) {
            useHugePages(advisedBreak, programBreak);
        }
        advisedBreak = programBreak;
    }
    // One this large may have a mapping of its own, all of which must be advised alike if it is to grow in place.
    if (const size_t size = malloc_usable_size(block); size >= hugePageSize && !isAdvised(block)) {
        useHugePages(static_cast<char*>(block), static_cast<char*>(block) + size);
    }
}

void expectReuse(size_t size) {
    // glibc takes no higher one.
    constexpr size_t highestThreshold = size_t{32} << 20;
    static constinit size_t threshold = 0;
    if (const size_t wanted = std::min(std::bit_ceil(size + 1), highestThreshold); wanted > threshold) {
        threshold = std::max(wanted, hugePageSize / 2);
        mallopt(M_MMAP_THRESHOLD, static_cast<int>(threshold));
        mallopt(M_TRIM_THRESHOLD, static_cast<int>(4 * threshold));
    }
}

int64_t processId() {
    return getpid();
}

std::string findExecutable() {
    if (auto path = readLink("/proc/self/exe"); path && mayAccess(path.value, Access::Exist)) {
        return std::move(path.value);
    }
    // Without /proc, there is still the path that the kernel was given, which a search of PATH has completed.
    return absolutePath(reinterpret_cast<const char*>(getauxval(AT_EXECFN)));
}

std::string_view systemName() {
    return "Linux";
}

} // namespace farrier::rt::platform
