// Further stacks on Linux. Each is a large run of addresses, of which a coroutine seldom touches more than two pages.
//
// The kernel allows a process some 65,000 mappings, and merges neighbours that are alike. So only the first stacks get
// a guard page, and none is ever unmapped: either would cut a mapping in two. It is the test of `farrier_stack_limit`
// that stops a script; a guard only catches a fault of the runtime.
#include "runtime-lib/platform/stacks.h"

#include <algorithm>
#include <bit>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <utility>

#ifdef FARRIER_CHECKED_HEAP
#include <sanitizer/common_interface_defs.h>
#endif

namespace farrier::rt::platform {

struct Stack {
    char* bottom;
    size_t size;
    /// The one that was reserved before it.
    Stack* older;
    Stack* nextUnused;
};

namespace {

#ifdef FARRIER_CHECKED_HEAP
/// The sanitisers make frames several times as large.
constexpr size_t largestStack = size_t{256} << 20;
#else
constexpr size_t largestStack = size_t{64} << 20;
#endif
constexpr size_t smallestStack = size_t{1} << 20;
constexpr size_t leastHeadroom = size_t{256} << 10;
constexpr size_t guardSize = size_t{64} << 10;
constexpr size_t mostGuards = 4096;
/// So many unused stacks keep their pages, so that short-lived coroutines make no system call at all.
constexpr size_t mostKeptWarm = 64;

constinit Stack* newestStack = nullptr;
constinit size_t stackCount = 0;
constinit size_t reservedBytes = 0;
constinit Stack* warmStacks = nullptr;
constinit size_t warmCount = 0;
constinit Stack* coldStacks = nullptr;

size_t measureAddressSpace() {
    rlimit allowed{.rlim_cur = RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &allowed);
    // These bytes lie on the stack that the kernel made, at the very top.
    return std::min<size_t>(allowed.rlim_cur, std::bit_ceil(getauxval(AT_RANDOM)));
}

/// Where addresses are scarce, later stacks are smaller, in such a way that a million take less than half of them.
size_t sizeOfNextStack(size_t addressSpace) {
    const size_t share = addressSpace / 32 / (stackCount + 1);
    return std::clamp(share / guardSize * guardSize, smallestStack, largestStack);
}

Stack* reserveStack() {
    static const size_t addressSpace = measureAddressSpace();
    const size_t size = sizeOfNextStack(addressSpace);
    // The other half is left to the heap, which even the report of this failure needs.
    if (reservedBytes + size > addressSpace / 2) {
        return nullptr;
    }
    void* pages =
        mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (pages == MAP_FAILED) {
        return nullptr;
    }
    reservedBytes += size;
    madvise(pages, size, MADV_NOHUGEPAGE);
    if (stackCount++ < mostGuards) {
        mprotect(pages, guardSize, PROT_NONE);
    }
    return newestStack = new Stack{static_cast<char*>(pages) + guardSize, size - guardSize, newestStack, nullptr};
}

Stack* takeUnusedStack() {
    if (warmStacks != nullptr) {
        --warmCount;
        return std::exchange(warmStacks, warmStacks->nextUnused);
    }
    return coldStacks != nullptr ? std::exchange(coldStacks, coldStacks->nextUnused) : reserveStack();
}

#ifdef FARRIER_CHECKED_HEAP
/// The sanitiser tells the bounds of a stack only once it has been left.
constinit Continuation* justLeft = nullptr;

void announceArrival(void* fakeStack) {
    Continuation forgotten;
    Continuation& left = justLeft != nullptr ? *justLeft : forgotten;
    __sanitizer_finish_switch_fiber(fakeStack, &left.stackBottom, &left.stackSize);
}
#endif

[[gnu::used]] void beginStack(StackEntry entry) asm("farrier_begin_stack");

void beginStack(StackEntry entry) {
#ifdef FARRIER_CHECKED_HEAP
    announceArrival(nullptr);
#endif
    entry();
}

/// Passes on the entry, which is in the base register. A debugger's backtrace ends here.
[[gnu::naked]] void bottomOfCoroutine() {
#if defined(__x86_64__)
    asm(".cfi_undefined rip;  movq %rbx, %rdi;  call farrier_begin_stack;  ud2");
#elif defined(__aarch64__)
    asm(".cfi_undefined lr;  mov x0, x19;  bl farrier_begin_stack;  brk 0");
#elif defined(__riscv)
    asm(".cfi_undefined ra;  mv a0, s1;  call farrier_begin_stack;  unimp");
#endif
}

} // namespace

Stack* acquireStack(StackEntry entry, Continuation& start) {
    Stack* stack = takeUnusedStack();
    if (stack == nullptr) {
        return nullptr;
    }
    start.registers = {.stack = stack->bottom + stack->size,
                       .base = reinterpret_cast<void*>(entry),
                       .next = reinterpret_cast<void*>(bottomOfCoroutine)};
    start.limit = reinterpret_cast<uintptr_t>(stack->bottom) + std::max(stack->size / 16, leastHeadroom);
#ifdef FARRIER_CHECKED_HEAP
    start.stackBottom = stack->bottom;
    start.stackSize = stack->size;
#endif
    return stack;
}

void releaseStack(Stack& stack) {
    if (warmCount < mostKeptWarm) {
        ++warmCount;
        stack.nextUnused = std::exchange(warmStacks, &stack);
        return;
    }
    madvise(stack.bottom, stack.size, MADV_DONTNEED);
    stack.nextUnused = std::exchange(coldStacks, &stack);
}

#ifdef FARRIER_CHECKED_HEAP
[[gnu::no_sanitize_address]] void switchStacks(Continuation& from, const Continuation& to) {
    from.limit = std::exchange(farrier_stack_limit, to.limit);
    justLeft = &from;
    void* fakeStack = nullptr;
    __sanitizer_start_switch_fiber(&fakeStack, to.stackBottom, to.stackSize);
    swapRegisters(from.registers, to.registers);
    announceArrival(fakeStack);
}
#endif

[[gnu::no_sanitize_address]] void leaveForGood(const Continuation& to) {
    farrier_stack_limit = to.limit;
#ifdef FARRIER_CHECKED_HEAP
    justLeft = nullptr;
    __sanitizer_start_switch_fiber(nullptr, to.stackBottom, to.stackSize);
#endif
    Registers abandoned;
    swapRegisters(abandoned, to.registers);
    __builtin_unreachable();
}

} // namespace farrier::rt::platform
