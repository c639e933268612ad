// Further stacks on Windows, which are its fibers: it grows their stacks page by page, and switches in user mode.
#include "runtime-lib/platform/stacks.h"

#include "runtime-lib/platform/windows/wide.h"

#include <utility>

namespace farrier::rt::platform {

struct Stack {
    void* fiber;
    StackEntry entry;
};

namespace {

constexpr size_t reservedSize = size_t{64} << 20;
constexpr size_t firstCommitted = size_t{4} << 10;

void WINAPI beginFiber(void* data) {
    ULONG_PTR low = 0;
    ULONG_PTR high = 0;
    GetCurrentThreadStackLimits(&low, &high);
    farrier_stack_limit = low + (high - low) / 16;
    static_cast<Stack*>(data)->entry();
}

} // namespace

Stack* acquireStack(StackEntry entry, Continuation& start) {
    if (IsThreadAFiber() == 0 && ConvertThreadToFiber(nullptr) == nullptr) {
        return nullptr;
    }
    auto* stack = new Stack{.entry = entry};
    stack->fiber = CreateFiberEx(firstCommitted, reservedSize, 0, beginFiber, stack);
    if (stack->fiber == nullptr) {
        delete stack;
        return nullptr;
    }
    start.fiber = stack->fiber;
    return stack;
}

void releaseStack(Stack& stack) {
    DeleteFiber(stack.fiber);
    delete &stack;
}

void switchStacks(Continuation& from, const Continuation& to) {
    from = {GetCurrentFiber(), std::exchange(farrier_stack_limit, to.limit)};
    SwitchToFiber(to.fiber);
}

void leaveForGood(const Continuation& to) {
    Continuation abandoned;
    switchStacks(abandoned, to);
    __builtin_unreachable();
}

} // namespace farrier::rt::platform
