// The program's arguments, and the ways in which it ends.
#include "runtime-lib/platform/process.h"

#include "runtime-lib/platform/output.h"
#include "runtime-lib/platform/startup.h"

#include <cstdlib>

constinit uintptr_t farrier_stack_limit = 0;

namespace farrier::rt::platform {
namespace {

constinit std::span<const char* const> programArguments;

} // namespace

void setArguments(int count, const char* const* values) {
    programArguments = {values, static_cast<size_t>(count)};
}

std::span<const char* const> arguments() {
    return programArguments;
}

void exitProgram(int status) {
    std::exit(status);
}

void exitWithError(std::string_view message) {
    writeError("error: ");
    writeError(message);
    writeError("\n");
    // No handler runs: the heap may be half-way through a change.
    std::_Exit(1);
}

void exitOutOfMemory() {
    exitWithError("out of memory");
}

} // namespace farrier::rt::platform
