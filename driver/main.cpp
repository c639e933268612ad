// The compiler's entry point.
#include "driver/command_line.h"
#include "driver/commands.h"
#include "driver/failure.h"
#include "driver/files.h"

#include <llvm/Support/ErrorHandling.h>

#include <cstdlib>
#include <malloc.h>
#include <new>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

namespace farrier::driver {
namespace {

[[noreturn]] void exitOutOfMemory() {
    writeToDescriptor(STDERR_FILENO, "farrier: error: out of memory\n");
    std::_Exit(faultStatus);
}

[[noreturn]] void exitOnInternalError(void* /*unused*/, const char* cause, bool /*wantsCrashReport*/) {
    writeToDescriptor(STDERR_FILENO, std::string("farrier: error: internal error: ") + cause + '\n');
    std::_Exit(faultStatus);
}

void prepareMemory() {
    std::set_new_handler(exitOutOfMemory);
    llvm::install_bad_alloc_error_handler([](void*, const char*, bool) { exitOutOfMemory(); });
    // Growing the heap in large steps saves thousands of system calls.
    mallopt(M_TOP_PAD, 16 << 20);
}

/// Ends the process without running destructors, since LLVM's take longer than a small build.
[[noreturn]] void* runCommandLine(void* arguments) {
    try {
        std::_Exit(perform(parseCommandLine(*static_cast<std::vector<std::string>*>(arguments))));
    } catch (const Failure& failure) {
        std::_Exit(report(failure));
    } catch (const std::exception& error) {
        std::_Exit(report({faultStatus, error.what()}));
    }
}

/// Parsers and passes recurse as deep as a script nests, which needs more than the usual stack.
void runOnLargeStack(std::vector<std::string>& arguments) {
    constexpr rlim_t usualSize = rlim_t{512} << 20;
    rlimit addressSpace{.rlim_cur = RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &addressSpace);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, std::min(usualSize, addressSpace.rlim_cur / 8));
    if (pthread_t thread; pthread_create(&thread, &attributes, runCommandLine, &arguments) == 0) {
        pthread_join(thread, nullptr);
    }
    runCommandLine(&arguments);
}

} // namespace
} // namespace farrier::driver

int main(int count, char** values) {
    std::vector<std::string> arguments(values + 1, values + count);
    farrier::driver::prepareMemory();
    llvm::install_fatal_error_handler(farrier::driver::exitOnInternalError);
    farrier::driver::runOnLargeStack(arguments);
}
