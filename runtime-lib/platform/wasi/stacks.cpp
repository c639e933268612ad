// WebAssembly has only the one stack.
#include "runtime-lib/platform/stacks.h"

namespace farrier::rt::platform {

Stack* acquireStack(StackEntry /*entry*/, Continuation& /*start*/) {
    return nullptr;
}

// With no stack to acquire, nothing reaches these.

void releaseStack(Stack& /*stack*/) {
    __builtin_trap();
}

void switchStacks(Continuation& /*from*/, const Continuation& /*to*/) {
    __builtin_trap();
}

void leaveForGood(const Continuation& /*to*/) {
    __builtin_trap();
}

} // namespace farrier::rt::platform
