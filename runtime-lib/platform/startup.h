// What each target's `main` calls once it has the arguments and a large stack.
#pragma once

#include <cstddef>

namespace farrier::rt::platform {

void setArguments(int count, const char* const* values);

/// Runs the compiled program. `stackBottom` is the lowest usable address of the stack that the caller is on.
[[noreturn]] void runProgram(const void* stackBottom, size_t stackSize);

} // namespace farrier::rt::platform
