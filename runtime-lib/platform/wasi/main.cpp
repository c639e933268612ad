// The entry point on WASI.
#include "runtime-lib/platform/process.h"
#include "runtime-lib/platform/startup.h"

#include <cstdlib>
#include <unistd.h>

// NOLINTBEGIN(readability-identifier-naming): the linker and the C library chose these names.
extern "C" {
extern char __stack_low;
extern char __stack_high;

// The stack protector, which this C library lacks.
constinit uintptr_t __stack_chk_guard = 0x0AFF0D00;
void __stack_chk_fail() {
    std::abort();
}
}
// NOLINTEND(readability-identifier-naming)

[[gnu::no_stack_protector]] int main(int count, char** arguments) {
    getentropy(&__stack_chk_guard, sizeof __stack_chk_guard);
    // WASI has no current folder, so a host that shares its whole file system names one.
    if (const char* folder = std::getenv("PWD")) {
        chdir(folder);
    }
    farrier::rt::platform::setArguments(count, arguments);
    farrier::rt::platform::runProgram(&__stack_low, &__stack_high - &__stack_low);
}
