// The entry point on Linux. It moves to a stack of its own, since `ulimit -s` is too small for deep recursion.
#include "runtime-lib/platform/process.h"
#include "runtime-lib/platform/startup.h"

#include <algorithm>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

#if __has_feature(address_sanitizer)
#include <sanitizer/common_interface_defs.h>
#endif

namespace farrier::rt::platform {
namespace {

constexpr size_t guardSize = size_t{64} << 10;

constinit stack_t stack{};

/// Leaves most of a capped address space to the heap.
size_t stackSize() {
    constexpr rlim_t usualSize = rlim_t{256} << 20;
    rlimit addressSpace{.rlim_cur = RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &addressSpace);
    return std::min(usualSize, addressSpace.rlim_cur / 8) / guardSize * guardSize;
}

/// Pages cost nothing until they are touched.
stack_t reserveStack() {
    const size_t size = stackSize();
    void* pages = mmap(nullptr, guardSize + size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (pages == MAP_FAILED) {
        exitOutOfMemory();
    }
    mprotect(pages, guardSize, PROT_NONE);
    madvise(pages, guardSize + size, MADV_NOHUGEPAGE);
    return {.ss_sp = static_cast<char*>(pages) + guardSize, .ss_size = size};
}

void runOnNewStack() {
#if __has_feature(address_sanitizer)
    __sanitizer_finish_switch_fiber(nullptr, nullptr, nullptr);
#endif
    runProgram(stack.ss_sp, stack.ss_size);
}

void switchStacks() {
    static ucontext_t context;
    getcontext(&context);
    context.uc_stack = stack = reserveStack();
    makecontext(&context, runOnNewStack, 0);
#if __has_feature(address_sanitizer)
    __sanitizer_start_switch_fiber(nullptr, stack.ss_sp, stack.ss_size);
#endif
    setcontext(&context);
}

} // namespace
} // namespace farrier::rt::platform

int main(int count, char** arguments) {
    farrier::rt::platform::setArguments(count, arguments);
    farrier::rt::platform::switchStacks();
    farrier::rt::platform::exitWithError("cannot set up the stack");
}
