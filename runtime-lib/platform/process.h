// The running program: its arguments, its stack and its end.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

/// The compiled program. Its result is the exit status.
extern "C" int farrier_main();

/// The lowest address that a script's frames may use. What lies below is left for library calls.
extern "C" uintptr_t farrier_stack_limit;

namespace farrier::rt::platform {

/// In UTF-8, beginning with the program's own name.
std::span<const char* const> arguments();

/// For library code that recurses on a script's data or text.
[[gnu::always_inline]] inline bool isStackExhausted() {
    return reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) < farrier_stack_limit;
}

/// Runs the `std::atexit` handlers, flushes standard output, and ends the process.
[[noreturn]] void exitProgram(int status);

/// Writes "error: " and `message` to standard error, and ends the process with status 1.
[[noreturn]] void exitWithError(std::string_view message);

[[noreturn]] void exitOutOfMemory();

} // namespace farrier::rt::platform
