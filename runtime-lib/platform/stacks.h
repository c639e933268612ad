// Further stacks, on which coroutines run, and the switch from one to another.
#pragma once

#include "runtime-lib/platform/process.h"

#ifdef __linux__
#include "runtime-lib/platform/linux/stack_registers.h"
#endif

#include <cstddef>
#include <cstdint>

namespace farrier::rt::platform {

/// WebAssembly keeps its calls on a stack that a program cannot reach.
#ifdef __wasm__
inline constexpr bool canSwitchStacks = false;
#else
inline constexpr bool canSwitchStacks = true;
#endif

/// Where the code on a stack has stopped, and may go on from.
struct Continuation {
#ifdef __linux__
    Registers registers{};
#else
    void* fiber = nullptr;
#endif
    /// Its value of `farrier_stack_limit`.
    uintptr_t limit = 0;
#ifdef FARRIER_CHECKED_HEAP
    /// For AddressSanitizer, which comes with the checked heap.
    const void* stackBottom = nullptr;
    size_t stackSize = 0;
#endif
};

/// What a stack runs, from the first switch to it. It ends with `leaveForGood`.
using StackEntry = void (*)();

/// Only the pages that its code touches take memory.
struct Stack;

/// Sets `start` to the beginning of `entry` on an unused stack. Null if the system has room for no more.
Stack* acquireStack(StackEntry entry, Continuation& start);

/// For a stack that has been left for good.
void releaseStack(Stack& stack);

/// Goes on at `to`, and returns when another switch comes back to `from`. It makes no system call.
#if defined(__linux__) && !defined(FARRIER_CHECKED_HEAP)
[[gnu::always_inline]] inline void switchStacks(Continuation& from, const Continuation& to) {
    from.limit = farrier_stack_limit;
    farrier_stack_limit = to.limit;
    swapRegisters(from.registers, to.registers);
}
#else
void switchStacks(Continuation& from, const Continuation& to);
#endif

/// Goes on at `to`, and abandons all that is on the running stack.
[[noreturn]] void leaveForGood(const Continuation& to);

} // namespace farrier::rt::platform
